import assert from 'node:assert/strict'
import { test } from 'node:test'
import { matching } from '../../../repl/prompt/complete/completion'
import { isUnfinished } from '../../../repl/prompt/evaluate/dialect'
import { endOfEntry } from '../../../repl/prompt/evaluate/entry-bounds'
import { CURSOR, widthOf, wrap } from '../../../repl/prompt/terminal/columns'
import { Editor } from '../../../repl/prompt/terminal/editor'
import { type Key, KeyReader } from '../../../repl/prompt/terminal/keys'
import { Screen } from '../../../repl/prompt/terminal/screen'

const [UP, DOWN, LEFT, BACKSPACE] = ['\x1b[A', '\x1b[B', '\x1b[D', '\x7f']
const ctrl = (letter: string) => String.fromCharCode(letter.charCodeAt(0) & 31)

/** Gives a function that presses keys and shows the editor, with `‸` for its cursor. */
function editorWith(history: string[] = [], words: string[] = []) {
  const entered: string[] = []
  const editor = new Editor({
    history,
    isFinished: (text) => !isUnfinished(text),
    complete: (text, cursor) => matching(/\w*$/.exec(text.slice(0, cursor))![0], cursor, words),
    changed() {},
  })
  const reader = new KeyReader((key) => editor.press(key) && entered.push(editor.take()))
  const press = (...chunks: string[]) => {
    for (const chunk of chunks) reader.read(chunk)
    return editor.lines(60).join('\n').replace(CURSOR, '‸')
  }
  return { press, entered }
}

test('the Emacs keys move, cut, paste, swap and undo', () => {
  const { press } = editorWith()
  assert.equal(press('one two three', '\x1bb', ctrl('k')), '> one two ‸')
  assert.equal(press(ctrl('a'), ctrl('y'), ' '), '> three ‸one two ')
  assert.equal(press(ctrl('e'), ctrl('w'), ctrl('w'), ctrl('a'), ctrl('y')), '> one two ‸three ')
  assert.equal(press(ctrl('f'), ctrl('t'), ctrl('d')), '> one two ht‸ee ')
  assert.equal(press(ctrl('_'), ctrl('_')), '> one two t‸hree ')
  assert.equal(press(ctrl('u'), '\x1bd'), '> ‸ ')
})

test('a flag or a joined emoji is one character, two cells wide', () => {
  const { press } = editorWith()
  assert.equal(press('a🇸🇪👨‍👩‍👧é', LEFT, BACKSPACE, LEFT), '> a‸🇸🇪é')
  assert.equal(widthOf('\x1b[1m日本\x1b[0m👨‍👩‍👧e\u0301'), 7)
  assert.deepEqual(wrap(`ab日${CURSOR}本`, 5), ['ab日', `${CURSOR}本`])
})

test('an unfinished entry goes on, indented, and its earlier lines can be edited', () => {
  const { press, entered } = editorWith()
  assert.match(press('f({', '\r'), /^> f\(\{\n\| {3}‸\n {2}waiting for \}\)/)
  assert.equal(press('a: 1', '\r', '})', UP, ctrl('e'), '0'), '> f({\n|   a: 10‸\n| })')
  press('\r')
  assert.deepEqual(entered, ['f({\n  a: 10\n})'])
})

test('history recalls whole entries and gives back what was being typed', () => {
  const { press } = editorWith(['first', 'a\n  .b()'])
  assert.equal(press('typed', UP), '> a\n|   .b()‸')
  assert.equal(press(UP, UP, UP), '> first‸')
  assert.equal(press(DOWN, DOWN), '> typed‸')
})

test('Ctrl-R searches the history', () => {
  const { press, entered } = editorWith(['button(1)', 'label(2)', 'button(3)'])
  assert.equal(press(ctrl('r'), 'utt'), '> b‸utton(3)\n  search: utt')
  assert.equal(press(ctrl('r'), ctrl('r')), '> b‸utton(1)\n  no match: utt')
  assert.equal(press(ctrl('g')), '> ‸')
  press(ctrl('r'), 'lab', '\r')
  assert.deepEqual(entered, ['label(2)'])
})

test('Tab types what the choices share, then goes through them', () => {
  const { press } = editorWith([], ['select', 'selectAll', 'show'])
  assert.equal(press('se\t'), '> select‸\n  select     selectAll')
  assert.match(press('\t\t'), /^> selectAll‸/)
  assert.equal(press(' sh\t'), '> selectAll show‸')
})

test('a marked paste waits for Enter, however it is cut, and its control characters are spelt out', () => {
  const { press, entered } = editorWith()
  assert.equal(press('\x1b[2', '00~1\r\t+ "\x1b[2J"\r', '\x1b[201', '~'), '> 1\n|   + "\\u001b[2J"‸')
  assert.deepEqual(entered, [])
})

test('an unmarked paste is one entry', (t) => {
  t.mock.timers.enable({ apis: ['setTimeout'] })
  const keys: Key[] = []
  const reader = new KeyReader((key) => keys.push(key))
  for (const chunk of ['a\r\t.b()\r', '.c()\r']) reader.read(chunk)
  t.mock.timers.tick(100)
  assert.deepEqual(keys, [{ name: 'paste', text: 'a\n\t.b()\n.c()' }, { name: 'enter' }])
})

test('output keeps its colours and cannot steer the terminal', () => {
  let sent = ''
  const screen = new Screen({ columns: 80, rows: 24, write: (text) => (sent += text) }, () => [])
  screen.print('\x1b[31mred\x1b[2J\x1b]0;title\x07\x9b\n')
  assert.equal(sent, '\x1b[31mred\\u001b]0;title\\u0007\\u009b\n\x1b[0m')
})

test('code is unfinished only when more of it could help', () => {
  // biome-ignore-start lint/suspicious/noTemplateCurlyInString: it is code
  const unfinished = [
    'f(',
    'const a =',
    '1 +',
    '`a${b}',
    '`a${',
    '/* a',
    '{ a: 1,',
    '{ a: 1, b: {',
    'if (a)',
    'a.',
    'x =>',
    'class A {',
    'type T = {',
    'try {}',
    'a ? b',
  ]
  // biome-ignore-end lint/suspicious/noTemplateCurlyInString: it is code
  const finished = ['', '1', 'f(]', "f('a", 'f(1 2', '{ a: 1, b: 2 }', '/[(]/', '// (', 'show-options(a)', ')']
  assert.deepEqual(
    unfinished.filter((code) => !isUnfinished(code)),
    [],
  )
  assert.deepEqual(finished.filter(isUnfinished), [])
})

test('piped text is cut into entries', () => {
  const cut = (text: string): string[] => {
    const end = endOfEntry(text, (name) => name === 'load')
    return end === undefined ? [] : [text.slice(0, end - 1), ...cut(text.slice(end))]
  }
  const entries = [
    '5',
    '+3',
    'a\n  .b()\n  // why\n.c()\n.length',
    ".load it's.ts",
    'f(1 2,\n3)',
    '1',
    '.nope',
    '`\n.load\n`',
    'if (a) b\nelse c',
    'f(;',
    '.5',
  ]
  assert.deepEqual(cut(`${entries.join('\n')}\n`), entries)
  assert.deepEqual(cut('f(\n1,\n'), [])
})
