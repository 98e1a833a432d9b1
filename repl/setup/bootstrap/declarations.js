const { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } = require('node:fs')
const { dirname, join, relative } = require('node:path')
const ts = require('typescript')
const { ROOT, TYPES } = require('./built')
const { MODULES } = require('./bundle')

const EMITTING = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true, stripInternal: true }

/** Writes dist/types, which appears whole or not at all. */
function writeDeclarations() {
  const outDir = `${TYPES}.new`
  const { compilerOptions } = JSON.parse(readFileSync(join(ROOT, 'tsconfig.json'), 'utf8'))
  const { options } = ts.convertCompilerOptionsFromJson({ ...compilerOptions, ...EMITTING, rootDir: '.', outDir }, ROOT)
  const host = { ...ts.createCompilerHost(options), getCurrentDirectory: () => ROOT }
  // Every file is named, because inside node_modules TypeScript emits none that is only imported.
  const sources = ['widgets', 'runtime'].flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.ts'))
      .map((name) => join(ROOT, folder, name)),
  )
  const entries = Object.values(MODULES).map((entry) => join(outDir, entry.replace(/\.ts$/, '.d.ts')))
  const skia = join(outDir, 'skia-canvas')

  rmSync(outDir, { recursive: true, force: true })
  const { diagnostics } = ts.createProgram(sources, options, host).emit(undefined, (path, text) => {
    // From TypeScript 6 on, a project sees Node's types only if something asks for them.
    const heading = entries.includes(join(path)) ? '/// <reference types="node" />\n' : ''
    const nearSkia = `./${relative(dirname(path), skia).replaceAll('\\', '/')}`
    mkdirSync(dirname(path), { recursive: true })
    const linked = text.replace(/(?<=from |import\()(['"])skia-canvas\1/g, `'${nearSkia}'`)
    // TypeScript 5 refuses `#private` at its default target.
    writeFileSync(path, heading + linked.replace(/^ *#private;\r?\n/gm, ''))
  })
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, host))
  writeFileSync(`${skia}.d.ts`, skiaDeclarations())
  renameSync(outDir, TYPES)
}

/**
 * skia-canvas's own name two things that few projects have, sharp and `Float16Array`, and so fail all others that lack
 * `skipLibCheck`.
 * @returns {string}
 */
function skiaDeclarations() {
  const declarations = readFileSync(join(dirname(require.resolve('skia-canvas')), 'index.d.ts'), 'utf8')
  const notice = '// The declarations of skia-canvas (MIT licence), without sharp and Float16Array.'
  return declarations.replace(/^import .* from "sharp"/, `${notice}\ntype Sharp = never\ntype Float16Array = never`)
}

module.exports = { writeDeclarations }
