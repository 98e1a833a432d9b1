import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import { CompileError } from '../../../repl/compile/compile-error'
import { compileModule } from '../../../repl/compile/module-code'
import { transpile } from '../../../repl/compile/transpile'
import { formatError } from '../../../repl/report/format'
import { userFrames } from '../../../repl/report/locate'
import { ModuleGraph } from '../../../repl/scripts/modules'
import { Scope } from '../../../runtime/journal/scope'
import * as teeter from '../../../widgets/index'
import { folderWith } from '../scripts/workbench'

type Files = Record<string, string | Buffer>

async function run(files: Files | string | Buffer) {
  const all = typeof files === 'string' || files instanceof Buffer ? { 'app.ts': files } : (files as Files)
  return new ModuleGraph().import(`./${Object.keys(all)[0]}`, folderWith(all).directory)
}

/** `file:line:column message` of what running `files` throws. */
async function failure(files: Files | string | Buffer) {
  const error = await run(files).then(
    () => assert.fail('it ran'),
    (thrown) => thrown,
  )
  const [{ file, line, column }] = userFrames(error)
  return `${file.split(/[\\/]/).at(-1)}:${line}:${column + 1} ${error.message}`
}

describe('the language', () => {
  const programs = {
    enums: 'enum A { x, y = 40 } const enum B { z = 2 }; export default A.y + B.z',
    'parameter properties':
      'class P { constructor(private a: number, readonly b = 2) {} sum() { return this.a + this.b } }\nexport default new P(40).sum()',
    'merged namespaces':
      'namespace N { export let a = 40 }\nnamespace N { export function up() { a += 2 } }\nN.up(); export default N.a',
    decorators:
      'const twice = (f: any) => () => f() * 2\nclass C { @twice n() { return 21 } accessor m = 0 }\nexport default new C().n()',
    using: 'let n = 41; { using r = { [Symbol.dispose]: () => n++ } }\nexport default n',
    'import = and export =': "import path = require('node:path'); export = path.basename('/a/bc').length * 21",
    'top-level for await': 'let n = 0; for await (const x of [40, Promise.resolve(2)]) n += x; export default n',
    'types that do not check': "import { Missing } from './nowhere'; const n: string | Missing = 42; export default n",
    'a declaration that shadows an export of teeter':
      'const text = 40; function label() { return 2 }; export default text + label()',
  }
  for (const [name, source] of Object.entries(programs)) {
    test(name, async () => assert.equal((await run(source)).default, 42))
  }

  test('a top-level await and a late import are found in any spelling, though most scripts are not parsed whole', () => {
    const compiled = (source) => compileModule(source, '/app.ts')
    for (const source of ['await x', 'await (x, y)', 'await [x]', 'await `x`', 'await -x', 'for await (x of y) z()']) {
      assert.equal(compiled(source).awaits, true, source)
    }
    assert.equal(compiled('f(async () => await x)').awaits, false)
    assert.equal(compiled("import 'a'; f(); import 'b'").requests.length, 2)
    assert.throws(() => compiled("import 'a'\nf(/(/)"), /Invalid regular expression/)
  })

  test('teeter is the running one, with or without an import, whatever lies near the script', async () => {
    const { all } = await run({
      'app.ts': `import t, { button as b } from 'teeter'; import * as n from 'teeter'
        export const all = [button, b, t.button, n.button, require('teeter').button, (await import('teeter')).button]`,
      'node_modules/teeter/index.js': 'throw new Error("the wrong copy")',
    })
    assert.deepEqual(new Set(all), new Set([teeter.button]))
  })

  test('a script that awaits stays in the scope that runs it', async () => {
    const graph = new ModuleGraph()
    const module = graph.compileScript(
      folderWith({ 'app.ts': "listen(stage, 'mouse', () => {}); await 0; listen(stage, 'key', () => {})" }).at(
        'app.ts',
      ),
    )
    const scope = new Scope('script', 'app.ts')
    await scope.run(() => graph.evaluate(module))
    assert.equal(scope.effects.size, 2)
    scope.end()
  })

  test('a script knows where it is', async () => {
    const { at, directory } = folderWith({
      'app.mts': 'export default [__dirname, import.meta.dirname, __filename, new URL(import.meta.url).protocol]',
    })
    assert.deepEqual((await new ModuleGraph().import('./app.mts', directory)).default, [
      directory,
      directory,
      at('app.mts'),
      'file:',
    ])
  })

  test('the prompt can tell input that ended too soon from wrong input', () => {
    const incomplete = (source: string) => {
      try {
        transpile(source, 'entry')
      } catch (error) {
        return (error as CompileError).incomplete
      }
    }
    for (const source of ['f({', '1 +', 'if (a) {\n', '`a', '/* a']) assert.equal(incomplete(source), true, source)
    for (const source of ['f(})', '"a', 'a b']) assert.equal(incomplete(source), false, source)
  })
})

