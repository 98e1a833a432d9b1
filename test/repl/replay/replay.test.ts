import assert from 'node:assert/strict'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { type TestContext, test } from 'node:test'
import { select, stage, text } from 'teeter'
import { screenshot } from 'teeter/testing'
import { Replay } from '../../../repl/replay/replay'
import { parseReplayScript } from '../../../repl/replay/statements'
import { Program, TEETER } from '../../e2e/program'
import { inEmptyFolder, openSession } from '../prompt/session'

function replay(t: TestContext, source: string, file = 'talk.ts') {
  const opened = openSession(t)
  new Replay(opened.session, resolve(file), parseReplayScript(source, file))
  return opened.enter
}

const labels = () => select('label').map((w) => text(w))

test('a script is cut at its statements, with the comments above each as narration', () => {
  const { statements, epilogue } = parseReplayScript(
    `#!/usr/bin/env teeter
// One,
// and more.
let a = 1; a++ // Beside it

/**
 * Two.
 */
// biome-ignore lint: not for people
;[a].forEach(() => {
  // Inside
})
function f(x: string): void
function f(x: unknown) {}
// The end.`,
    'talk.ts',
  )
  assert.deepEqual(
    statements.map(({ line, narration, code }) => [line, narration, code]),
    [
      [4, 'One,\nand more.', 'let a = 1;'],
      [4, '', 'a++ // Beside it'],
      [10, 'Two.', '[a].forEach(() => {\n  // Inside\n})'],
      [13, '', 'function f(x: string): void\nfunction f(x: unknown) {}'],
    ],
  )
  assert.equal(epilogue, 'The end.')
})

test('Enter steps, and .back takes back the statement with what was typed after it', async (t) => {
  inEmptyFolder(t)
  const enter = replay(t, `// First.\nadd!(stage, 'a')\n// Second.\nadd!(stage, 'b')\nadd!(stage, 'c')`)
  assert.match(await enter('.back'), /start of the script/)
  assert.match(await enter(''), /^1\/3, line 2\n {2}First\.\n> add!\(stage, 'a'\)/)
  await enter(`add!(stage, 'mine')`, '', `add!(stage, 'later')`)
  assert.deepEqual(labels(), ['a', 'mine', 'b', 'later'])
  assert.match(await enter('.back'), /Next is 2\/3, line 4/)
  assert.deepEqual(labels(), ['a', 'mine'])
  assert.match(await enter('.next all'), /end of the script/)
  assert.deepEqual(labels(), ['a', 'mine', 'b', 'c'])
  assert.match(await enter('.back some'), /takes a number of statements, or all/)
  await enter('.back 3')
  assert.deepEqual(labels(), [])
})

test('a statement that fails can be tried again, or skipped', async (t) => {
  inEmptyFolder(t)
  const enter = replay(t, `add!(stage, missing)\nnope()\nadd!(stage, 'end')`)
  assert.match(await enter('.next all'), /missing is not defined.*Enter tries this statement again/s)
  await enter(`const missing = 'found'`, '', '', '.skip', '')
  assert.deepEqual(labels(), ['found', 'end'])
})

test('an ordinary script has its imports, types, hoisted functions and awaits', async (t) => {
  inEmptyFolder(t)
  mkdirSync('class')
  writeFileSync('class/store.ts', 'export const store: string[] = []\nexport interface Shape { name: string }')
  writeFileSync('class/fill.ts', `import { store } from './store'\nstore.push('shared')`)
  const source = `
    import { basename } from 'node:path'
    import { add, stage, type Widget } from 'teeter'
    import { Shape, store } from './store'
    type Name = Shape['name']
    enum Size { Small, Large }
    export const name: Name = await Promise.resolve(shout(store[0]))
    add!(stage, name, Size[1], basename(import.meta.dirname))
    import './fill'
    function shout(word: string): string { return upper(word) }
    function upper(word: string) { return word.toUpperCase() }
    export default name`
  const enter = replay(t, source, 'class/talk.ts')
  assert.doesNotMatch(await enter('.next all', '.back all', '.next all'), /Error/)
  assert.deepEqual(labels(), ['SHARED', 'Large', 'class'])
})

test('what .save wrote is replayed to the same pixels', async (t) => {
  inEmptyFolder(t)
  writeFileSync('part.ts', `export const part = label('Loaded'); add!(stage, part)`)
  const first = openSession(t)
  await first.enter(
    `const go = button('One') // Remarked`,
    `add!(stage, go)`,
    '.load part.ts',
    `const go = button('Two')`,
    `[go].forEach((w) => add!(stage, w))`,
    `const text = 'Hidden'; config!(part, { text })`,
    '.save out/talk.ts',
  )
  const expected = await screenshot(stage)
  first.end()
  assert.doesNotMatch(await replay(t, readFileSync('out/talk.ts', 'utf8'), 'out/talk.ts')('.next all'), /Error/)
  assert.deepEqual(await screenshot(stage), expected)
})

test('teeter replay steps on empty lines of a pipe, and refuses a script that does not compile', async (t) => {
  const cwd = inEmptyFolder(t)
  const run = (source: string, input: string) => {
    writeFileSync('talk.ts', source)
    const program = new Program([...TEETER, 'replay', 'talk', '--headless'], { cwd, env: process.env })
    t.after(() => program.stop())
    program.child.stdin.on('error', () => {}).write(input)
    return program.finish()
  }
  const good = await run('let n = await Promise.resolve(1)\n// Double it.\nn *= 2', '\nn += 20\n\n.back\nn\n')
  assert.equal(good.status, 0, good.stderr)
  assert.match(good.stdout, /21\n {2}Double it\.\n42\n21\n$/)
  const bad = await run('let n = 1\nlet = = 2', '')
  assert.equal(bad.status, 1)
  assert.match(bad.stderr, /SyntaxError.*talk\.ts:2/s)
})
