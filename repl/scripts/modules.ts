import { realpathSync } from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { TeeterError } from '../../runtime/errors/teeter-error'
import { currentScope, type Scope } from '../../runtime/journal/scope'
import { decodeSource } from '../compile/source-text'
import type { SourceFile } from '../types/protocol'
import { type Importable, type Loader, LocalModule } from './local-module'
import { importPackage, type Namespace, requirePackage } from './packages'
import { resolveImport, type Target } from './resolve'
import { SourceFiles } from './source-files'

class PackageModule implements Importable {
  namespace: Namespace = {}

  constructor(readonly id: string) {}

  run(): Promise<void> | undefined {
    const take = (namespace: Namespace): undefined => {
      this.namespace = namespace
    }
    const loaded = importPackage(this.id)
    return loaded instanceof Promise ? loaded.then(take) : take(loaded)
  }
}

type Module = LocalModule | PackageModule

/** The result of starting a module: what to wait for, or what it threw. */
interface Outcome {
  pending?: Promise<void> | undefined
  thrown?: [unknown]
}

/** Runs `steps` at once as far as it can, and waits only where one of them gives a promise. */
function drive(steps: Iterator<Promise<void>>): Promise<void> | undefined {
  const { done, value } = steps.next()
  return done ? undefined : value.then(() => drive(steps))
}

/** Keeps a graph alive while code can still run in its scope, since errors are traced to their lines through it. */
const graphsOf = new WeakMap<Scope, Set<ModuleGraph>>()

/** The modules of one run. Each local file runs once in a graph, and afresh in the next. */
export class ModuleGraph implements Loader {
  private readonly modules = new Map<string, Module>()
  /** Dependencies before those that import them. */
  readonly linked: LocalModule[] = []
  private readonly outcomes = new Map<Module, Outcome>()

  constructor(
    readonly files: SourceFiles = new SourceFiles(),
    readonly exposed: boolean = false,
  ) {}

  /** The user's files that were loaded, each after those that it imports. */
  get sources(): SourceFile[] {
    return this.linked.map(({ file, source }) => ({ file, source }))
  }

  /** Compiles a script with all that it imports, and runs nothing. */
  compileScript(file: string): LocalModule {
    const bytes = this.files.read(file)
    if (!bytes) throw new TeeterError(`There is no file ${file}.`)
    return this.load({ local: true, file: realpathSync(file) }, true) as LocalModule
  }

  /** Runs a module after its dependencies. Without a top-level `await` among them, it is done on return. */
  evaluate(module: Module): Promise<void> | undefined {
    const scope = currentScope()
    graphsOf.set(scope, (graphsOf.get(scope) ?? new Set<ModuleGraph>()).add(this))
    for (const linked of this.linked) linked.instantiate()
    return drive(this.evaluation(module, new Set()))
  }

  async import(specifier: string, directory: string): Promise<Namespace> {
    const module = this.load(resolveImport(specifier, directory, 'import', this.files))
    await this.evaluate(module)
    return module.namespace
  }

  /** For an import that cannot be waited for. */
  importNow(specifier: string, directory: string): Namespace {
    const module = this.load(resolveImport(specifier, directory, 'import', this.files))
    if (!this.evaluate(module)) return module.namespace
    throw new TeeterError(`'${specifier}' has a top-level await and is still loading. Try again.`)
  }

  requireFrom(directory: string): NodeJS.Require {
    const require = (specifier: string): unknown => {
      const target = resolveImport(specifier, directory, 'require', this.files)
      if (!target.local) return requirePackage(target.id)
      const module = this.load(target) as LocalModule
      if (module.awaits || this.evaluate(module)) {
        throw new TeeterError(`'${specifier}' has a top-level await, so it needs import instead of require.`)
      }
      return module.exports
    }
    const resolve = (specifier: string): string => this.resolve(specifier, directory, 'require')
    return Object.assign(require, createRequire(path.join(directory, 'script.js')), { resolve })
  }

  resolveUrl(specifier: string, directory: string): string {
    // As in Node, a relative path need not be a module or exist: it may be a picture's.
    if (/^\.{0,2}\//.test(specifier)) return new URL(specifier, pathToFileURL(directory + path.sep)).href
    const resolved = this.resolve(specifier, directory, 'import')
    return path.isAbsolute(resolved) ? pathToFileURL(resolved).href : resolved
  }

  renewImports(): void {
    for (const module of this.linked) module.renewImports()
  }

  private resolve(specifier: string, directory: string, by: 'import' | 'require'): string {
    const target = resolveImport(specifier, directory, by, this.files)
    return target.local ? target.file : target.id
  }

  private load(target: Target, isMain: boolean = false): Module {
    const key = target.local ? target.file : target.id
    const known = this.modules.get(key)
    if (known) return known
    const source = target.local && decodeSource(this.files.read(key) ?? Buffer.alloc(0), key)
    const module = source === false ? new PackageModule(key) : new LocalModule(key, source, this)
    this.modules.set(key, module)
    if (module instanceof PackageModule) return module
    try {
      this.loadDependencies(module)
      module.define(isMain)
    } catch (error) {
      this.modules.delete(key)
      throw error
    }
    this.linked.push(module)
    return module
  }

  private loadDependencies(module: LocalModule): void {
    for (const { specifier, at } of module.requests) {
      try {
        module.dependencies.push(this.load(resolveImport(specifier, path.dirname(module.file), 'import', this.files)))
      } catch (error) {
        throw error instanceof TeeterError ? module.importError(error.message, at) : error
      }
    }
  }

  private *evaluation(module: Module, visited: Set<Module>): Generator<Promise<void>> {
    if (visited.has(module)) return
    visited.add(module)
    if (module instanceof LocalModule && !this.outcomes.has(module)) {
      for (const dependency of module.dependencies) yield* this.evaluation(dependency as Module, visited)
    }
    const { thrown, pending } = this.outcomes.get(module) ?? this.start(module)
    if (thrown) throw thrown[0]
    if (pending) yield pending
  }

  private start(module: Module): Outcome {
    const outcome: Outcome = {}
    this.outcomes.set(module, outcome)
    try {
      outcome.pending = module.run()?.then(() => {
        outcome.pending = undefined
      })
    } catch (error) {
      outcome.thrown = [error]
    }
    return outcome
  }
}
