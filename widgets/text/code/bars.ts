// The rows above a code editor's text: to find, to replace, and to go to a line.
import {
  isMac,
  type KeyAction,
  type Rect,
  requestFocus,
  unowned,
  type Widget,
  type WidgetOf,
  word,
} from '../../../runtime/kit'
import { button } from '../../controls/button'
import { checkbox } from '../../controls/checkbox'
import { type InlineField, setFieldText } from '../../data/inline-field'
import { explainAt } from '../../tips/tips'
import { selectedText } from '../editing/edit-state'
import { addBarField, barRow, barRowHeight, FindBar } from '../find/find-bar'
import { editStateOf } from '../text-state'
import { positionOf } from './code-marks'
import type { CodeEditor } from './code-state'
import { jumpTo } from './navigation'
import { findNext, matchesOf, replaceAll, replaceMatch, selectedMatch } from './search'

/** Cmd+H hides a program. */
export const REPLACE_KEY = isMac ? 'meta+alt+f' : 'ctrl+h'

interface Parts {
  readonly matchCase: WidgetOf<typeof checkbox>
  readonly replaceField: InlineField
  readonly buttons: readonly Widget[]
  readonly lineField: InlineField
  asksForLine: boolean
}

/** They are made when a bar is first opened. */
const made = new WeakMap<CodeEditor, Parts>()

function partsOf(w: CodeEditor): Parts {
  const known = made.get(w)
  if (known) return known
  // The focus stays in the fields, whose keys do what these do.
  const face = { focusable: false, cursor: 'default', font: w.theme.fontFamily } as const
  const command = (text: string, act: (w: CodeEditor) => void): Widget =>
    w.addPart(() => button({ ...face, text, action: () => act(w) }))
  const parts: Parts = {
    matchCase: w.addPart(() => checkbox({ ...face, text: word('matchCase'), action: () => toggleCase(w) })),
    replaceField: addBarField(w, 'replaceWith', (text) => w.set('replaceWith', text)),
    buttons: [command(word('replace'), replaceMatch), command(word('replaceAll'), replaceAll)],
    lineField: addBarField(w, 'goToLine'),
    asksForLine: false,
  }
  parts.lineField.state.left = () => askForLine(w, false)
  made.set(w, parts)
  return parts
}

export const findBar = new FindBar<CodeEditor>({
  next: findNext,
  tally: (w) => ({ number: selectedMatch(w) + 1, count: matchesOf(w).length }),
  reserved: (w) => partsOf(w).matchCase.preferredSize[0],
})

const finds = (w: CodeEditor): boolean => w.get('find') !== null
const replaces = (w: CodeEditor): boolean => finds(w) && w.get('replaceWith') !== null && w.methods.isEditable()

export function barsHeight(w: CodeEditor): number {
  return [finds(w), replaces(w), made.get(w)?.asksForLine].filter(Boolean).length * barRowHeight(w)
}

/** Makes the bars say what the options do. */
export function fillBars(w: CodeEditor): void {
  if (!finds(w)) return
  findBar.show(w, w.get('find'))
  const { matchCase, replaceField } = partsOf(w)
  setFieldText(replaceField, w.get('replaceWith') ?? '')
  unowned(() => matchCase.set('selected', w.get('matchCase')))
}

/** Places controls at the end of a row, and returns what is left of it. */
function placeAtEnd(controls: readonly Widget[], row: Rect, gap: number): Rect {
  let { width } = row
  for (const control of controls.toReversed()) {
    const own = Math.min(width, control.preferredSize[0])
    control.place({ ...row, x: row.x + width - own, width: own })
    width = Math.max(0, width - own - gap)
  }
  return { ...row, width }
}

export function arrangeBars(w: CodeEditor): void {
  findBar.arrange(w)
  const parts = made.get(w)
  if (!parts) return
  const { matchCase, replaceField, buttons, lineField, asksForLine } = parts
  const { unit } = w.theme.metrics
  matchCase.shown = finds(w)
  for (const part of [replaceField, ...buttons]) part.shown = replaces(w)
  lineField.shown = asksForLine
  placeAtEnd([matchCase], barRow(w, 0), unit)
  replaceField.place(placeAtEnd(buttons, barRow(w, 1), unit))
  lineField.place(barRow(w, Number(finds(w)) + Number(replaces(w))))
  // The count of matches follows the text and the selection.
  if (finds(w)) w.repaint(barRow(w, 0))
}

/** What is selected within a line becomes what is sought. */
export function openFindBar(w: CodeEditor, replacing: boolean): void {
  const selected = w.focused ? selectedText(editStateOf(w)) : ''
  if (/^.{1,200}$/.test(selected)) w.set('find', selected)
  if (replacing || !finds(w)) w.set('replaceWith', replacing ? (w.get('replaceWith') ?? '') : null)
  findBar.open(w)
}

export function askForLine(w: CodeEditor, asks: boolean): void {
  const parts = partsOf(w)
  parts.asksForLine = asks
  w.rearrange()
  if (!asks) return
  setFieldText(parts.lineField, '')
  parts.lineField.shown = true
  requestFocus(parts.lineField)
}

/** Takes `12` or `12:5`. */
function goToTypedLine(w: CodeEditor, field: InlineField): void {
  const doc = w.get('text')
  const [, line, column = 1] =
    /^([1-9]\d*)(?::([1-9]\d*))?$/.exec(field.get('text').string.normalize('NFKC').trim()) ?? []
  if (!(Number(line) <= doc.lineCount)) {
    explainAt(field, word('enterLine', { count: doc.lineCount }))
    return
  }
  requestFocus(w)
  jumpTo(w, positionOf(doc, Number(line), Number(column)))
}

function toggleCase(w: CodeEditor): boolean {
  if (finds(w)) w.set('matchCase', !w.get('matchCase'))
  return finds(w)
}

/** Returns whether there was a bar to close. */
export function closeBar(w: CodeEditor): boolean {
  if (!made.get(w)?.lineField.focused) return findBar.close(w)
  requestFocus(w)
  return true
}

/** What Enter does in a bar. */
export function enterInBar(w: CodeEditor, direction: 1 | -1): void {
  const { lineField, replaceField } = partsOf(w)
  if (lineField.focused) goToTypedLine(w, lineField)
  else if (replaceField.focused && direction > 0) replaceMatch(w)
  else findBar.step(w, direction)
}

export const barKeys: Readonly<Record<string, KeyAction<CodeEditor>>> = {
  ...findBar.keys,
  'mod+f': (w) => openFindBar(w, false),
  [REPLACE_KEY]: (w) => openFindBar(w, true),
  'mod+g': (w) => askForLine(w, true),
  'alt+c': toggleCase,
  'alt+enter': (w) => replaces(w) && replaceAll(w),
}
