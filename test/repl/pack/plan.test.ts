import assert from 'node:assert/strict'
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join, relative, sep } from 'node:path'
import { describe, test } from 'node:test'
import { Contents, layOut } from '../../../repl/pack/contents'
import { bundleOf } from '../../../repl/pack/own-parts'
import { planFor } from '../../../repl/pack/plan'
import { Program, scratchFolder, TEETER } from '../../e2e/program'

/** A text that starts with `->` makes a link. */
function project(files: Record<string, string>): string {
  const folder = scratchFolder()
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    if (text.startsWith('->')) symlinkSync(join(folder, text.slice(2)), join(folder, name), 'junction')
    else writeFileSync(join(folder, name), text)
  }
  return folder
}

function plan(files: Record<string, string>, includes: string[] = []) {
  const folder = project(files)
  process.chdir(folder)
  const { contents, warnings, packages } = planFor(join(folder, 'app.ts'), { includes })
  const name = (file: string) => relative(folder, file).replaceAll(sep, '/')
  const packed = [...contents.entries]
    .filter(([file]) => !/\.compiled$/.test(file) && name(file) !== 'app.ts')
    .map(([file, entry]) => name(file) + (entry.kind === 'link' ? ` -> ${name(entry.target)}` : ''))
  return {
    packed: packed.sort(),
    warnings,
    packages,
    textOf: (file: string) => contents.entries.get(join(folder, file)),
  }
}

const manifest = (fields: object = {}) => JSON.stringify(fields)

describe('what a script imports', () => {
  test('files are found in every style, and types are not', () => {
    const { packed, warnings } = plan({
      'app.ts': `import a from './a'; import type { T } from './types'; export * from './lib'; import 'node:fs'
        const b = require('./b.cjs'); await import(a ? './c.js' : './d.json'); show!(a as T)`,
      'a.ts': `import './app'; export default 1`,
      'lib/index.mts': 'export enum E { A }',
      'b.cjs': 'with ({}) module.exports = 1',
      'c.ts': '',
      'd.json': '{}',
      'types.ts': '',
      'unused.ts': '',
    })
    assert.deepEqual([packed, warnings], [['a.ts', 'b.cjs', 'c.ts', 'd.json', 'lib/index.mts'], []])
  })

  test('a package comes with its dependencies and addons, through the links of pnpm', () => {
    const store = 'node_modules/.pnpm'
    const { packed, warnings, packages } = plan({
      'app.ts': `import 'a/sub.js'`,
      [`${store}/a/node_modules/a/package.json`]: manifest({
        dependencies: { b: '1', gone: '1' },
        optionalDependencies: { 'b-win32': '1' },
      }),
      [`${store}/a/node_modules/a/sub.js`]: '',
      [`${store}/a/node_modules/a/sub.d.ts`]: '',
      [`${store}/a/node_modules/a/.npmrc`]: '',
      [`${store}/b/node_modules/b/package.json`]: manifest({ dependencies: { b: '1' } }),
      [`${store}/b/node_modules/b/b.node`]: '',
      [`${store}/a/node_modules/b`]: `->${store}/b/node_modules/b`,
      'node_modules/a': `->${store}/a/node_modules/a`,
      'node_modules/unused/package.json': '{}',
    })
    assert.deepEqual(packed, [
      `${store}/a/node_modules/a/package.json`,
      `${store}/a/node_modules/a/sub.js`,
      `${store}/a/node_modules/b -> ${store}/b/node_modules/b`,
      `${store}/b/node_modules/b/b.node`,
      `${store}/b/node_modules/b/package.json`,
      `node_modules/a -> ${store}/a/node_modules/a`,
    ])
    assert.deepEqual([packages, warnings], [['a', 'b'], ['a needs the package gone, which is not installed.']])
  })

  test("of a workspace's package, only what is imported is taken", () => {
    const { packed } = plan({
      'app.ts': `import 'mine'`,
      'mine/package.json': manifest({ main: 'index.js' }),
      'mine/index.js': `require('./more')`,
      'mine/more.js': '',
      'mine/passwords.json': '{}',
      'node_modules/mine': '->mine',
    })
    assert.deepEqual(packed, ['mine/index.js', 'mine/more.js', 'mine/package.json', 'node_modules/mine -> mine'])
  })

  test("the project's package.json keeps only what resolves imports", () => {
    const fields = { type: 'module', imports: { '#a': './a.js' } }
    const files = {
      'app.ts': `import '#a'`,
      'a.js': '',
      'package.json': manifest({ ...fields, config: { token: 'x' } }),
    }
    assert.deepEqual(plan(files).textOf('package.json'), { kind: 'text', text: manifest(fields) })
  })

  test('a computed or missing import is named, and --include brings its files', () => {
    const files = {
      // biome-ignore lint/suspicious/noTemplateCurlyInString: it is a script's text
      'app.ts': 'type T = 1\n\nawait import(`./plugins/${name}.ts`)\ntry { require("absent") } catch {}',
      'plugins/a.ts': `import '../shared'`,
      'shared.ts': '',
    }
    const { packed, warnings } = plan(files)
    assert.deepEqual(packed, [])
    assert.match(warnings[0], /^app.ts:4: Cannot find the package 'absent'/)
    assert.match(warnings[1], /^app.ts:3: an import is computed \(plugins.\*\.ts\)/)
    const included = plan(files, ['plugins'])
    assert.deepEqual([included.packed, included.warnings.length], [['plugins/a.ts', 'shared.ts'], 1])
  })

  test('the scripts of workers and children come with their imports', () => {
    const { packed, warnings } = plan({
      'app.ts': `new Worker(new URL('./w.mjs', import.meta.url)); fork(__dirname + '/c.js'); fork('cwd.js')`,
      'w.mjs': `import './x.mjs'`,
      'x.mjs': '',
      'c.js': '',
      'cwd.js': '',
    })
    assert.deepEqual(packed, ['c.js', 'w.mjs', 'x.mjs'])
    assert.match(warnings.join('\n'), /^app.ts:1: the script of a worker or child is included only if [^\n]*$/)
  })
})

