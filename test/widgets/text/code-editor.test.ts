import assert from 'node:assert/strict'
import { test } from 'node:test'
import { parser as json } from '@lezer/json'
import fc from 'fast-check'
import {
  button,
  codeEditor,
  config,
  frame,
  logView,
  scroll,
  selection,
  selections,
  show,
  text,
  theme,
  verticalPanel,
} from 'teeter'
import { click, compose, focused, press, settle, typeText } from 'teeter/testing'
import { contrast } from '../../../runtime/paint/color'
import { matchesIn } from '../../../widgets/text/find/matches'
import { open, pixelAt, takeProblems } from '../../support/harness'
import { reloadable } from '../../support/reload'
import { caret, pointAt, rowsShown, shown } from './probes'

/** An editor with the focus. `|` is the caret, and two of them a selection. */
async function editing(marked: string, options = {}) {
  const w = shown(codeEditor({ text: marked.replaceAll('|', ''), ...options }))
  selection!(w, [
    marked.indexOf('|'),
    marked.replace('|', '').includes('|') ? marked.lastIndexOf('|') - 1 : marked.indexOf('|'),
  ])
  await typeText(w, '')
  return w
}

function marked(w): string {
  const [start, end] = selection(w) ?? [caret(w), caret(w)]
  const all = text(w)
  return `${all.slice(0, start)}|${start < end ? `${all.slice(start, end)}|` : ''}${all.slice(end)}`
}

/** Each styled stretch on screen, as `[text, style]`. */
function spans(w) {
  return w.current.state.scene.rows.flatMap(({ layout, lineStart }) =>
    layout.paragraph.spans.map(({ from, to, style }) => [text(w).slice(lineStart + from, lineStart + to), style]),
  )
}
const colourOf = (w, piece) => spans(w).find(([one]) => one === piece)?.[1].color
const tipAt = (w, position) => w.kind.tipAt(w, pointAt(w, position)[0] + 2, pointAt(w, position)[1])
const pixels = (w) => Buffer.from(w.surface.frame.data)

const SAMPLES = {
  typescript: ["const n: Size = f('a', { b: 1 }) // c", 'const', 'Size', 'f', "'a'", 'b', '1', '// c'],
  javascript: ['let a = <p>{/x/}</p>', 'let', 'p', '/x/'],
  json: ['{ "a": ["b", 1] }', '"a"', '"b"', '1'],
  css: ['.a { color: #fff } /* c */', 'a', 'color', '#fff', '/* c */'],
  markdown: ['# A\n`b` [c](d)', ' A', 'b', 'c'],
}

test('each language is coloured, at 4.5:1 or more in both themes, selected or not, and on any background', async () => {
  for (const [language, [source, ...pieces]] of Object.entries(SAMPLES)) {
    const w = shown(codeEditor({ language, text: source }))
    for (const name of ['light', 'dark']) {
      theme!(name)
      await settle()
      const colours = pieces.map((piece) => colourOf(w, piece))
      assert.ok(!colours.includes(undefined), `${language}: ${colours}`)
      assert.ok(new Set(colours).size >= Math.min(2, pieces.length))
      const { field, selection: selected } = theme().colors
      for (const colour of colours) assert.ok(Math.min(contrast(colour, field), contrast(colour, selected)) >= 4.5)
    }
    config!(w, { background: 'wheat' })
    await settle()
    for (const piece of pieces) assert.ok(contrast(colourOf(w, piece), 'wheat') >= 4.5)
  }
})

test('it takes a grammar, and says what is wrong with a language', async () => {
  const w = await editing('[1]|', { language: { parser: json, lineComment: '#' } })
  assert.ok(colourOf(w, '1'))
  await press('mod+/')
  assert.equal(text(w), '# [1]')
  assert.throws(() => codeEditor({ language: 'typscript' }), /Did you mean 'typescript'/)
  assert.throws(() => codeEditor({ language: json }), /Give a parser as \{ parser \}/)
  assert.throws(() => codeEditor({ marks: [{ line: 1 }] }), /needs a line and a message/)
  const startParse = () => assert.fail('broken grammar')
  config!(w, { language: { parser: { startParse } } })
  await settle()
  assert.deepEqual(
    takeProblems().map(({ message }) => message),
    ['broken grammar'],
  )
  assert.deepEqual(rowsShown(w), ['# [1]'])
})