describe('imports', () => {
  test('local files of every kind', async () => {
    const { got } = await run({
      'app.ts': `import { a } from './a'; import { b } from './b.js'; import c from './c.cjs'; import { d } from './d'
        import e from './e.json' with { type: 'json' }; import { f } from './f.cts'; import g, * as more from './g.mts'
        export const got = [a, b, c(), d, e.e, f, g(), more.a, more.inner.b, (await import('./' + 'h')).h, require('./b').b]`,
      'a.ts': 'export const a: number = await Promise.resolve(1)',
      'b.ts': 'export const { b } = { b: 2 }',
      'c.cjs': 'sloppy = 3; module.exports = () => sloppy',
      'd/index.js': 'exports.d = 4',
      'e.json': '{ "e": 5 }',
      'f.cts': 'export const f = 6',
      'g.mts': "export default function () { return 7 }\nexport * from './a'; export * as inner from './b'",
      'h.js': 'export const h = 8',
    })
    assert.deepEqual(got, [1, 2, 3, 4, 5, 6, 7, 1, 2, 8, 2])
  })

  test('bindings are live, cycles work and each file runs once', async () => {
    const { got } = await run({
      'app.ts':
        "import { count, bump, early } from './via'; import './counter'; export function hoisted() { return 'up' }\nbump(); bump(); export const got = [count, early]",
      'via.ts': "import { count } from './counter'; export { count }; export { bump, early } from './counter'",
      'counter.ts':
        "import { hoisted } from './app'; export let count = 0; export const early = hoisted(); export const bump = () => count++",
    })
    assert.deepEqual(got, [2, 'up'])
  })

  test('packages: CommonJS, ES only, and ES with a top-level await', async () => {
    const { got } = await run({
      'app.ts':
        "import old, { n } from 'old'; import { m } from 'modern'; import slow from 'slow'; export const got = [old(), n, m, slow]",
      'node_modules/old/index.js': 'module.exports = Object.assign(() => 1, { n: 2 })',
      'node_modules/modern/package.json': '{ "type": "module", "exports": { "import": "./m.js" } }',
      'node_modules/modern/m.js': 'export const m = 3',
      'node_modules/slow/package.json': '{ "type": "module", "main": "s.js" }',
      'node_modules/slow/s.js': 'export default await 4',
    })
    assert.deepEqual(got, [1, 2, 3, 4])
  })

  test('what cannot be imported is named, with its line', async () => {
    assert.match(
      await failure({ 'app.ts': "\nimport './helpr'", 'helper.ts': '' }),
      /^app.ts:2:8 Cannot find '.\/helpr'. Did you mean 'helper.ts'/,
    )
    assert.match(
      await failure("import { lable } from 'teeter'\nlable()"),
      /^app.ts:1:10 .* no export named 'lable'. Did you mean 'label'/,
    )
    assert.match(await failure("import 'left-padded/x'"), /^app.ts:1:8 .*npm install left-padded"/)
    assert.match(await failure({ 'app.ts': "require('./slow')", 'slow.ts': 'await 1' }), /^app.ts:1:1 .*needs import/)
    assert.match(
      await failure({ 'app.ts': "import './d.json'", 'd.json': '{\n "a": 1,\n}' }),
      /^d.json:3:1 This is not valid JSON/,
    )
    assert.match(
      await failure({ 'app.ts': "import './big'", 'big.ts': ' '.repeat(5 << 20) }),
      /^app.ts:1:8 .*the limit is 4 MB/,
    )
  })
})

describe('files as people save them', () => {
  const source = '#!/usr/bin/env teeter\nexport default `é\n😀`\n'
  const utf16 = (text: string) => Buffer.from(text, 'utf16le')
  const forms = {
    'a byte-order mark': `\ufeff${source}`,
    CRLF: source.replaceAll('\n', '\r\n'),
    CR: source.replaceAll('\n', '\r'),
    'UTF-16': utf16(`\ufeff${source}`),
    'UTF-16, big-endian': utf16(`\ufeff${source}`).swap16(),
    'UTF-16 without a mark': utf16(source),
  }
  for (const [name, content] of Object.entries(forms)) {
    test(name, async () => assert.equal((await run(content)).default, 'é\n😀'))
  }

  test('a legacy encoding and pasted punctuation are named, with their line', async () => {
    assert.match(await failure(Buffer.from("// fine\nlabel('café')", 'latin1')), /^app.ts:2:11 .*Windows-1252.*UTF-8/)
    assert.match(await failure("'é😀'\nlabel(“Hi”)"), /^app.ts:2:7 “ is a curly quote.*Type " instead/)
    assert.match(await failure("label('Hi’)\n"), /^app.ts:1:10 ’ is a curly quote/)
    assert.match(await failure('let a = 2 – 1'), /^app.ts:1:11 – is a typographic dash/)
    assert.equal((await run("export default '“Hi”'")).default, '“Hi”')
  })
})

describe('errors', () => {
  test('a bang in plain JavaScript is explained', async () => {
    for (const code of ['show!(w)', 'const w = show!(label())', 'f(show!(w))']) {
      assert.match(await failure({ 'app.js': code }), /The ! after a name is TypeScript/)
    }
  })

  test('they have the line and column of the TypeScript', async () => {
    const types = 'interface A {\n  a: number\n}\n\n'
    assert.match(await failure(`${types}const é: A = {} as A;   nope(é)`), /^app.ts:5:25 nope is not defined/)
    assert.match(await failure(`${types}export let n: number = 0; n = n + nope`), /^app.ts:5:35 /)
    assert.match(await failure(`${types}namespace N {\n  export const a = nope\n}`), /^app.ts:6:20 /)
    assert.match(await failure(`${types}await 0\nlabel({ txet: 'a' })`), /^app.ts:6:1 .*txet/)
    assert.match(await failure(`${types}const a = (1\nconst b = 2`), /^app.ts:6:1 Expected .*opened on line 5/)
    assert.match(await failure(`${types}const r = /(/`), /^app.ts:5:1[12] Invalid regular expression/)
  })

  test('code nested beyond reason is refused and the process lives', async () => {
    for (const source of ['['.repeat(40_000), `x = ${'!'.repeat(90_000)}1`, `x = ${'a =>\n'.repeat(19_000)}1`]) {
      await assert.rejects(run(source), CompileError)
    }
  })

  test("the report has the user's lines, none of ours, and no escape sequence", async () => {
    const error = await run(
      "function fail() {\n\tthrow new Error('a\\x1b[2Jb', { cause: 7 }) // \x1b]0;title\x07\n}\nfail()",
    ).catch((thrown) => thrown)
    assert.deepEqual(
      formatError(error)
        .replace(/(at|from) .*app/g, '$1 app')
        .split('\n'),
      [
        'Error: a\\u001b[2Jb',
        'Caused by 7',
        '  at app.ts:2:8',
        '    1 | function fail() {',
        "  > 2 |   throw new Error('a\\x1b[2Jb', { cause: 7 }) // \\u001b]0;title\\u0007",
        '      |         ^',
        '    3 | }',
        '  called from app.ts:4:1',
      ],
    )
    assert.match(error.stack, /app\.ts:2:8/)
  })

  test('a misspelt kind is found on its own line, with the right spelling', async () => {
    const error = await run("const items = [\n  label('a'),\n  buton('b'),\n]").catch((thrown) => thrown)
    assert.match(formatError(error), /buton is not defined. Did you mean 'button'\?\n.*app.ts:3:3/)
  })

  test('anything can be thrown', () => {
    const { proxy, revoke } = Proxy.revocable({}, {})
    revoke()
    const hostile = Object.defineProperty(new Error(), 'message', { get: () => assert.fail() })
    for (const thrown of [null, undefined, 'text', Symbol('s'), proxy, hostile])
      assert.match(formatError(thrown), /^Thrown: /)
  })
})