describe('the files that a script reads', () => {
  // biome-ignore-start lint/suspicious/noTemplateCurlyInString: they are scripts' text
  for (const source of [
    `readFileSync(join(__dirname, 'data', 'a b.csv'))`,
    `readFileSync(path.resolve(import.meta.dirname, './data/a b.csv'))`,
    'readFileSync(`${__dirname}/data/a b.csv`)',
    `readFileSync(new URL('data/a b.csv', import.meta.url))`,
    `load(fileURLToPath(import.meta.resolve('./data/a b.csv')))`,
    `const __dirname = dirname(fileURLToPath(import.meta.url)), data = join(__dirname, 'data'); load(data + '/a b.csv')`,
    `const name = 'data/a b.csv'; export const file = join(__dirname, name)`,
    'exec(`sort "${join(__dirname, "data/a b.csv")}"`)',
  ]) {
    test(source, () => {
      const { packed, warnings } = plan({ 'app.ts': source, 'data/a b.csv': '', 'data/other.csv': '' })
      assert.deepEqual([packed, warnings], [['data/a b.csv'], []])
    })
  }

  const named: Array<[string, RegExp]> = [
    [`const at = (name) => join(__dirname, 'data', name)`, /a path is computed \(data.\*\)/],
    ['label({ icon: `data/${name}.svg` })', /a path is computed \(data.\*\.svg\)/],
    [`readdirSync(join(__dirname, 'data'))`, /the folder data is used in a way that cannot be followed/],
    [`const { dirname } = import.meta`, /the folder \. is used/],
    [`readFileSync('data/a.csv')`, /data.a.csv is read from the current folder/],
    [`readFileSync(join(__dirname, 'absent.csv'))`, /there is no file absent.csv/],
    [`readFileSync(join(__dirname, '.env'))`, /\.env may hold secrets, so it is left out/],
    [
      `const log = join(__dirname, 'data/a.csv'); appendFileSync(log, '')`,
      /what is written to data.a.csv goes to a cache/,
    ],
  ]
  // biome-ignore-end lint/suspicious/noTemplateCurlyInString: they are scripts' text
  for (const [source, warning] of named) {
    test(`${source} packs nothing, and says so`, () => {
      const { packed, warnings } = plan({ 'app.ts': source, 'data/a.csv': '', 'data/a.svg': '', '.env': '' })
      assert.deepEqual([packed, warnings.length], [[], 1])
      assert.match(warnings[0], warning)
    })
  }

  test('pictures and pages are found from the main script, with what they link to', () => {
    const { packed, warnings } = plan({
      'app.ts': `import './lib/view'; editorPane({ page: 'help/index.html' }); chooseFile({ filters: ['*.png'] })`,
      'lib/view.ts': `const icons = [dark ? 'a.svg' : 'b.svg']; label('<html><img src="c.png">')`,
      'help/index.html': '<a href="next%20page.html#top"></a><a href="https://example.org/x.html"></a>',
      'help/next page.html': '<a href="index.html"></a><a href="../.env"></a>',
      'a.svg': '',
      'b.svg': '',
      'c.png': '',
      'd.png': '',
      '.env': '',
    })
    assert.deepEqual(packed, ['a.svg', 'b.svg', 'c.png', 'help/index.html', 'help/next page.html', 'lib/view.ts'])
    assert.deepEqual(warnings, [])
  })

  test('a folder that is included gives up no secret, hidden file or link, unless it is named too', () => {
    const files = {
      'app.ts': `readdirSync(join(__dirname, 'data'))`,
      'data/deep/a.csv': '',
      'data/.git/config': '',
      'data/.env': '',
      'data/server.key': '',
      'private/diary.txt': '',
      'data/out': '->private',
    }
    const { packed, warnings } = plan(files, ['data', 'data/server.key'])
    assert.deepEqual(packed, ['data/deep/a.csv', 'data/server.key'])
    assert.deepEqual(
      warnings.map((warning) => warning.split(',')[0].replaceAll(sep, '/')),
      ['data/.env may hold secrets', 'data/.git is hidden', 'data/out is a link'],
    )
  })
})

