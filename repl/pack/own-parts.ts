import { lstatSync, readdirSync, realpathSync, statSync } from 'node:fs'
import { createRequire, isBuiltin } from 'node:module'
import path from 'node:path'
import { build, buildSync, type Metafile, type Plugin } from 'esbuild'
import { TeeterError } from '../../runtime/errors/teeter-error'
import { bundledFiles } from '../../runtime/paint/font'
import { findPackage, installation } from '../installation'
import { resolveImport } from '../scripts/resolve'
import { SourceFiles } from '../scripts/source-files'
import { packageManager } from '../setup/package-manager'
import { Contents, isWithin } from './contents'
import { linkedLibraries } from './native-libraries'
import { addTeeterEntries, Packages, packageNameOf } from './packages'
import { ADDON_FOLDER, LIBRARY_FOLDER } from './packed/manifest'

type Import = Metafile['outputs'][string]['imports'][number]

/** The modules that a packed program does without. */
const LEFT_OUT = [
  'repl/compile/cache',
  'repl/compile/module-code',
  'repl/compile/transpile',
  'repl/scripts/watcher',
  'repl/types/warnings',
  'repl/setup/setup',
]
const STAND_INS = 'repl/pack/packed/stand-ins.ts'

const SCRIPT = /\.[cm]?js$/
/** Manuals, and the sources of addons that come built. */
const NOT_RUN = /(?<!licen[cs]e.*)\.(md|ts|cc?|cpp|hh?|inc|s|asm|def)$/i
/** Of a package with more JavaScript than this, mostly other builds of itself, only what is imported is packed. */
const LARGE_BYTES = 1_000_000

function ownPath(relative: string): string {
  return path.join(installation().root, relative)
}

/** It finds Teeter's folder from its own place, so it is loaded from there and not bundled. */
const { COMMON, EXTERNAL, forLoader }: typeof import('../setup/bootstrap/bundle') = createRequire(__filename)(
  ownPath('repl/setup/bootstrap/bundle.js'),
)

function packedBuild(): Plugin {
  const leftOut = new Set(LEFT_OUT.map(ownPath))
  const standIns = ownPath(STAND_INS)
  return {
    name: 'packed',
    setup: (bundler) =>
      bundler.onResolve({ filter: /./ }, ({ path: specifier, kind, importer, resolveDir }) => {
        if (kind === 'require-resolve') return { path: specifier, external: true }
        return importer !== standIns && leftOut.has(path.join(resolveDir, specifier)) ? { path: standIns } : undefined
      }),
  }
}

/** One of Teeter's entries as a single file, with what it loads from outside. */
export async function bundleOf(entry: string): Promise<{ code: string; imports: Import[] }> {
  const { outputFiles, metafile } = await build({
    ...COMMON,
    entryPoints: [entry],
    external: EXTERNAL,
    format: 'cjs',
    keepNames: true,
    plugins: [packedBuild()],
    logLevel: 'error',
    metafile: true,
    write: false,
  })
  return { code: outputFiles[0]!.text, imports: Object.values(metafile.outputs)[0]!.imports }
}

/** The files of their own package that `imports` lead to. */
function filesReached(imports: readonly Import[]): Set<string> {
  const { root } = installation()
  const entryPoints = imports.flatMap(({ path: specifier, kind }) => {
    const target = resolveImport(specifier, root, kind === 'dynamic-import' ? 'import' : 'require', new SourceFiles())
    return !target.local && SCRIPT.test(target.id) ? [target.id] : []
  })
  const options = { ...COMMON, entryPoints, packages: 'external', format: 'esm', logLevel: 'silent' } as const
  return new Set(Object.keys(buildSync({ ...options, metafile: true }).metafile.inputs).map(ownPath))
}

/** The libraries that the bundle loads when it needs them. Gives the optional ones that are not installed. */
function addLibraries(contents: Contents, imports: readonly Import[]): string[] {
  const { root } = installation()
  const importsOf = (name: string): Import[] => imports.filter((each) => packageNameOf(each.path) === name)
  const choose = (all: string[], name: string): string[] => {
    const files = all.filter((file) => !NOT_RUN.test(file))
    const bytes = files.reduce((sum, file) => sum + (SCRIPT.test(file) ? statSync(file).size : 0), 0)
    if (bytes < LARGE_BYTES || importsOf(name).length === 0) return files
    const reached = filesReached(importsOf(name))
    return files.filter((file) => !SCRIPT.test(file) || reached.has(file))
  }
  const refuse = (name: string): never => {
    throw new TeeterError(`Teeter's package ${name} is not installed. Run: ${packageManager().reinstall}`)
  }
  const packages = new Packages(contents, { choose, onLinked: refuse, onMissing: refuse })
  const names = new Set(imports.filter((each) => !isBuiltin(each.path)).map((each) => packageNameOf(each.path)))
  return [...names].filter((name) => !packages.add(name, root))
}

/** Only the faces that Teeter uses, with the licence of each family. */
function addFonts(contents: Contents): void {
  for (const file of bundledFiles()) {
    const name = packageNameOf(file.split(`node_modules${path.sep}`).at(-1)!.replaceAll(path.sep, '/'))
    const folder = contents.follow(findPackage(name, installation().root)!)
    const notices = readdirSync(folder).filter((each) => /^(package\.json|licen[cs]e)/i.test(each))
    for (const each of [file, ...notices.map((notice) => path.join(folder, notice))]) contents.copy(each)
  }
}

/** A prebuilt addon has SDL beside it. One that was built here has the system's, with all that it links to. */
function addAddon(contents: Contents, addon: string): void {
  const folder = realpathSync(path.dirname(addon))
  const packed = (name: string): string => ownPath(path.join(ADDON_FOLDER, name))
  for (const name of readdirSync(folder)) {
    const source = realpathSync(path.join(folder, name))
    const isAlias = lstatSync(path.join(folder, name)).isSymbolicLink() && path.dirname(source) === folder
    if (isAlias) contents.link(packed(name), packed(path.basename(source)))
    else if (statSync(source).isFile()) contents.copy(packed(name), { source })
  }
  if (process.platform !== 'linux') return
  for (const [name, source] of linkedLibraries(addon)) {
    if (source && !isWithin(realpathSync(source), folder))
      contents.copy(ownPath(path.join(LIBRARY_FOLDER, name)), { source })
  }
}

/** Teeter as a packed program needs it. `lacking` names the optional libraries that are not installed. */
export async function ownParts(addon: string): Promise<{ contents: Contents; lacking: string[] }> {
  const contents = new Contents()
  const [teeter, loader] = await Promise.all([bundleOf('repl/pack/packed/entry.ts'), bundleOf('repl/bundle/load.ts')])
  addTeeterEntries(contents, installation().root)
  contents.write(ownPath('dist/teeter.js'), forLoader(teeter.code))
  contents.write(ownPath('dist/load.js'), loader.code)
  contents.write(ownPath('dist/stamp'), 'packed')
  addFonts(contents)
  addAddon(contents, addon)
  return { contents, lacking: addLibraries(contents, teeter.imports) }
}
