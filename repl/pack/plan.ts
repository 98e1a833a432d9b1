import { existsSync, readFileSync, realpathSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import path from 'node:path'
import { TeeterError } from '../../runtime/errors/teeter-error'
import { CompileError } from '../compile/compile-error'
import { parseJson } from '../compile/json'
import { compileModule } from '../compile/module-code'
import { offsetAt, positionAt } from '../compile/positions'
import { decodeSource } from '../compile/source-text'
import { parseTranspiled } from '../compile/syntax'
import { transpile } from '../compile/transpile'
import { foldersFrom } from '../installation'
import { shortPath } from '../report/output'
import { isSourceFile, resolveImport } from '../scripts/resolve'
import { SourceFiles } from '../scripts/source-files'
import { Contents } from './contents'
import { DataFiles } from './data-files'
import { kindOf } from './folders'
import { isInstalled, Packages, packageNameOf } from './packages'
import { COMPILED } from './packed/manifest'
import { type Reference, referencesIn } from './references'
import { asPath, UNKNOWN } from './static-paths'

/** What of the user's goes into the executable. */
export interface Plan {
  readonly contents: Contents
  /** The user's own files, code and data. */
  readonly files: readonly string[]
  /** The names of the npm packages. */
  readonly packages: readonly string[]
  /** What is not included, and what to do about it. */
  readonly warnings: readonly string[]
}

export interface PlanOptions {
  /** More files, folders or packages, as given to --include. */
  readonly includes?: readonly string[]
  /** The executable, whose last version a folder may hold. */
  readonly output?: string
}

/** The fields of a package.json that decide how Node finds and loads files. Its scripts and settings stay at home. */
const RESOLUTION_FIELDS = ['name', 'version', 'type', 'main', 'exports', 'imports']

class Planner {
  readonly contents: Contents = new Contents()
  readonly warnings: Set<string> = new Set()
  readonly modules: Set<string> = new Set()
  readonly data: DataFiles
  readonly packages: Packages = new Packages(this.contents, {
    onLinked: (name, from) => this.addLinkedPackage(name, from),
    onMissing: (name, neededBy) => this.warnings.add(`${neededBy} needs the package ${name}, which is not installed.`),
  })
  private readonly sources = new SourceFiles()
  private readonly computedImports: Array<[pattern: string, place: string]> = []

  constructor(private readonly script: string) {
    this.data = new DataFiles(this.contents, path.dirname(script), (file) => this.addPossibleModule(file))
  }

  addModule(file: string): void {
    if (this.modules.has(file)) return
    this.modules.add(file)
    this.contents.copy(file)
    const source = decodeSource(this.sources.read(file)!, file)
    if (/\.json$/i.test(file)) return void parseJson(source, file)
    this.contents.write(file + COMPILED, JSON.stringify(compileModule(source, file)))
    const transpiled = transpile(source, file)
    for (const reference of referencesIn(parseTranspiled(transpiled, source, file), file)) {
      const locate = (): { line: number; column: number } => {
        const { line, column } = positionAt(transpiled.code, reference.offset)
        return transpiled.originalPosition(line, column)
      }
      const place = (): string => `${shortPath(file)}:${locate().line}`
      try {
        if (['static', 'import', 'require'].includes(reference.use)) this.followImport(reference, file, place)
        else this.data.consider(reference, place)
      } catch (error) {
        if (!(error instanceof TeeterError)) throw error
        if (reference.use === 'static')
          throw new CompileError(error.message, file, source, offsetAt(source, locate()), { name: 'ImportError' })
        // The program may be ready for that, as when a package is optional.
        this.warnings.add(`${place()}: ${error.message}`)
      }
    }
  }

  include(given: string, output: string | undefined): void {
    const file = path.resolve(given)
    if (kindOf(file)) this.data.include(file, output)
    else if (path.isAbsolute(given) || given.startsWith('.') || !this.packages.add(given, path.dirname(this.script)))
      throw new TeeterError(`--include ${given}: there is no such file, folder or package.`)
  }

  /** Adds what could be told only once all else was known. */
  finish(): void {
    for (const [file, bytes] of this.sources.seen) if (bytes instanceof Buffer) this.contents.follow(file)
    for (const module of this.modules) this.addPackageJsonOf(module)
    for (const [pattern, place] of this.computedImports) {
      if (path.isAbsolute(pattern) && this.data.covers(pattern)) continue
      const what = pattern === UNKNOWN ? '' : ` (${shortPath(pattern)})`
      this.warnings.add(`${place}: an import is computed${what}. Name its files or packages with --include.`)
    }
    for (const warning of this.data.finish()) this.warnings.add(warning)
  }

  /** A file that was named as data may be a plug-in or a worker's script, or only look like code. */
  private addPossibleModule(file: string): void {
    if (!isSourceFile(file) || /\.(json|d\.[cm]?ts)$/i.test(file)) return
    try {
      this.addModule(this.contents.follow(file))
    } catch (error) {
      if (!(error instanceof CompileError || error instanceof TeeterError)) throw error
      this.warnings.add(`${shortPath(file)} is included, but not all that it imports: ${error.message}`)
    }
  }

  private followImport({ text, use }: Reference, importer: string, place: () => string): void {
    const folder = path.dirname(importer)
    if (use !== 'static' && text.includes(UNKNOWN)) {
      this.computedImports.push([text.startsWith('.') ? path.join(folder, text) : asPath(text), place()])
      return
    }
    this.addImport(text, folder, use === 'require' ? 'require' : 'import')
  }

  private addImport(specifier: string, folder: string, by: 'import' | 'require'): void {
    if (isBuiltin(specifier)) return
    // A script gets the running Teeter. A worker's script has Node look for it.
    if (packageNameOf(specifier) === 'teeter') return void this.packages.add('teeter', folder)
    const target = resolveImport(specifier, folder, by, this.sources)
    const file = target.local ? target.file : target.id
    if (!target.local && !existsSync(file)) throw new TeeterError(`Cannot find '${specifier}'.`)
    const isBare = !/^[.#]|^file:/.test(specifier) && !path.isAbsolute(specifier)
    if (!target.local && isInstalled(file)) {
      const inner = file.split(`${path.sep}node_modules${path.sep}`).at(-1)!.replaceAll(path.sep, '/')
      const name = packageNameOf(isBare ? specifier : inner)
      if (!this.packages.add(name, folder) && !this.packages.add(packageNameOf(inner), path.dirname(file)))
        this.contents.copy(file)
      return
    }
    if (isBare) this.packages.locate(packageNameOf(specifier), folder)
    if (file.endsWith('.node')) this.contents.copy(file)
    else if (target.local) this.addModule(file)
    else this.data.add(file)
  }

  private addLinkedPackage(name: string, from: string): void {
    try {
      this.addImport(name, from, 'import')
      this.addImport(name, from, 'require')
    } catch (error) {
      if (!(error instanceof TeeterError)) throw error
      this.warnings.add(`${name} is a linked folder with no main file. Name its files with --include.`)
    }
  }

  private addPackageJsonOf(module: string): void {
    const file = foldersFrom(path.dirname(module))
      .map((folder) => path.join(folder, 'package.json'))
      .find((candidate) => existsSync(candidate))
    if (!file || this.contents.entries.has(file)) return
    const manifest = Object(parseJson(decodeSource(readFileSync(file), file), file))
    const fields = RESOLUTION_FIELDS.map((field) => [field, manifest[field]])
    this.contents.write(file, JSON.stringify(Object.fromEntries(fields)))
  }
}

/** Finds what a script needs without running it. Throws a `CompileError` where `teeter run` would fail at once. */
export function planFor(script: string, { includes = [], output }: PlanOptions = {}): Plan {
  const planner = new Planner(script)
  const { contents, modules, data, packages, warnings } = planner
  contents.follow(script)
  planner.addModule(realpathSync(script))
  for (const given of includes) planner.include(given, output)
  planner.finish()
  return {
    contents,
    files: [...new Set([...modules, ...data.files])],
    packages: [...new Set(packages.added.values())],
    warnings: [...warnings],
  }
}
