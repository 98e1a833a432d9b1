import { inspect } from 'node:util'
import { captureCallSite } from '../errors/call-site'
import { brief } from '../errors/printable'
import { TeeterError } from '../errors/teeter-error'
import { afterStep } from '../journal/batch'
import { Cell, type Layer } from '../journal/cell'
import { withinChangeLimit } from '../journal/change-limit'
import { guard } from '../journal/guard'
import type { Activity } from '../journal/problems'
import { redefined } from '../journal/redefinitions'
import { currentTurn, noteReplayRead, repeatsEdit } from '../journal/replay'
import {
  type Call,
  currentCall,
  currentScope,
  type Effect,
  mayFinish,
  programScope,
  type Scope,
} from '../journal/scope'
import { warnDropped, warnLate } from '../journal/warnings'
import { isTracking, noteAtomChange, noteRead, type Source, untracked } from './tracking'

/** A value that can be followed. */
export interface ReadableAtom<T> {
  get(): T
  /** Calls `listener` after each change, until the returned function is called or its script is reloaded. */
  subscribe(listener: (value: T, previous: T) => unknown): () => void
}

export interface Atom<T> extends ReadableAtom<T> {
  /** Returns the value. */
  set(value: T): T
  /** Sets it to what `update` makes of its value and `args`, and returns that. */
  swap<Args extends unknown[]>(update: (value: T, ...args: Args) => T, ...args: Args): T
}

export interface Subscriber<T> extends Activity {
  readonly listener: (value: T, previous: T) => unknown
}

export function requireFunction(verb: string, given: unknown): void {
  if (typeof given !== 'function') throw new TeeterError(`${verb} takes a function, not ${brief(given)}.`)
}

/** An atom's `swap`. Inside a computed value, it does not count as a read. */
export function swapIn<T, Args extends unknown[]>(
  held: Atom<T>,
  update: (value: T, ...args: Args) => T,
  args: Args,
): T {
  requireFunction('swap', update)
  const value = untracked(() => held.get())
  return held.set(update(value, ...args))
}

/** What a `state()` atom shares with the successors that keep its value. */
export interface Kept {
  /** The turn of the latest write. */
  changedIn: number
  /** Called first when an ended run writes to the atom. */
  adopt?(value: unknown): void
}

export class AtomCell<T> extends Cell<T> implements Atom<T> {
  readonly owner: Scope = currentScope()
  subscribers: readonly Subscriber<T>[] = []
  /** It began with the value that a `state()` atom had before a reload. */
  carried = false
  kept: Kept | undefined
  protected readonly durable = true
  private wasFollowed = false
  private lineage: { current: AtomCell<T> } = { current: this }

  constructor(readonly initial: T) {
    super()
  }

  /** Shared by a `state()` atom and its successors, so that an old one stands for the newest. */
  get identity(): { current: AtomCell<T> } {
    return this.lineage
  }

  set identity(shared: { current: AtomCell<T> }) {
    this.lineage = shared
    noteAtomChange()
  }

  override get current(): AtomCell<T> {
    return this.identity.current
  }

  get(): T {
    const value = this.peek()
    noteReplayRead(this.current)
    if (isTracking()) noteRead(sourceOf(this), value)
    return value
  }

  /** Reads the value without registering a dependency. */
  peek(): T {
    const { current } = this
    return current.valueAt(current.top)
  }

  set(value: T): T {
    const call = currentCall()
    if (call.scope.alive) this.current.setNow(call, value)
    else this.setLate(call, value)
    return value
  }

  swap<Args extends unknown[]>(update: (value: T, ...args: Args) => T, ...args: Args): T {
    return swapIn(this, update, args)
  }

  subscribe(listener: (value: T, previous: T) => unknown): () => void {
    requireFunction('subscribe', listener)
    const scope = currentScope()
    const site = captureCallSite(this.subscribe)
    const { identity } = this
    let told = untracked(() => this.get())
    const subscriber: Subscriber<T> = {
      scope,
      site,
      describe: () => 'a subscriber of an atom',
      listener(value) {
        const previous = told
        told = value
        return Object.is(value, previous) ? undefined : redefined(listener)(value, previous)
      },
    }
    const attach = (): void => {
      identity.current.subscribers = [...identity.current.subscribers, subscriber]
    }
    const catchUp = (): void =>
      afterStep(() => {
        const { current } = identity
        if (current.subscribers.includes(subscriber)) current.tell(subscriber, current.get(), told)
      })
    const effect: Effect = {
      publish: catchUp,
      undo() {
        identity.current.subscribers = identity.current.subscribers.filter((other) => other !== subscriber)
      },
      redo() {
        attach()
        catchUp()
      },
    }
    attach()
    this.wasFollowed = true
    scope.own(effect)
    return () => {
      effect.undo()
      scope.forget(effect)
    }
  }