test('the archive names no folder above the program or above Teeter', () => {
  const contentsOf = (...files: string[]) => {
    const contents = new Contents()
    for (const file of files) contents.write(file, '')
    return contents
  }
  const home = scratchFolder()
  const [script, global, local] = ['me/p/app.ts', 'lib/teeter/a.js', 'me/p/node_modules/t/a.js'].map((f) =>
    join(home, f),
  )
  assert.deepEqual([script, global].map(layOut(contentsOf(script), contentsOf(global))), ['app/app.ts', 'teeter/a.js'])
  assert.equal(layOut(contentsOf(script), contentsOf(local))(local), 'app/node_modules/t/a.js')
})

test('the packed Teeter has no prompt, compiler, watcher or set-up', async () => {
  const { code, imports } = await bundleOf('repl/pack/packed/entry.ts')
  assert.match(code, /^\/\/ repl\/cli\/run\.ts$/m)
  assert.equal(
    /^\/\/ (repl\/(prompt|types|lessons)\/|.*node_modules\/(chokidar|acorn)\/).*/m.exec(code)?.[0],
    undefined,
  )
  const tools = imports.filter(({ path }) => /^(typescript|ts-node|oxc-transform|esbuild|postject|tar)\b/.test(path))
  assert.deepEqual(tools, [])
})

test('mistakes are named before anything is written', async () => {
  const cwd = project({
    'app.ts': '',
    'bad.ts': `\nimport './ap'`,
    'tool.ts': '',
    'tool/x': '',
    'uses.ts': `icon('a.svg')`,
    'a.svg': '',
  })
  const cases: Array<[string[], RegExp]> = [
    [['bad.ts'], /ImportError at bad.ts:2:8: Cannot find '.\/ap'. Did you mean 'app.ts'/],
    [['app.ts', '--out', 'app.ts'], /app.ts is the name of a source file/],
    [['uses.ts', '--out', 'a.svg'], /a.svg is one of the program's files/],
    [['tool.ts'], /tool is a folder/],
    [['app.ts', '--include', 'absent', '--include', 'tool'], /--include absent: there is no such file/],
  ]
  for (const [args, message] of process.platform === 'win32' ? cases.slice(0, 1) : cases) {
    const { status, stdout, stderr } = await new Program([...TEETER, 'pack', ...args], { cwd }).finish()
    assert.deepEqual([status, stdout], [1, ''], stderr)
    assert.match(stderr, message)
  }
})
