import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import { crc32 } from 'node:zlib'
import * as teeter from 'teeter'
import { accessibility, config, dispose, eventsOf, label, listen, optionsOf, show } from 'teeter'
import { NO_MODIFIERS } from '../../runtime/host/host'
import { isMac, parseStroke } from '../../runtime/host/keystroke'
import { EXAMPLE_ICON } from '../../runtime/paint/icon'
import { windowOrigin } from '../../runtime/widget/position'
import { setExitHandler } from '../../runtime/window/desktop'
import { drawFrames } from '../../runtime/window/scheduler'
import { hostWindow, open } from '../support/harness'
import { kinds, LINES, NAMES, specimen } from '../support/specimens'

// A widget is made with each example of each option and without, and the two must differ: in how they look, or else in
// how they answer the same input.

const ROOT = { name: 'Root', children: [{ name: 'Leaf' }] }
const TEXTLESS = kinds
  .map(([name]) => name)
  .filter((name) =>
    /Panel$|Split$|Pane$|bar$|Bar$|^(canvas|glue|strut|separator|scrollable|collapsible|frame|window|customDialog)$/.test(
      name,
    ),
  )
const WINDOWS = ['frame', 'window', 'customDialog']
const SYMMETRIC = ['glue', 'strut', 'separator']
const given = (options: object) => () => options
const roomy = given({ size: [240, 120] })
const headed = () => ({ rowHeader: label('Row'), columnHeader: label('Column'), hscroll: 'always', size: [200, 150] })
const longLine = given({ text: 'Some words '.repeat(9), columns: 8, scrollPosition: [20, 0] })
const many = { multiLine: true, text: LINES, rows: 4 }

/**
 * Other options without which one has nothing to act on, by `option` or `kind.option`. Where an example is what the
 * widget would do anyway, this gives the option another value to compare with.
 */
