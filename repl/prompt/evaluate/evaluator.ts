import { Scope } from '../../../runtime/journal/scope'
import { type CompiledEntry, compileEntry } from './compile-entry'
import { runEntry } from './run-entry'
import { Variables } from './variables'

/** A piece of code that the prompt has run, whether it succeeded or failed. */
export interface Entry {
  /** Counts from 1. */
  readonly number: number
  /** As standard TypeScript, if it compiled. */
  readonly source: string
  /** The script that it comes from, where its imports start. */
  readonly file?: string | undefined
  /** Owns all that it did. */
  readonly scope: Scope
  readonly ok: boolean
  readonly value?: unknown
  /** Whether `value` is worth printing. */
  readonly answered?: boolean
  readonly error?: unknown
  /** The variables that it introduced. */
  readonly declared: readonly string[]
  /** It failed after it had changed something. */
  readonly rolledBack?: boolean
}

/** Runs each entry as a transaction, so that the window shows the effects of the successful entries only. */
export class Evaluator {
  readonly variables: Variables = new Variables()
  private readonly running = new Map<Scope, (reason: unknown) => void>()
  private count = 0

  get busy(): boolean {
    return this.running.size > 0
  }

  async evaluate(source: string, file?: string): Promise<Entry> {
    const number = ++this.count
    const scope = new Scope('prompt', `entry ${number}`)
    let compiled: CompiledEntry | undefined
    try {
      compiled = compileEntry(source, scope.label)
      const { standard, imports, asks } = compiled
      const fresh = compiled.assigned.filter((name) => !this.variables.isDeclared(name) && !(name in globalThis))
      const declared = [
        ...compiled.declared.keys(),
        ...imports.flatMap(({ names }) => names.map(({ as }) => as)),
        ...fresh,
      ]
      const [value] = (await this.run(compiled, scope, file)) ?? []
      scope.starting = false
      const answered = asks || value !== undefined
      return { number, source: standard, file, scope, ok: true, value, answered, declared }
    } catch (error) {
      const rolledBack = scope.effects.size > 0
      scope.undo()
      scope.end()
      return { number, source: compiled?.standard ?? source, scope, ok: false, error, declared: [], rolledBack }
    } finally {
      this.running.delete(scope)
      this.variables.finish(scope)
    }
  }

  /** Fails the entry that runs in `scope`, or every running entry. Says whether there was one. */
  abandon(reason: unknown, scope?: Scope): boolean {
    const found = [...this.running].filter(([owner]) => !scope || owner === scope)
    for (const [, fail] of found) fail(reason)
    return found.length > 0
  }

  private run(compiled: CompiledEntry, scope: Scope, file: string | undefined): Promise<[unknown] | undefined> {
    return new Promise((resolve, reject) => {
      this.running.set(scope, reject)
      // Stopping an endless loop unwinds the whole stack, so nothing of ours may be on it.
      setImmediate(() => scope.alive && scope.run(() => runEntry(compiled, this.variables, file)).then(resolve, reject))
    })
  }
}