test('a long text is parsed as far as it shows, and colours follow an edit far above', async () => {
  const w = await editing(`|${'let a = f(1)\n'.repeat(3000)}`)
  const keyword = colourOf(w, 'let')
  assert.ok(keyword && w.state.syntax.parsedTo < 2000)
  scroll!(w, 'to', 'bottom')
  await settle()
  assert.equal(colourOf(w, 'let'), keyword)
  await typeText(w, '/*')
  await press('ctrl+end')
  assert.deepEqual(new Set(spans(w).map(([piece]) => piece)), new Set(['let a = f(1)']))
})

test('what is printed has colours beyond the view', () => {
  const w = codeEditor('let a\n'.repeat(1000))
  const steps = w.methods.wholeStyling()
  let step = steps.next()
  while (!step.done) step = steps.next()
  assert.equal(step.value(w.get('text').line(999)).spans.length, 1)
})

test('a very long line and deep nesting go without colours, and the lines around keep theirs', async () => {
  const w = await editing(`let a\n|${'f(1);'.repeat(800)}\nlet b`)
  assert.ok(colourOf(w, '1'))
  await typeText(w, ';')
  assert.deepEqual(
    spans(w).map(([piece]) => piece),
    ['let', 'let'],
  )
  await press('backspace')
  assert.equal(spans(w).length, 1602)
  const deep = await editing(`|${'>'.repeat(3900)}a`, { language: 'markdown' })
  await typeText(deep, '>')
  assert.equal(rowsShown(deep)[0].length, 3902)
})

test('after any keys, the screen is what a full repaint gives, and the matches those of a new search', async () => {
  const keys = [
    'a',
    '(',
    ')',
    '{',
    '}',
    "'",
    'enter',
    'tab',
    'shift+tab',
    'backspace',
    'up',
    'left',
    'shift+down',
    'mod+/',
    'mod+z',
  ]
  await fc.assert(
    fc.asyncProperty(fc.array(fc.constantFrom(...keys), { minLength: 8, maxLength: 12 }), async (strokes) => {
      const marks = [{ line: 2, column: 3, message: 'x' }]
      const w = await editing('f(a, {\n  aa: |[1],\n})\nA', { find: 'a', marks, rows: 6, columns: 20 })
      await press(...strokes)
      const [patched, found] = [pixels(w), spans(w)]
      config!(w, { find: 'other' })
      await settle()
      config!(w, { find: 'a' })
      await settle()
      assert.deepEqual(spans(w), found)
      assert.ok(patched.equals(pixels(w)))
    }),
    { seed: 18, numRuns: 8 },
  )
})

const EDITS = [
  ['  a|', 'enter', '  a\n  |'],
  ['  f({|})', 'enter', '  f({\n    |\n  })'],
  ['a // {|', 'enter', 'a // {\n|'],
  ['  a|  b', 'enter', '  a\n  |b'],
  ['  |', 'enter', '\n  |'],
  ['a {|\r\nb', 'enter', 'a {\r\n  |\r\nb'],
  ['  if (a) {\n    b\n    |', '}', '  if (a) {\n    b\n  }|'],
  ['f(`\n    |`)', ')', 'f(`\n    )|`)'],
  ['a|', 'tab', 'a |'],
  ['|a\r\n\nb\n|c', 'tab', '|  a\r\n\n  b\n|c'],
  ['   |a\n\tb\nc|', 'shift+tab', '  |a\nb\nc|'],
  ['    |a', 'backspace', '  |a'],
  ['  a|', 'home', '  |a'],
  ['  |a', 'home', '|  a'],
  ['  |a\n\n    b|', 'mod+/', '  |// a\n\n  //   b|'],
  ['|// a\n  //b|', 'mod+/', '|a\n  b|'],
  ['a|b', 'mod+/', '/* a|b */', { language: 'css' }],
  ['<!-- a| -->', 'mod+/', 'a|', { language: 'markdown' }],
  ['1|', 'mod+/', '1|', { language: 'json' }],
  ['{|', 'enter', '{\n\t|', { useTabs: true }],
  ['|a', 'tab', '    |a', { tabSize: 4 }],
  ['  |a', 'shift+tab', '  |a', { editable: false }],
] as const

test('indenting and commenting', async () => {
  for (const [before, key, after, options] of EDITS) {
    const w = await editing(before, options)
    await press(key)
    assert.equal(marked(w), after, `${key} in ${JSON.stringify(before)}`)
    if (key === '}' || key === 'home') continue
    await press('mod+z')
    assert.equal(marked(w), before)
  }
})

test('Escape and then Tab leaves it, and so does Ctrl+Tab', async () => {
  const [w, next] = [codeEditor(), button('Next')]
  open(verticalPanel([w, next]))
  await press('escape', 'tab')
  assert.equal(focused(), next)
  await press('tab', 'escape', 'a', 'tab', 'ctrl+tab')
  assert.deepEqual([text(w), focused()], ['a ', next])
})

