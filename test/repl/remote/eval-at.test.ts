import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { strFromU8, unzipSync } from 'fflate'
import { parsePlace } from '../../../repl/cli/eval'
import { answerTo } from '../../../repl/remote/client'
import { statementAt } from '../../../repl/remote/statement'
import { project } from './listening'

/** The statement at the `‸` in a text. */
function statementIn(marked: string): string {
  const before = marked.split('‸')[0].split('\n')
  const source = marked.replace('‸', '')
  const { start, end } = statementAt(source, { file: 'app.ts', line: before.length, column: before.at(-1).length + 1 })
  return source.slice(start, end)
}

test('a place stands for the top-level statement around it, or else for one on its line', () => {
  const overloaded = 'function f(): void\nfunction f(a?) {}'
  const cases = {
    'a()\nfunction f() {\n  // note\n‸\n  b()\n}': 'function f() {\n  // note\n\n  b()\n}',
    'list\n  .ma‸p(f)\nb()': 'list\n  .map(f)',
    'a()‸\nb()': 'a()',
    'a() // no‸te\nb()': 'a()',
    'a()\n‸  b()': 'b()',
    '"😀é"; ‸b(); c()': 'b();',
    '"😀é";‸ b()': '"😀é";',
    'a()\n‸;[b].pop()': '[b].pop()',
    [`‸${overloaded}`]: overloaded,
    'a‸()\nconst = unfinished(': 'a()',
  }
  for (const [marked, statement] of Object.entries(cases)) assert.equal(statementIn(marked), statement)
  for (const marked of ['a()\n‸\nb()', 'a()\n// ‸b()\nc()', '/*\n‸b()\n*/', 'a()\n‸', '‸'])
    assert.throws(() => statementIn(marked), /There is no statement on line/, marked)
  assert.throws(() => statementIn('function f() \n  if (a) }\n  ‸erase()\n}'), { name: 'SyntaxError' })
  assert.throws(() => statementAt('a()', { file: 'app.ts', line: 2, column: 1 }), /app\.ts has no line 2/)
  assert.deepEqual(statementAt('a()\nb()', { file: 'app.ts', line: 1, column: 99 }), { start: 0, end: 3 })
})

test('a path may have colons and a drive letter', () => {
  assert.deepEqual(parsePlace('C:\\my apps\\a:1.ts:12:3'), { file: 'C:\\my apps\\a:1.ts', line: 12, column: 3 })
  for (const given of ['app.ts', 'app.ts:3', 'app.ts:0:1', 'app.ts:1:0', ':1:1', 'app.ts:1:x'])
    assert.throws(() => parsePlace(given), /--at takes FILE:LINE:COLUMN/, given)
})

const APP = `let count = 1
const panel = verticalPanel({ items: [text()] })
show(frame({ content: panel }))
function next() {
  console.log('counting')
  return ++count
}
next()
`

test('teeter eval --at runs a statement of the file, or of its unsaved text', async (t) => {
  const { cwd, env, save, teeter, listen } = project(t, { 'app.js': `\ufeff${APP.replaceAll('\n', '\r\n')}` })
  const unheard = await teeter(['eval', '--at', 'app.js:8:1', '--json'])
  assert.equal(unheard.status, 1)
  assert.match(JSON.parse(unheard.stdout).error, /No Teeter is listening/)
  assert.equal((await teeter(['eval', '--at', 'app.js:8:1', 'code'])).status, 2)

  const prompt = await listen('app.js')
  assert.deepEqual(await teeter(['eval', '--at', 'app.js:8:7']), { status: 0, stdout: 'counting\n3\n', stderr: '' })
  await prompt.prints(/app\.js> next\(\)/)
  const unsaved = await teeter(['eval', '--json', '--at', 'app.js:2:1', '-'], '\r\n  next(\r\n)')
  const range = { start: { line: 2, column: 3 }, end: { line: 3, column: 2 } }
  assert.deepEqual(JSON.parse(unsaved.stdout), { ok: true, value: '4', output: 'counting\n', error: null, range })

  process.env.TEETER_HOME = env.TEETER_HOME
  const at = (line: number, text: string, file = 'app.js') =>
    answerTo({ at: { file: join(cwd, file), line, column: 1 }, text })
  assert.equal((await at(1, 'const size = count * 2')).value, '8')
  assert.equal((await at(5, APP.replace('++count', 'count.a.b'))).value, '[Function: next]')
  const failed = await at(8, APP)
  assert.deepEqual([failed.ok, failed.value, failed.output], [false, null, 'counting\n'])
  assert.match(failed.error, /^TypeError.*\n {2}at app\.js:6:18\n.*called from app\.js:8:1$/s)
  assert.match((await at(1, '1', 'other.js')).error, /other\.js is not loaded/)
  assert.match((await answerTo({ code: 'count' })).error, /count is not defined/)

  // Once it is saved, the file does what the statement did.
  const addition = `add(panel, label('new'))`
  await at(1, addition)
  save('app.js', `${APP}${addition}`)
  await prompt.prints(/overrules/)
  assert.equal((await at(1, 'panel.items.length')).value, '2')

  const picking = answerTo({ pick: true })
  await prompt.prints(/Click a widget/)
  prompt.enter(`await click(select('text')[0])`)
  assert.deepEqual((await picking).place, { file: join(cwd, 'app.js'), line: 2, column: 39 })
})

test('teeter vsix writes an extension that needs nothing but VS Code and Node', async (t) => {
  const { cwd, teeter } = project(t)
  assert.equal((await teeter(['vsix', '--out', 'app.ts'])).status, 2)
  assert.equal((await teeter(['vsix'])).status, 0)
  const files = unzipSync(readFileSync(join(cwd, 'teeter.vsix')))
  const { main, contributes } = JSON.parse(strFromU8(files['extension/package.json']))
  const code = strFromU8(files[`extension/${main}`])
  for (const { command } of contributes.commands) assert.ok(code.includes(`registerCommand("${command}"`), command)
  assert.deepEqual(new Set(code.match(/(?<=require\(")(?!node:)[^"]+/g)), new Set(['vscode']))
})