const NEEDS: Record<string, () => object> = {
  ...Object.fromEntries(TEXTLESS.map((name) => [`${name}.dragEnabled`, given({ text: 'Name', size: [200, 120] })])),
  ...Object.fromEntries(SYMMETRIC.map((name) => [`${name}.direction`, given({ border: 'Title', size: [200, 120] })])),
  ...Object.fromEntries(WINDOWS.map((name) => [`${name}.minimumSize`, given({ size: [10, 10] })])),
  ...{ halign: roomy, valign: roomy, align: roomy, fillsViewportHeight: given({ model: [{ name: 'Ada' }] }) },
  ...{ upperLeft: headed, upperRight: headed, lowerLeft: headed, lowerRight: headed },
  card: given({ card: 'card1' }),
  caretPosition: given({ caretPosition: 3, selectionAnchor: 1 }),
  columnOrder: given({ columnOrder: ['age', 'name'] }),
  currentColumn: given({ cellSelection: true, selectedIndices: [0], currentColumn: 'age' }),
  disabledIcon: given({ enabled: false }),
  disabledTextColor: given({ enabled: false }),
  dividerLocation: given({ size: [200, 160], dividerLocation: 30 }),
  dropMode: given({ dragEnabled: true }),
  filter: given({ filter: 'Ada' }),
  includeLiterals: given({
    mask: '#-##',
    value: undefined,
    parse: (typed: string) => `${typed.length}00`,
    text: '4-56',
  }),
  hTextPosition: given({ icon: EXAMPLE_ICON }),
  icon: given({ id: 'page' }),
  opaque: given({ background: 'gold', border: 4 }),
  overflow: given({ size: [70, 120] }),
  paintLabels: given({ majorTickSpacing: 25 }),
  placeholder: given({ text: '' }),
  placeholderChar: given({ mask: '###', value: null }),
  scrollPosition: given({ scrollPosition: [20, 40] }),
  selectedIndices: given({ selectedIndices: [1] }),
  selectedPaths: () => ({ model: ROOT, selectedPaths: [[ROOT]] }),
  selectedTab: given({ selectedTab: 1 }),
  selectionAnchor: given({ caretPosition: 3, selectionAnchor: 1 }),
  snapToTicks: given({ majorTickSpacing: 25 }),
  styleRanges: given({ styles: { loud: { bold: true } } }),
  styles: given({ styles: { loud: { italic: true } }, styleRanges: [['loud', 0, 5]] }),
  vTextPosition: given({ icon: EXAMPLE_ICON }),
  'chart.bins': given({ type: 'histogram' }),
  'chart.dragEnabled': given({ text: 'Name' }),
  'chart.options': given({ data: [5, 6] }),
  ...Object.fromEntries(['direction', 'font', 'foreground'].map((name) => [`colorChooser.${name}`, roomy])),
  'codeEditor.matchCase': given({ find: 'A' }),
  'codeEditor.replaceWith': given({ find: 'A' }),
  'colorChooser.dragEnabled': given({ text: 'Name', border: 100 }),
  'fileChooser.dragEnabled': given({ text: 'Name', border: 100 }),
  'fileChooser.multi': given({ selectionMode: 'filesAndDirs' }),
  'fileChooser.type': roomy,
  'fileChooser.showPlaces': given({ showPlaces: true }),
  'collapsible.text': given({ id: 'page' }),
  'fileChooser.paint': given({ border: 40 }),
  'colorChooser.paint': given({ border: 40 }),
  'customDialog.dragEnabled': given({ text: 'Name', onClose: 'nothing' }),
  'customDialog.popup': given({ onClose: 'nothing' }),
  'canvas.direction': () => ({ items: [label({ text: 'In it', size: [100, 20] })] }),
  'datePicker.action': given({ parse: () => new Date(0) }),
  'datePicker.min': given({ value: new Date(0) }),
  'datePicker.scrollPosition': given({ format: String, columns: 8, scrollPosition: [20, 0] }),
  'desktopPane.direction': () => ({ items: [teeter.internalFrame({ content: label('In it') })] }),
  'desktopPane.dragEnabled': given({ text: 'Name', items: [] }),
  'editorPane.caretColor': given({ editable: true, contentType: 'text/plain' }),
  'editorPane.dropMode': given({ contentType: 'text/plain', editable: true }),
  'editorPane.editable': given({ contentType: 'text/plain', editable: true }),
  'editorPane.rows': given({ rows: 3 }),
  'editorPane.tabSize': given({ contentType: 'text/plain', text: LINES }),
  'editorPane.vscroll': roomy,
  'formPanel.vgap': () => ({
    items: [
      [label('One'), { gridy: 0 }],
      [label('Two'), { gridy: 1 }],
    ],
  }),
  'formattedText.action': given({ format: String, parse: Number }),
  'formattedText.format': given({ value: undefined, format: 'percent' }),
  'formattedText.mask': given({ value: null }),
  'formattedText.model': given({ value: undefined }),
  'formattedText.value': given({ value: 1 }),
  'gridPanel.hgap': given({ columns: 2 }),
  'internalFrame.resizable': given({ maximizable: false }),
  'leftRightSplit.items': given({ items: [] }),
  'listbox.placeholder': given({ model: [] }),
  'table.placeholder': given({ model: [] }),
  'tree.placeholder': given({ model: [] }),
  'popup.vscroll': given({ items: NAMES }),
  'progressBar.font': given({ paintString: true }),
  'slider.font': given({ majorTickSpacing: 25 }),
  'slider.paintTicks': given({ majorTickSpacing: 25, paintTicks: false }),
  'spinner.max': given({ value: 100 }),
  'spinner.min': given({ value: 0 }),
  'spinner.model': given({ value: undefined }),
  'spinner.parse': given({ model: [1, 70], value: 1 }),
  'tabbedPanel.dragEnabled': given({ text: 'Name', border: 40 }),
  'text.scrollPosition': longLine,
  'password.scrollPosition': longLine,
  'formattedText.scrollPosition': given({ value: 1e40, columns: 8, scrollPosition: [20, 0] }),
  'text.rows': given(many),
  'text.tabSize': given(many),
  'text.wrapLines': given(many),
  'topBottomSplit.dragEnabled': given({ text: 'Name', border: 40 }),
  'topBottomSplit.items': given({ items: [] }),
  'viewer.dragEnabled': given({ text: 'Name', border: 100 }),
  'window.resizable': given({ resizable: true }),
  'window.undecorated': given({ undecorated: false }),
  'xyzPanel.paint': given({ items: [], size: [40, 40] }),
}