test('the partner of a bracket is outlined, unless either is in a string', async () => {
  const changesAround = async (w, position, key) => {
    const [x, y] = pointAt(w, position)
    const cell = () => Array.from({ length: 7 }, (_, i) => pixelAt(w, x + i, y - 8)).join()
    const before = cell()
    await press(key)
    return before !== cell()
  }
  assert.equal(await changesAround(await editing("|f(')', 1)"), 8, 'right'), true)
  assert.equal(await changesAround(await editing("|f(')', 1)"), 3, 'right'), false)
})

test('finding, replacing one and replacing all, which is one step to undo', async () => {
  const w = await editing('|Maß mass\nMASS a$', {})
  await press('mod+h')
  await typeText(w, 'mass')
  assert.deepEqual(selection(w), [4, 8])
  await press('shift+enter', 'shift+enter')
  assert.deepEqual(selection(w), [9, 13])
  await press('tab')
  await typeText(w, '$&')
  await press('up', 'mod+/', 'enter')
  assert.equal(marked(w), '|Maß| mass\n$& a$')
  await press('alt+c', 'alt+enter')
  assert.deepEqual([text(w), config(w, 'matchCase')], ['Maß $&\n$& a$', true])
  config!(w, { find: '$', replaceWith: '' })
  await click(w.children.find((part) => part.isA('button') && text(part) === 'Replace all'))
  assert.equal(text(w), 'Maß &\n& a')
  await press('escape', 'mod+z')
  assert.deepEqual([text(w), config(w, 'find'), focused()], ['Maß $&\n$& a$', null, w])
})

test('a search folds text, in a log too', async () => {
  assert.deepEqual(matchesIn('Zoe\u0308 ZOË zoe ｚｏë', 'zoë'), [
    [0, 4],
    [5, 8],
    [13, 16],
  ])
  assert.deepEqual(matchesIn('İa ß', 's'), [[3, 4]])
  const log = shown(logView('one\nSTRASSE\n'))
  await typeText(log, '')
  await press('mod+f')
  await typeText(log, 'straße')
  assert.deepEqual(selections(log), [1])
})

test('going to a line', async () => {
  const w = await editing(`|${'abc\n'.repeat(100)}`)
  await press('mod+g')
  await typeText(w, '500\n')
  assert.equal(caret(w), 0)
  await press('mod+a')
  await typeText(w, '50:2\n')
  assert.deepEqual([caret(w), w.focused], [197, true])
  assert.ok(Math.abs(pointAt(w, 197)[1] - w.height / 2) < 20)
  assert.throws(() => w.invoke('goToLine', 0), /the line/)
})

test('a mark has its message as a tip, is read out, and moves with its text', async () => {
  const marks = [
    { line: 2, column: 3, message: 'No such name.' },
    { line: 99, message: 'Unused.', severity: 'warning' },
  ]
  const w = await editing('|a\nf(nmae)\nz', { marks })
  assert.deepEqual([tipAt(w, 0), tipAt(w, 5), tipAt(w, 10)], [null, 'No such name.', 'Unused.'])
  await press('enter', 'mod+a', 'tab', 'ctrl+home', 'f8')
  assert.equal(marked(w), '\n  a\n  f(|nmae)\n  z')
  assert.equal(w.kind.accessible(w).description, 'No such name.')
  await compose(w, 'ni')
  config!(w, { marks })
  await compose(w, '')
  assert.equal(tipAt(w, 3), 'No such name.')
})

test('without line numbers the text starts further left, and with them it wraps within what is left', async () => {
  const w = shown(codeEditor({ text: 'word '.repeat(40), wrapLines: true, columns: 20 }))
  const [left] = pointAt(w, 0)
  assert.ok(w.state.extent[0] <= w.state.viewport.width)
  config!(w, { lineNumbers: false })
  assert.ok(pointAt(w, 0)[0] < left - 20)
})

test('a save keeps the text, the caret, the scroll position, undo and the search', async () => {
  const script = reloadable()
  let w = null
  await script.save(() => {
    w = codeEditor({ text: 'let a\n'.repeat(100) })
    show!(frame({ content: w }))
  })
  await typeText(w, 'let b')
  await press('mod+f')
  await typeText(w, 'let b')
  const look = () => [marked(w), config(w, 'scrollPosition'), config(w, 'find'), spans(w)]
  const before = look()
  await script.save()
  assert.deepEqual(look(), before)
  await press('escape', 'mod+z')
  assert.ok(text(w).endsWith('let a\nlet '))
})
