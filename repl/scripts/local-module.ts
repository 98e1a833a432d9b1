import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { compileFunction } from 'node:vm'
import { didYouMean } from '../../runtime/errors/suggest'
import { currentScope, type Scope } from '../../runtime/journal/scope'
import type { ClassInfo } from '../../runtime/reload/classes'
import { runStores } from '../../runtime/reload/keep'
import { compileCached } from '../compile/cache'
import { positionBeforeEdits } from '../compile/code-editor'
import { claimCode, registerCode } from '../compile/code-registry'
import { CompileError } from '../compile/compile-error'
import { parseJson } from '../compile/json'
import { type ImportedName, LOADER, type ModuleCode, type Request } from '../compile/module-code'
import { offsetAt, type Position, type PositionMap, positionMap } from '../compile/positions'
import type { TopLevelName } from '../compile/top-level'
import { type Namespace, namespaceOf, teeterExports } from './packages'

/** What a module needs of the graph that it is part of. */
export interface Loader {
  /** Whether the prompt can reach the modules' top-level variables. */
  readonly exposed: boolean
  import(specifier: string, directory: string): Promise<Namespace>
  requireFrom(directory: string): NodeJS.Require
  resolveUrl(specifier: string, directory: string): string
  /** An exported variable was assigned to. */
  renewImports(): void
}

/** Whatever can be imported. Until it has run, its namespace may lack names or values. */
export interface Importable {
  readonly namespace: Namespace
}

/** A top-level variable of a running module. Before its declaration has run, `get` and `set` throw. */
export interface ModuleVariable extends TopLevelName {
  get(): unknown
  /** Does nothing to an import or a constant. */
  set(value: unknown): void
}

type Accessors = [read: (index: number) => unknown, write: (index: number, value: unknown) => void]

type Steps = Generator<void, void> | AsyncGenerator<void, void>

/** One of the user's files, in one run. */
export class LocalModule implements Importable {
  namespace: Namespace = Object.create(null)
  /** One for each of `requests`. */
  readonly dependencies: Importable[] = []
  readonly commonJs: { exports: unknown } = { exports: {} }
  /** It is the script, and not a file that the script imports. */
  isMain = false
  private readonly compiled: ModuleCode | undefined
  private readonly originalPosition: PositionMap
  private setters: ReadonlyArray<(value: unknown) => void> = []
  private accessors: Accessors | undefined
  private body: ((this: unknown) => Steps) | undefined
  private steps: Steps | undefined
  private filename = ''
  private scope: Scope | undefined

  constructor(
    readonly file: string,
    readonly source: string,
    private readonly loader: Loader,
  ) {
    if (/\.json$/i.test(file)) this.commonJs.exports = parseJson(source, file)
    else this.compiled = compileCached(source, file, loader.exposed)
    this.originalPosition = positionMap(this.compiled?.mappings ?? '')
  }

  get requests(): readonly Request[] {
    return this.compiled?.requests ?? []
  }

  get awaits(): boolean {
    return this.compiled?.awaits ?? false
  }

  /** What `require` gives, and what the prompt sees of a script. */
  get exports(): unknown {
    return this.compiled?.hasExports ? this.namespace : this.commonJs.exports
  }

  /** Nothing unless it is code that was compiled for the prompt, and has started. */
  variables(): ModuleVariable[] | undefined {
    if (!this.accessors) return undefined
    const [read, write] = this.accessors
    return this.compiled!.names!.map((declared, index) => ({
      ...declared,
      get: () => read(index),
      set: (value) => {
        write(index, value)
        if (this.compiled!.hasExports) this.loader.renewImports()
      },
    }))
  }

  /** The next save moves kept instances of `made` to the file's class of that name. */
  noteClass(made: { name: unknown; prototype: object }, info: ClassInfo): void {
    runStores.get(this.scope!)?.states.classes.define(made, this.file, info)
  }

  /** An error at one of the module's imports. */
  importError(message: string, at: Position): CompileError {
    const offset = offsetAt(this.source, this.originalPosition(at.line, at.column))
    return new CompileError(message, this.file, this.source, offset, { name: 'ImportError' })
  }

