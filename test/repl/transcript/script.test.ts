import assert from 'node:assert/strict'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { ModuleGraph } from '../../../repl/scripts/modules'
import { inEmptyFolder, openSession } from '../prompt/session'

/** Sessions that end in a variable `result`, on which the prompt and the saved script must agree. */
const SESSIONS: Record<string, string[]> = {
  'redeclared variables': [
    'const a = 1',
    'const f = () => a',
    'const first = f()',
    'const { a, b = 3 } = { a: 2 } as any; let c',
    'let [c] = [a + b]',
    'const result = [first, f(), c]',
  ],
  'functions, classes, enums and types': [
    'type T = 1; function f(): T { return 1 } abstract class A { static n = 1 }; enum E { X }',
    'const early = [f(), A.n, E.X]',
    'type T = 2; const mid = f(); function f(): T { return 2 } class A { static n = 2 } enum E { X = 2 }',
    'const result = [early, mid, A.n, E.X]',
  ],
  imports: [
    `import { sep } from 'node:path/posix'`,
    `import path, { join } from 'node:path'`,
    'const first = sep',
    `import { sep } from 'node:path/win32'`,
    `import { join, dirname } from "node:path"`,
    `const result = [first, sep, dirname(join('a', 'b')), typeof path]`,
  ],
  'built-in names': [
    `const w = label('a')`,
    'const before = text(w)',
    `const text = 'mine'`,
    'const Map = new Map([[1, 2]])',
    'const mid = text',
    `import { text } from 'teeter'`,
    'const result = [before, mid, text(w), Map.size]',
  ],
  'lines that would run together': [
    'x = 5',
    '[y] = [6]',
    '(x++)',
    '`a`',
    '+3 // three',
    '{ a: 1 }',
    'export const z = 1; export default z',
    'const result = [x, y, z]',
  ],
  'the last value': ['6', '_ * 7', 'void 0, [1].forEach(() => {}); let n', 'const result = _'],
  'undone and failed entries': [
    'let n = 1',
    'const gone = 2',
    'gone',
    '.undo',
    'n = 5; nope()',
    'n += 1',
    '.undo',
    '.redo',
    'const result = n',
  ],
}

for (const [name, entries] of Object.entries(SESSIONS)) {
  test(`a saved script means what the entries did: ${name}`, async (t) => {
    const folder = inEmptyFolder(t)
    const { enter, session } = openSession(t)
    assert.match(await enter(...entries, '.save out/app'), /Saved/)
    const script = readFileSync('out/app.ts', 'utf8')
    writeFileSync('out/app.ts', `${script}\nexport const outcome = result`)
    const { outcome } = await new ModuleGraph().import('./out/app.ts', folder)
    assert.notEqual(outcome, undefined)
    assert.deepEqual(outcome, session.variables.peek('result'), script)
  })
}

test('a saved script reads like what was typed', async (t) => {
  inEmptyFolder(t)
  const { enter, session } = openSession(t)
  session.provide({ hint: () => 1 })
  await enter(
    `// A button\nconst go = button('a')`,
    'const n = hint()',
    'n + 1',
    'const kept = 1\nhint(kept);\n[kept].pop()',
    '[1].map((hint) => hint)',
    `const go: object = button("it's")`,
    `add!(stage, go) // on screen`,
    '.save app.ts',
  )
  const expected = `import { add, button, stage } from 'teeter'

// A button
let go = button('a')
const kept = 1
;[kept].pop()
;[1].map((hint) => hint)
go = button("it's")
add!(stage, go) // on screen
`
  assert.equal(readFileSync('app.ts', 'utf8'), expected)
})

test('the imports of a replayed statement start from its script, when saved and when recovered', async (t) => {
  const folder = inEmptyFolder(t)
  mkdirSync('class')
  writeFileSync('class/data.ts', 'export const n = 7')
  const first = openSession(t)
  await first.session.evaluate("import { n } from './data'", { file: join(folder, 'class/talk.ts') })
  await first.enter('.save app.ts')
  assert.equal(readFileSync('app.ts', 'utf8'), "import { n } from './class/data'\n")
  first.session.close()
  assert.match(await openSession(t).enter('.recover', 'n'), /\n7$/)
})

test('.save overwrites neither without asking, nor a script that is loaded', async (t) => {
  inEmptyFolder(t)
  const { enter } = openSession(t)
  for (const name of ['mine.ts', 'loaded.ts']) writeFileSync(name, '// mine')
  assert.match(await enter('.save mine.ts'), /nothing to save/)
  assert.match(await enter('1', '.save mine.ts'), /Overwrite it\?/)
  assert.match(await enter('.load loaded.ts', '.save loaded.ts'), /is loaded/)
  for (const name of ['mine.ts', 'loaded.ts']) assert.equal(readFileSync(name, 'utf8'), '// mine')
})
