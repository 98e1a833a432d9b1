// Brings dist/ up to date; with --types, its declarations too.
const { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } = require('node:fs')
const { dirname, join } = require('node:path')
const { ROOT, STAMP, TYPES, fingerprint, isCurrent } = require('./built')
const { MODULES, bundle } = require('./bundle')
const { takeTurn } = require('./turn')

/**
 * A Teeter that starts meanwhile sees the old file or the new one.
 * @param {string} path
 * @param {string} text
 */
function replaceFile(path, text) {
  mkdirSync(dirname(path), { recursive: true })
  writeFileSync(`${path}.new`, text)
  renameSync(`${path}.new`, path)
}

function buildCode() {
  const source = fingerprint()
  const files = bundle()
  rmSync(TYPES, { recursive: true, force: true })
  for (const [path, text] of files) replaceFile(path, text)
  replaceFile(STAMP, source)
}

function buildTypes() {
  process.stderr.write('teeter: writing type declarations\n')
  const ts = require('typescript')
  const outDir = `${TYPES}.new`
  const { compilerOptions } = JSON.parse(readFileSync(join(ROOT, 'tsconfig.json'), 'utf8'))
  const emitting = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true, stripInternal: true }
  const { options } = ts.convertCompilerOptionsFromJson({ ...compilerOptions, ...emitting, rootDir: '.', outDir }, ROOT)
  const entries = Object.values(MODULES)
  rmSync(outDir, { recursive: true, force: true })
  const host = { ...ts.createCompilerHost(options), getCurrentDirectory: () => ROOT }
  const roots = entries.map((entry) => join(ROOT, entry))
  const { diagnostics } = ts.createProgram(roots, options, host).emit()
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, host))
  for (const entry of entries) {
    // From TypeScript 6 on, a project sees Node's types only if something asks for them.
    const path = join(outDir, entry.replace(/\.ts$/, '.d.ts'))
    writeFileSync(path, `/// <reference types="node" />\n${readFileSync(path, 'utf8')}`)
  }
  renameSync(outDir, TYPES)
}

takeTurn(() => {
  try {
    if (!isCurrent()) buildCode()
    if (process.argv.includes('--types') && !existsSync(TYPES)) buildTypes()
  } catch (error) {
    // esbuild has printed its own.
    if (!(error instanceof Error && 'errors' in error)) console.error(error)
    process.exitCode = 1
  }
})