  /** Hands the code to V8. */
  define(isMain: boolean): void {
    this.isMain = isMain
    if (!this.compiled) return
    const { code, insertions } = this.compiled
    const originalPosition: PositionMap = (line, column) => {
      const before = positionBeforeEdits({ line, column }, insertions)
      return this.originalPosition(before.line, before.column)
    }
    this.filename = registerCode({ file: this.file, source: this.source, originalPosition }, this.loader)
    const ambient = this.ambientNames(code)
    const define = compileFunction(code, Object.keys(ambient), { filename: this.filename, lineOffset: -1 })
    this.body = define(...Object.values(ambient))
  }

  /**
   * Creates the module's variables and functions without running its code. After a top-level `await`, the module
   * continues in the scope that called this.
   */
  instantiate(): void {
    if (!this.body || this.steps) return
    this.scope = currentScope()
    claimCode(this.filename, this.compiled!.code, this.scope)
    this.steps = this.body.call(this.compiled?.hasExports ? undefined : this.commonJs.exports)
    void this.steps.next()
  }

  /** Runs the module's code. Its dependencies have run, but for those in a cycle with it. */
  run(): Promise<void> | undefined {
    this.requests.forEach((request, index) => {
      this.checkImports(request, this.dependencies[index]!.namespace)
      this.reexport(request, this.dependencies[index]!)
    })
    this.loader.renewImports()
    const finish = (): undefined => {
      if (!this.compiled?.hasExports) this.namespace = namespaceOf(this.commonJs.exports)
      this.loader.renewImports()
    }
    const step = this.steps?.next()
    return step instanceof Promise ? step.then(finish) : finish()
  }

  /** Copies the current values of what it imports into its variables. */
  renewImports(): void {
    let next = 0
    this.requests.forEach(({ imports }, index) => {
      const { namespace } = this.dependencies[index]!
      for (const { name } of imports) {
        const set = this.setters[next++]
        try {
          set?.(name === '*' ? namespace : namespace[name])
        } catch {
          // Its declaration has not been reached yet.
        }
      }
    })
  }

  private checkImports({ specifier, imports }: Request, namespace: Namespace): void {
    const missing = imports.find(({ name }) => name !== '*' && !(name in namespace))
    if (!missing) return
    const hint = didYouMean(missing.name, Object.keys(namespace))
    throw this.importError(`'${specifier}' has no export named '${missing.name}'.${hint}`, missing.at)
  }

  private reexport({ reexports, reexportsAll }: Request, from: Importable): void {
    const all = reexportsAll ? Object.keys(from.namespace).filter((name) => name !== 'default') : []
    const names: Array<Omit<ImportedName, 'at'>> = [...reexports, ...all.map((name) => ({ name, as: name }))]
    for (const { name, as } of names) {
      if (as in this.namespace && !reexports.some((named) => named.as === as && named.name === name)) continue
      this.defineExport(as, () => (name === '*' ? from.namespace : from.namespace[name]))
    }
  }

  private defineExport(name: string, get: () => unknown): void {
    Object.defineProperty(this.namespace, name, { get, enumerable: true, configurable: true })
  }

  /** They are parameters of a function around the module, so its own declarations shadow them. */
  private ambientNames(code: string): Namespace {
    const { file, loader, isMain } = this
    const directory = path.dirname(file)
    const teeter = teeterExports()
    const mentioned = new Set(code.match(/[\w$]+/g))
    const used = Object.keys(teeter).filter((name) => mentioned.has(name) && name !== 'default')
    const hooks = {
      meta: {
        url: pathToFileURL(file).href,
        filename: file,
        dirname: directory,
        main: isMain,
        resolve: (specifier: string): string => loader.resolveUrl(specifier, directory),
      },
      link: (getters: Array<[string, () => unknown]>, setters: Array<(value: unknown) => void>): void => {
        for (const [name, get] of getters) this.defineExport(name, get)
        this.setters = setters
      },
      expose: (...accessors: Accessors): void => {
        this.accessors = accessors
      },
      class: this.noteClass.bind(this),
      changed: <T>(value: T): T => {
        loader.renewImports()
        return value
      },
    }
    return {
      ...Object.fromEntries(used.map((name) => [name, teeter[name]])),
      [LOADER]: Object.assign((specifier: unknown) => loader.import(String(specifier), directory), hooks),
      require: Object.assign(loader.requireFrom(directory), { main: isMain ? this.commonJs : undefined }),
      module: this.commonJs,
      exports: this.commonJs.exports,
      __filename: file,
      __dirname: directory,
    }
  }
}
