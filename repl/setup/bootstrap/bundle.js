const { existsSync, readdirSync } = require('node:fs')
const { join } = require('node:path')
const { ROOT, DIST } = require('./built')

/** These have native parts, read their own files, or are large and seldom needed. Everything else is bundled, which loads faster. */
const EXTERNAL = [
  'skia-canvas',
  '@resvg/resvg-js',
  'iconv-lite',
  'chart.js',
  'lucide',
  '@kmamal/sdl',
  'koffi',
  'harfbuzzjs',
  'dbus-native',
  'typescript',
  'ts-node',
  'oxc-transform',
  'esbuild',
  '@types/node',
  'postject',
  'tar',
  'diff',
  'fflate',
  '@lezer/common',
  '@lezer/css',
  '@lezer/highlight',
  '@lezer/javascript',
  '@lezer/json',
  '@lezer/markdown',
]

/** The public modules, by the name of their file in bin/. */
const MODULES = { index: 'widgets/index.ts', kit: 'widgets/kit.ts', testing: 'runtime/testing/index.ts' }

/** @type {import('esbuild').BuildOptions} */
const COMMON = { absWorkingDir: ROOT, bundle: true, platform: 'node', target: 'node20.19', outdir: DIST, write: false }

/**
 * The JavaScript of dist/, by path.
 * @returns {Map<string, string>}
 */
function bundle() {
  const workers = readdirSync(join(ROOT, 'repl'))
    .map((name) => ({ in: `repl/${name}/worker.ts`, out: `workers/${name}` }))
    .filter((worker) => existsSync(join(ROOT, worker.in)))
  const { outputFiles } = require('esbuild').buildSync({
    ...COMMON,
    entryPoints: [
      { in: 'repl/bundle/entry.ts', out: 'teeter' },
      { in: 'repl/bundle/load.ts', out: 'load' },
      ...workers,
    ],
    external: EXTERNAL,
    format: 'cjs',
    keepNames: true,
    // The loader's own `import()` is meant to reach Node as it is.
    logOverride: { 'unsupported-dynamic-import': 'silent' },
    write: false,
  })
  const files = new Map(
    outputFiles.map(({ path, text }) => [path, path.endsWith('teeter.js') ? forLoader(text) : text]),
  )
  for (const [name, text] of nameLists()) files.set(join(DIST, name), text)
  return files
}

/**
 * For each public module, a file from which Node can read the names that it exports.
 * @returns {Map<string, string>}
 */
function nameLists() {
  const options = { ...COMMON, entryPoints: MODULES, packages: /** @type {const} */ ('external') }
  const { outputs } = require('esbuild').buildSync({ ...options, format: 'esm', metafile: true }).metafile
  return new Map(
    Object.keys(MODULES).map((name) => {
      const names = outputs[`dist/${name}.js`]?.exports ?? []
      const lines = names.map((exported) => `exports.${exported} = undefined\n`)
      return [
        `${name}.names.js`,
        `// Generated from ${name === 'index' ? 'teeter' : `teeter/${name}`}.\n${lines.join('')}`,
      ]
    }),
  )
}

/**
 * Prepares the bundle for its loader. Code that comes from V8's cache cannot `import()`, so it calls the
 * loader's `__load()`. And `keepNames` would redefine the name of every arrow function each time one is made.
 * @param {string} code
 * @returns {string}
 */
function forLoader(code) {
  /** @type {Array<[start: number, replacement: string]>} */
  const edits = []
  require('acorn-walk').simple(require('acorn').parse(code, { ecmaVersion: 'latest' }), {
    ImportExpression: ({ start }) => edits.push([start, '__load']),
    CallExpression: ({ callee, arguments: [named, name] }) => {
      if (callee.type !== 'Identifier' || callee.name !== '__name') return
      if (named?.type !== 'ArrowFunctionExpression' || !name) return
      edits.push([callee.start, '      '], [named.end, ' '.repeat(name.end - named.end)])
    },
  })
  let [edited, done] = ['', 0]
  for (const [start, replacement] of edits.sort(([a], [b]) => a - b)) {
    edited += code.slice(done, start) + replacement
    done = start + replacement.length
  }
  // One character beyond Latin-1, even in a comment, would double the memory that V8 keeps the source in.
  return (edited + code.slice(done)).replace(
    /[\u0080-\uffff]/g,
    (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}

module.exports = { COMMON, EXTERNAL, MODULES, bundle, forLoader, nameLists }
