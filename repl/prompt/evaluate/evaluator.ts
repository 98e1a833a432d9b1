import { Scope } from '../../../runtime/journal/scope'
import { type CompiledEntry, compileEntry, type Excerpt } from './compile-entry'
import { runEntry } from './run-entry'
import type { ScriptVariables } from './script-variables'
import { Variables } from './variables'

/** Where an entry comes from and runs. */
export interface Placement {
  /** The script that it comes from, where its imports start. */
  readonly file?: string | undefined
  /** It runs in this file's top-level scope. */
  readonly inside?: ScriptVariables | undefined
  /** It is a statement of that file, as an editor has it. */
  readonly excerpt?: Excerpt | undefined
}

/** A piece of code that the prompt has run, whether it succeeded or failed. */
export interface Entry {
  /** Counts from 1. */
  readonly number: number
  /** As standard TypeScript, if it compiled. */
  readonly source: string
  /** The script that it comes from, where its imports start. */
  readonly file?: string | undefined
  /** It ran in the top-level scope of `file`. */
  readonly inside?: boolean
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

  async evaluate(source: string, { inside, excerpt, file = inside?.file }: Placement = {}): Promise<Entry> {
    const variables = inside ?? this.variables
    const number = ++this.count
    const scope = new Scope('prompt', `entry ${number}`)
    let compiled: CompiledEntry | undefined
    try {
      compiled = compileEntry(source, scope.label, excerpt)
      const { standard, imports, asks } = compiled
      const fresh = compiled.assigned.filter((name) => !variables.isDeclared(name) && !(name in globalThis))
      const declared = [
        ...compiled.declared.keys(),
        ...imports.flatMap(({ names }) => names.map(({ as }) => as)),
        ...fresh,
      ]
      const entry = compiled
      const result = await this.run(scope, () => runEntry(entry, variables, file, inside))
      // Beside a declaration, an editor shows what was declared.
      const shown = excerpt && [...entry.declared.keys()].at(-1)
      const [value] = result ?? (shown ? [variables.peek(shown)] : [])
      scope.starting = false
      const answered = asks || value !== undefined
      return { number, source: standard, file, inside: Boolean(inside), scope, ok: true, value, answered, declared }
    } catch (error) {
      const rolledBack = scope.effects.size > 0
      scope.undo()
      scope.end()
      return { number, source: compiled?.standard ?? source, scope, ok: false, error, declared: [], rolledBack }
    } finally {
      this.running.delete(scope)
      variables.finish(scope)
    }
  }

  /** Fails the entry that runs in `scope`, or every running entry. Says whether there was one. */
  abandon(reason: unknown, scope?: Scope): boolean {
    const found = [...this.running].filter(([owner]) => !scope || owner === scope)
    for (const [, fail] of found) fail(reason)
    return found.length > 0
  }

  private run<T>(scope: Scope, start: () => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.running.set(scope, reject)
      // Stopping an endless loop unwinds the whole stack, so nothing of ours may be on it.
      setImmediate(() => scope.alive && scope.run(start).then(resolve, reject))
    })
  }
}