/** What cannot be seen here, as patterns for `kind.option`, and why. */
const EXCEPTIONS: ReadonlyArray<readonly [RegExp, string]> = [
  [/\.(id|class|userData)$/, 'They are for the program, which reads them back.'],
  [/\.tip$/, 'It shows after a wait. parts.test.ts has it for every kind.'],
  [/\.rowKey$/, 'It acts when the model is replaced.'],
  [
    /\.(group|page|parent|modal|labelFor)$|^internalFrame\.menubar$/,
    'It takes another widget, window or file to show.',
  ],
  [/^(frame|window|customDialog|popup)\.visible$/, 'show! sets it.'],
  [/^(canvas|desktopPane|glue|strut|separator|scrollbar)\.(font|foreground)$/, 'It has no text of its own.'],
  [/^logView\.source$/, 'A stream gives its text later. log-view.test.ts has it.'],
  [/\.adjusting$/, 'It can only be read.'],
  [/\.resizeWeight$/, 'It acts when the split is resized.'],
  [
    /^tree\.(dropMode|expandsSelectedPaths)$|^(formattedText|datePicker)\.(onFocusLost|dropMode)$/,
    "Its kind's tests set the scene.",
  ],
  [/^formattedText\.(caretPosition|selectionAnchor)$/, 'A value that is given with it puts the caret at the end.'],
  [/^(slider|scrollbar|password)\.dragEnabled$/, 'A drag moves the thumb, and a secret is never dragged.'],
  [/^popup\.(dragEnabled|transferHandler|popup|icon|scrollPosition)$/, 'An open menu takes all input, from its top.'],
  [/^(text|password|formattedText)\.vscroll$/, 'One line does not scroll down.'],
  [/^(codeEditor|editorPane|styledText)\.action$/, 'Enter starts a line there.'],
]

setExitHandler(() => console.log('exit'))

const WINDOW_SIZE = [260, 180]
const POINTER = { button: 'left', modifiers: NO_MODIFIERS }

function present(w) {
  if (w.isWindow) show!(w)
  else if (w.isA('popup')) {
    const window = open(label('Behind'), { size: WINDOW_SIZE })
    show!(w)
    return window
  } else {
    const holder = w.get('id') === 'page' ? teeter.tabbedPanel({ tabs: [{ content: w }] }) : teeter.desktopPane([w])
    return open(holder, { size: WINDOW_SIZE })
  }
  return w
}

function looks(w, window): string {
  drawFrames()
  const { frame, window: host } = window.surface
  const sizes = [w.x, w.y, w.width, w.height, w.minimumSize, w.maximumSize]
  const { icon, ...settings } = host?.settings ?? {}
  return JSON.stringify([frame && crc32(frame.data), sizes, settings, Boolean(icon), host?.cursor, accessibility(w)])
}

function keys(...strokes: string[]) {
  return strokes
    .map(parseStroke)
    .map(({ key, ...modifiers }) => [
      { type: 'keyDown', key, repeat: false, modifiers },
      ...(/^\d$/.test(key) ? [{ type: 'text', text: key }] : []),
      { type: 'keyUp', key, repeat: false, modifiers },
    ])
}

