import { AsyncLocalStorage } from 'node:async_hooks'
import { afterStep, atomically, currentStep } from './batch'

/**
 * `script` is one run of a script and `prompt` one entry. `user` is the person at the window.
 * `program` is all else: Teeter itself, or a Node program that imports it.
 */
export type ScopeKind = 'script' | 'prompt' | 'user' | 'program'

/** A `pending` scope's changes to what other scopes own are visible only to it until it publishes them. */
export type ScopeStatus = 'pending' | 'active' | 'undone' | 'ended'

/** Something that a scope did and can take back. */
export interface Effect {
  /** Called when a pending scope is published. */
  publish?(): void
  undo(): void
  /** Without this the effect is forgotten once undone. */
  redo?(): void
  /** Called when the scope ends permanently. It defaults to `undo`. */
  end?(): void
  /** Called when the effect can no longer be undone, so that what it hides can be dropped. */
  settle?(): void
  /** Follows `undo` and `end` once the scope's own clean-up code has run, which may still need the effect. */
  afterCleanUp?(): void
}

/**
 * How code came to run. A `main` call is a top level, which the next run repeats. A `callback` is not repeated, so it
 * may finish after a save. A `stray` call is a package calling into a run that has ended.
 */
export type CallKind = 'main' | 'callback' | 'stray'

/** One call of user code, with all that it goes on to do after an `await`. */
export class Call {
  /** Its result is awaited, so the events that it waits for may still arrive after a save. */
  awaited = false
  /** One of its waits has been rejected because its run was over. */
  cancelled = false
  /** A save closed a dialog that it was waiting for. */
  unanswered = false
  /** What atoms held before it first wrote to them. */
  found: Map<object, unknown> | undefined
  /** The calls into other scopes' code that were made inside it. */
  guests: WeakMap<Scope, Call> | undefined

  constructor(
    readonly scope: Scope,
    readonly kind: CallKind,
  ) {}

  run<T>(code: () => T): T {
    return storage.run(this, code)
  }
}

const storage = new AsyncLocalStorage<Call>()
const pending = new Set<Scope>()

/** Owns the effects of the code that runs in it, including that code's callbacks and what follows an `await`. */
export class Scope {
  status: ScopeStatus
  /** True until the owner's top-level code has finished. Its callbacks come after. */
  starting = true
  /** The JavaScript that it ran, by which its functions and its literals are recognised. */
  code = ''
  /** Shared by the good runs of a script since its last reset. */
  runs: { latest: Scope } = { latest: this }
  /** For a resource's scope: the run or the entry whose code made it. */
  maker: Scope | undefined
  private settled = false
  private readonly main = new Call(this, 'main')
  private collected: Effect[] | undefined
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

  /** The run that is on screen in its place. */
  get successor(): Scope | undefined {
    const { latest } = this.runs
    return latest !== this && latest.alive ? latest : undefined
  }

  run<T>(code: () => T): T {
    const call = storage.getStore()
    return call?.scope === this ? code() : this.main.run(code)
  }

  /** Runs `code` in the scope, and adds to `effects` those that it owns meanwhile, for ending them sooner. */
  collect<T>(effects: Effect[], code: () => T): T {
    const outer = this.collected
    this.collected = effects
    try {
      return this.run(code)
    } finally {
      this.collected = outer
    }
  }

  /** Ends some of its effects early. The scope stays alive. */
  endEarly(effects: readonly Effect[]): void {
    const standing = effects.filter((effect) => this.effects.delete(effect) || !this.reversible)
    this.retract(standing, (effect) => (effect.end ? effect.end() : effect.undo()))
  }

  /**
   * Records an effect that has just happened. Call `forget` when it is over by itself, so the journal stays bounded.
   * Code that outlives its scope, in a promise for instance, has its effects taken back at once.
   */
  own(effect: Effect): void {
    this.collected?.push(effect)
    if (!this.reversible) return
    if (this.status !== 'ended') this.effects.add(effect)
    if (!this.alive) effect.undo()
  }