  toJSON(): T {
    return this.get()
  }

  [inspect.custom](): string {
    return `atom(${brief(this.get())})`
  }

  protected isForeign(owner: Scope): boolean {
    return owner !== this.owner
  }

  protected applied(): void {
    noteAtomChange()
  }

  protected announce(layer: Layer<T> | undefined): void {
    const [previous, value] = [this.valueAt(layer), this.valueAt(this.live)]
    if (Object.is(previous, value)) return
    withinChangeLimit('an atom', () => {
      const { subscribers } = this
      for (const subscriber of subscribers) {
        // A subscriber has set it again, and all subscribers have had the newer value.
        if (!Object.is(this.valueAt(this.live), value)) return
        if (subscribers === this.subscribers || this.subscribers.includes(subscriber))
          this.tell(subscriber, value, previous)
      }
    })
  }

  /** Only its own run followed it, and that is over. */
  private get isAbandoned(): boolean {
    const { owner } = this
    return !this.kept && this.wasFollowed && this.subscribers.length === 0 && owner.kind === 'script' && !owner.alive
  }

  private setNow(call: Call, value: T): void {
    const { kept, owner } = this
    if (kept && this.carried && repeatsEdit(this, kept.changedIn) && !this.layerOf(owner)?.declared) return
    if (kept) kept.changedIn = currentTurn()
    if (kept && call.kind === 'callback' && !call.found?.has(kept))
      call.found = (call.found ?? new Map()).set(kept, this.peek())
    if (this.isAbandoned) warnDropped('a write', "the atom's run has ended. One from state() lasts through saves")
    this.write(value)
  }

  /** Data survives a save, so a callback that was in progress may still write to it. */
  private setLate(call: Call, value: T): void {
    const { current, kept } = this
    if (!kept && current.owner === call.scope) current.setNow(call, value)
    else if (!mayFinish(call)) warnLate('a write')
    else if (kept !== current.kept) warnDropped('a write', 'a save has started that state anew')
    else if (call.unanswered && !(kept && call.found?.has(kept) && Object.is(call.found.get(kept), value)))
      warnDropped('a write', 'it follows a dialog that a save closed, and that nobody answered')
    else {
      kept?.adopt?.(value)
      programScope.run(() => current.set(value))
    }
  }

  private tell(subscriber: Subscriber<T>, value: T, previous: T): void {
    const { scope } = subscriber
    // A pending run is not notified about other scopes' atoms yet: the run that it replaces is still listening.
    if (scope.status === 'pending' && scope !== this.owner) return
    guard(subscriber, () => untracked(() => subscriber.listener(value, previous)))
  }

  private valueAt(layer: Layer<T> | undefined): T {
    return layer ? layer.value : this.initial
  }
}

/** A value that tells its subscribers and bindings when it changes. */
export function atom<T>(value: T): Atom<T>
export function atom<T = unknown>(): Atom<T | undefined>
export function atom(value?: unknown): Atom<unknown> {
  return new AtomCell(value)
}

/** By shape, so that computed values and users' own sources count. */
export function isAtom(value: unknown): value is ReadableAtom<unknown> {
  const candidate = value as Partial<ReadableAtom<unknown>> | null | undefined
  return typeof candidate?.get === 'function' && typeof candidate.subscribe === 'function'
}

/** Whether a value is an atom that can be set. */
export function isWritableAtom(value: unknown): value is Atom<unknown> {
  return isAtom(value) && typeof (value as Partial<Atom<unknown>>).set === 'function'
}

/** Whether an atom's value is older than the running script. */
export function isCarried(held: ReadableAtom<unknown>): boolean {
  return held instanceof AtomCell && (held.carried || held.owner !== currentScope())
}

const sources = new WeakMap<ReadableAtom<unknown>, Source>()

/** The same source each time, so that a computed value follows an atom once however often it reads it. */
export function sourceOf(followed: ReadableAtom<unknown>): Source {
  let source = sources.get(followed)
  if (!source) {
    source = {
      read: () => followed.get(),
      same: Object.is,
      follow: (notify) => followed.subscribe(notify),
      volatile: false,
    }
    sources.set(followed, source)
  }
  return source
}
