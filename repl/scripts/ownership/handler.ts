import { noteLeftBehind } from '../../../runtime/journal/receipt'
import { redefined } from '../../../runtime/journal/redefinitions'
import { anyScopePending, Call, currentScope, type Effect, mayFinish, type Scope } from '../../../runtime/journal/scope'
import { isExiting } from '../../../runtime/journal/warnings'
import { type Frame, isInExecutor, isWrittenIn, libraryFrames } from './callers'
import { dependenceOn, isKept } from './lasting'
import { WeakEffect } from './weak-effect'

export type Callback = (this: unknown, ...args: unknown[]) => unknown

/** One way of listening to one event of one emitter or event target. */
export interface Subscription {
  readonly emitter: object
  readonly event: unknown
  /** As the user gave it. */
  readonly listener: unknown
  readonly once: boolean
  attach(callback: Callback): void
  detach(callback: Callback): void
}

/** The scope in which each emitter was made. */
export const makers: WeakMap<object, Scope> = new WeakMap()
const handlersByEmitter = new WeakMap<object, Set<Handler>>()

export function handlersOf(emitter: object): Handler[] {
  return [...(handlersByEmitter.get(emitter) ?? [])]
}

/** One HTTP exchange. It is over soon, and someone is waiting for it. */
export function isRequest(value: unknown): boolean {
  return /^(IncomingMessage|ClientRequest|(Http2)?ServerRe(sponse|quest))$/.test(
    (value as object | null)?.constructor?.name ?? '',
  )
}

/** Who a handler is for, going by who attached it. A library's own are left alone. */
export function purposeOf(
  { emitter, event, listener }: Subscription,
  scope: Scope,
  frames: readonly Frame[],
): 'user' | 'library' | undefined {
  const between = libraryFrames(frames)
  if (!between) return undefined
  if (between.length === 0 || isWrittenIn(scope, listener)) return 'user'
  const isProcessHook = emitter === process && /^(exit|SIG)/.test(String(event))
  const maker = makers.get(emitter)
  // As `readline` or RxJS's `fromEvent` does for a run, on something that outlives it.
  return maker !== scope && !isRequest(emitter) && !isProcessHook ? 'library' : undefined
}

/** A handler that belongs to the scope whose code attached it, and runs in that scope. */
export class Handler implements Effect {
  readonly callback: Callback
  scope: Scope
  private readonly awaited: boolean
  private record: WeakEffect | undefined
  /** It stays attached because a listener is awaiting it. */
  private lingering = false

  constructor(
    readonly subscription: Subscription,
    private readonly call: Call,
    private readonly purpose: 'user' | 'library',
    frames: readonly Frame[],
  ) {
    const handle = this.handle.bind(this)
    this.callback = function (...args) {
      return handle(this, args)
    }
    // Node's `off` and `listeners` see through a wrapper that has this.
    Object.assign(this.callback, { listener: subscription.listener })
    this.scope = call.scope
    this.awaited = call.awaited || isInExecutor(frames)
  }

  start(): void {
    const { scope } = this
    this.attach()
    if (scope.alive) this.record = new WeakEffect(scope, this)
    else this.afterCleanUp()
  }

  /** Other code has removed it. */
  forget(): void {
    handlersByEmitter.get(this.subscription.emitter)?.delete(this)
    this.record?.forget()
  }

  undo(): void {}

  redo(): void {
    this.lingering = false
    if (!handlersOf(this.subscription.emitter).includes(this)) this.attach()
  }

  afterCleanUp(): void {
    const { subscription, scope } = this
    const { emitter, listener } = subscription
    if (isExiting()) return
    this.lingering = this.awaited && mayFinish(this.call)
    if (this.lingering) return
    if (this.purpose === 'library' && dependenceOn(listener as object, listener as object)) return
    if (scope.status === 'ended' && this.passOn()) return
    handlersByEmitter.get(emitter)?.delete(this)
    subscription.detach(this.callback)
  }

  private attach(): void {
    const { emitter } = this.subscription
    this.subscription.attach(this.callback)
    handlersByEmitter.set(emitter, (handlersByEmitter.get(emitter) ?? new Set<Handler>()).add(this))
  }

  /** A script may make an emitter only once, keep it in `state()`, and attach its handlers only then. */
  private passOn(): boolean {
    const { emitter, listener, event } = this.subscription
    const { successor, runs } = this.scope
    const isMaker = makers.get(emitter) === this.call.scope && this.call.scope.runs === runs
    if (!successor || !isMaker || this.purpose !== 'user') return false
    if (handlersOf(emitter).some((other) => other.call.scope === successor) || !isKept(emitter)) return false
    const what = `The '${String(event)}' handler of a ${emitter.constructor.name} in state()`
    const remedy = 'Make it with resource(), and attach its handlers at the top level.'
    if (!isWrittenIn(successor, listener)) {
      noteLeftBehind(this.scope, `${what} was taken off, and none took its place. ${remedy}`)
      return false
    }
    noteLeftBehind(this.scope, `${what} still runs the code of the save that attached it. ${remedy}`)
    this.record?.forget()
    this.scope = successor
    this.record = new WeakEffect(successor, this)
    this.redo()
    return true
  }

  /** While a save is pending, both versions are attached. The new one gets only the events that it causes. */
  private get givesWay(): boolean {
    const { scope, subscription } = this
    if (!anyScopePending() || this.awaited) return false
    const viewer = currentScope()
    const rival = scope.status === 'pending' ? viewer !== scope && scope.replaces : viewer.replaces === scope && viewer
    return handlersOf(subscription.emitter).some(
      (other) => other.scope === rival && other.subscription.event === subscription.event,
    )
  }

  private handle(receiver: unknown, args: unknown[]): unknown {
    const { scope, subscription } = this
    const { emitter, listener, once } = subscription
    if (this.givesWay) return undefined
    const isLast = once || (this.lingering && makers.get(emitter) !== scope && !isRequest(emitter))
    if (isLast) {
      this.forget()
      subscription.detach(this.callback)
    }
    const call = new Call(scope, 'callback')
    call.awaited = (this.awaited && this.call.kind === 'callback') || isRequest(args[1])
    const invoke = (): unknown =>
      typeof listener === 'function'
        ? redefined(listener).apply(receiver, args)
        : (listener as { handleEvent: Callback }).handleEvent(...args)
    return call.run(invoke)
  }
}