  /** Keeps something attached for as long as the scope stands. `attach` returns what detaches it, and so does this. */
  hold(attach: () => () => void): () => void {
    let detach = attach()
    const effect: Effect = {
      undo: () => detach(),
      redo() {
        detach = attach()
      },
    }
    this.own(effect)
    return () => {
      detach()
      this.forget(effect)
    }
  }

  /** A pending run is notified only about what it owns. For everything else, the run that it replaces still listens. */
  hears(owner: Scope): boolean {
    return this.status === 'active' || (this.status === 'pending' && this === owner)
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
    this.retract([...this.effects], (effect) => {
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
    this.retract([...this.effects], (effect) => {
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

  private retract(effects: readonly Effect[], act: (effect: Effect) => void): void {
    this.visit(effects.toReversed(), act)
    const last = effects.filter(({ afterCleanUp }) => afterCleanUp)
    afterStep(() => this.visit(last, (effect) => effect.afterCleanUp!()))
  }

  private visit(effects: Effect[], act: (effect: Effect) => void): void {
    programScope.run(() => atomically(() => effects.forEach(act)))
  }
}

export const programScope: Scope = new Scope('program', 'the program')
export const userScope: Scope = new Scope('user', 'the user')

/** Holds what packages keep going for all runs, such as a shared clock. */
export const packageScope: Scope = new Scope('program', 'the program')

const outsideAnyScope = new Call(programScope, 'main')

/** The scope whose code is on the stack, and whether a package called that code. */
export type AuthorFinder = () => { readonly scope: Scope; readonly viaPackage: boolean } | undefined

let findAuthor: AuthorFinder | undefined
/** Reading the stack takes microseconds, so the result is cached for a whole step. */
const lookedUp = new WeakMap<WeakKey, Map<Call, Call>>()

export function setAuthorFinder(finder: AuthorFinder): void {
  findAuthor = finder
}

function callOfAuthor(host: Call): Call {
  const author = findAuthor?.()
  const { scope } = host
  if (!author || author.scope === scope || author.scope === scope.maker) return host
  const { alive, kind, label } = author.scope
  if (scope.maker && scope.alive && !alive) return host
  // A run may call a function of the prompt's or of another script, and stays the owner of what that does.
  if (!scope.alive && !author.viaPackage && (kind !== 'script' || label !== scope.label)) return host
  const guest = host.guests?.get(author.scope) ?? new Call(author.scope, host.kind)
  host.guests = (host.guests ?? new WeakMap()).set(author.scope, guest)
  return guest
}

/**
 * The async context identifies the call, unless its scope serves many runs or has ended. A queue or a connection calls
 * every run's functions in the context where it was created, so in those cases the stack decides.
 */
export function currentCall(): Call {
  const host = storage.getStore() ?? outsideAnyScope
  const { scope } = host
  if (scope.alive && !scope.maker && scope !== packageScope) return host
  const step = currentStep()
  if (!step) return callOfAuthor(host)
  const known = lookedUp.get(step) ?? new Map<Call, Call>()
  if (!known.has(host)) lookedUp.set(step, known.set(host, callOfAuthor(host)))
  return known.get(host)!
}

export function currentScope(): Scope {
  return currentCall().scope
}

/** Whether a call was in progress when a save replaced its run, and is allowed to finish. */
export function mayFinish({ scope, kind }: Call): boolean {
  return kind === 'callback' && scope.successor !== undefined
}

/** Lets reads skip looking up the current scope in the common case. */
export function anyScopePending(): boolean {
  return pending.size > 0
}

/** Runs `code` as a user's click is run: what it writes is the user's, and outlasts a save. For a kind's own timers. */
export function asUser<T>(code: () => T): T {
  return userScope.run(code)
}

/** Runs `code` outside whichever script is running, so that a save neither undoes its writes nor stops its timers. */
export function unowned<T>(code: () => T): T {
  return programScope.run(code)
}
