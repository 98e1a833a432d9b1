import assert from 'node:assert/strict'
import { test } from 'node:test'
import { endOfEntry } from '../../../repl/prompt/evaluate/entry-bounds'

const firstEntry = (text: string) =>
  text.slice(
    0,
    endOfEntry(text, () => false),
  )

test('a piped line that no statement could start with belongs to the entry before it', () => {
  const entries = [
    "type T =\n| 'a'\n| 'b'",
    "type T =\n  /** One. */\n  | 'a'\n  /**\n   * Two.\n   */\n  | 'b'",
    'type T = A\n  & B\n  & C',
    'type T<X> = X extends string\n  ? 1\n  : 2',
    'a\n  ?.b\n  .c()\n  ?? d',
    'const n = 1\n  + 2\n  - 3\n  * 4\n  / 5\n  % 6',
    'a\n  === b\n  !== c\n  >= d',
    'a\n  instanceof B',
    'let a = 1\n  , b = 2',
  ]
  for (const entry of entries) assert.equal(firstEntry(`${entry}\nnext\n`), `${entry}\n`)
})

test('a line that can start a statement does', () => {
  for (const line of ['-1', '  -1', '/a/.test(b)', '!a', 'input("a")', 'in$', '[1]', '(1)', '/* a */ b', '  // a'])
    assert.equal(firstEntry(`a\n${line}\n`), 'a\n')
})