/** A little of everything that a user does. */
function gestures(w) {
  const [left, top] = windowOrigin(w)
  const near = { x: left + Math.min(40, w.width / 2), y: top + Math.min(36, w.height / 2), ...POINTER }
  const far = { ...near, x: near.x + 30, y: near.y + 50 }
  const click = (at, clickCount = 1) => [
    { type: 'pointerDown', ...at, clickCount },
    { type: 'pointerUp', ...at },
  ]
  return [
    [{ type: 'pointerMove', ...near }],
    [{ type: 'drop', ...near, files: [], text: '5' }],
    ...keys('tab'),
    click(near),
    click(near, 2),
    click({ ...far, modifiers: { ...NO_MODIFIERS, [isMac ? 'meta' : 'ctrl']: true } }),
    ...keys('escape', 'shift+down', 'up', 'down', 'mod+a'),
    [
      { type: 'pointerDown', ...near, clickCount: 1 },
      { type: 'pointerMove', ...far },
    ],
    [{ type: 'pointerUp', ...far }],
    ...keys('7', 'tab'),
    click({ ...near, button: 'right' }),
    ...keys('escape', 'enter', 'mod+s', 'f5', 'alt+s', 'f2', 'ctrl+f8', 'right', 'enter', 'ctrl+f4'),
    [{ type: 'close' }],
  ]
}

/** Yields what can be seen of a widget at first, and after each gesture. */
function* observe(name: string, options: object, said: unknown[]): Generator<string> {
  const w = specimen(name, options)
  const window = present(w)
  try {
    said.length = 0
    yield looks(w, window)
    listen(
      w,
      eventsOf(w).map((group) => group.name),
      (e) => said.push(e.type),
    )
    config!(w, { userData: 1 })
    for (const events of gestures(w)) {
      hostWindow(window)?.send(...events)
      yield [looks(w, window), w.disposed, window.surface.focus.owner === w, said.splice(0)].join()
    }
  } finally {
    dispose!(window)
    drawFrames()
  }
}

function differs(seen: Iterable<string>, without: readonly string[]): boolean {
  let step = 0
  for (const now of seen) if (now !== without[step++]) return true
  return false
}

/** The examples of an option that make no difference, as `kind.option[index]`. */
function idleExamples(name: string, option: string, usual: readonly string[], said: unknown[]): string[] {
  const needs = NEEDS[`${name}.${option}`] ?? NEEDS[option]
  let whole = needs ? undefined : usual
  const [first] = whole ?? observe(name, needs(), said)
  const without = () => {
    whole ??= [...observe(name, needs(), said)]
    return whole
  }
  // Asked for each time, since an example that holds widgets can be used only once.
  const examples = () => optionsOf(name).find((other) => other.name === option).examples
  const withExample = (index: number) => observe(name, { ...needs?.(), [option]: examples()[index] }, said)
  const indices = [...examples().keys()]
  const idle = indices.filter((index) => {
    const [seen] = withExample(index)
    return seen === first && !differs(withExample(index), without())
  })
  // One of several may be what the widget does anyway.
  return idle.length === 1 && indices.length > 1 ? [] : idle.map((index) => `${name}.${option}[${index}]`)
}

describe('every example of every option does something', () => {
  for (const [name, kind] of kinds.filter(([, { definition }]) => definition.families.has('widget'))) {
    test(name, (t) => {
      const said = []
      t.mock.method(console, 'log', () => said.push('log'))
      const usual = [...observe(name, {}, said)]
      assert.ok(!differs(observe(name, {}, said), usual), 'the same widget looks the same twice')
      const options = optionsOf(kind).map((option) => option.name)
      const tried = options.filter((option) => !EXCEPTIONS.some(([pattern]) => pattern.test(`${name}.${option}`)))
      const idle = tried.flatMap((option) => idleExamples(name, option, usual, said))
      assert.deepEqual(idle, [])
    })
  }
})
