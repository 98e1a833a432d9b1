import { AsyncLocalStorage } from 'node:async_hooks'
import { atomically } from './batch'

/**
 * `script` is one run of a script and `prompt` one entry. `user` is the person at the window.
 * `program` is all else: Teeter itself, or a Node program that imports it.
 */
export type ScopeKind = 'script' | 'prompt' | 'user' | 'program'

/** A `pending` scope's changes to what others own are seen by itself alone, until it publishes them. */
export type ScopeStatus = 'pending' | 'active' | 'undone' | 'ended'

/** Something that a scope did and can take back. */
export interface Effect {
  /** A pending scope went public. */
  publish?(): void
  undo(): void
  /** Without this the effect is forgotten once undone. */
  redo?(): void
  /** The scope is over for good. Without this, `undo` serves. */
  end?(): void
  /** It will never be taken back, so what it covers can go. */
  settle?(): void
}

const storage = new AsyncLocalStorage<Scope>()
const pending = new Set<Scope>()

/** The owner of whatever code does while it runs in it, also in its callbacks and after an `await`. */
export class Scope {
  status: ScopeStatus
  /** True until the owner's top-level code has finished. Its callbacks come after. */
  starting = true
  private settled = false
  /** In the order they happened. */
  readonly effects: Set<Effect> = new Set()

  constructor(
    readonly kind: ScopeKind,
    /** For people: a script's path, or an entry's number. */
    readonly label: string,
    /** The run that this one is to replace. Until it has, this one is pending. */
    public replaces: Scope | null = null,
  ) {
    this.status = replaces ? 'pending' : 'active'
    if (replaces) pending.add(this)
  }

  /** What the user and the program do is never taken back, so nothing is recorded for them. */
  get reversible(): boolean {
    return !this.settled && (this.kind === 'script' || this.kind === 'prompt')
  }

  /** Whether its callbacks should still be called. */
  get alive(): boolean {
    return this.status === 'active' || this.status === 'pending'
  }

  run<T>(code: () => T): T {
    return storage.run(this, code)
  }

  /**
   * Records an effect that has just happened. Call `forget` when it is over by itself, so the journal stays bounded.
   * Code that outlives its scope, in a promise for instance, has its effects taken back at once.
   */
  own(effect: Effect): void {
    if (!this.reversible) return
    if (this.status !== 'ended') this.effects.add(effect)
    if (!this.alive) effect.undo()
  }

  forget(effect: Effect): void {
    this.effects.delete(effect)
  }

  publish(): void {
    if (this.status !== 'pending') return
    this.status = 'active'
    this.replaces = null
    pending.delete(this)
    this.visit([...this.effects], (effect) => effect.publish?.())
  }

  undo(): void {
    if (this.status !== 'active') return
    this.status = 'undone'
    this.visit([...this.effects].reverse(), (effect) => {
      effect.undo()
      if (!effect.redo) this.forget(effect)
    })
  }

  redo(): void {
    if (this.status !== 'undone') return
    this.status = 'active'
    this.visit([...this.effects], (effect) => effect.redo?.())
  }

  /** Disposes of all that the scope owns. For a pending scope this is the rollback. */
  end(): void {
    const wasUndone = this.status === 'undone'
    this.status = 'ended'
    this.replaces = null
    pending.delete(this)
    this.visit([...this.effects].reverse(), (effect) => {
      if (effect.end) effect.end()
      else if (!wasUndone) effect.undo()
    })
    this.effects.clear()
  }

  /** Makes what the scope did permanent, which bounds the journal. It stays alive. */
  settle(): void {
    this.settled = true
    for (const effect of this.effects) effect.settle?.()
    this.effects.clear()
  }

  private visit(effects: Effect[], act: (effect: Effect) => void): void {
    programScope.run(() => atomically(() => effects.forEach(act)))
  }
}

export const programScope: Scope = new Scope('program', 'the program')
export const userScope: Scope = new Scope('user', 'the user')

export function currentScope(): Scope {
  return storage.getStore() ?? programScope
}

/** Lets the common read skip asking who is looking. */
export function anyScopePending(): boolean {
  return pending.size > 0
}
