import { EventEmitter } from 'node:events'
import { Readable, type Writable } from 'node:stream'
import { currentCall, currentScope, programScope } from '../../../runtime/journal/scope'
import { isExiting } from '../../../runtime/journal/warnings'
import { callersOf, type Frame, isWrittenIn, libraryFrames } from './callers'
import { type Callback, Handler, handlersOf, isRequest, makers, purposeOf, type Subscription } from './handler'
import { noteHandle } from './handles'
import { WeakEffect } from './weak-effect'

type Method = (this: never, ...args: never[]) => unknown
type Listen = (this: EventEmitter, event: string, listener: Callback) => EventEmitter

/** Node's files in which one way of listening calls another. They say nothing of who is listening. */
const PLUMBING = /^node:(events|internal\/(event_target|streams\/readable))$/

function wrap<M extends Method>(holder: object, name: string, make: (native: M) => M): void {
  const value = Object.defineProperty(make(Reflect.get(holder, name)), 'name', { value: name })
  Object.defineProperty(holder, name, { value })
}

/** Attaches the handler as its scope's, and returns true, if it is one that a scope should own. */
function own(boundary: Method, subscription: Subscription): boolean {
  const call = currentCall()
  if (!call.scope.reversible) return false
  const frames = callersOf(boundary)
  const isRelay = ({ file }: Frame, i: number): boolean =>
    i === 0 && PLUMBING.test(file) && frames[1]?.author === 'user'
  const purpose = purposeOf(
    subscription,
    call.scope,
    frames.filter((frame, i) => !isRelay(frame, i)),
  )
  if (purpose) new Handler(subscription, call, purpose, frames).start()
  return purpose !== undefined
}

function ownEmitterHandlers(): void {
  const { prototype } = EventEmitter
  const { on, prependListener } = prototype
  const listener = (native: Listen, { once = false, first = false }): Listen =>
    function listen(event, given) {
      const subscription: Subscription = {
        emitter: this,
        event,
        listener: given,
        once,
        // A stream starts flowing in its own `on` method, which `once` has not called yet.
        attach: (callback) =>
          void programScope.run(() => (first ? prependListener : once ? this.on : on).call(this, event, callback)),
        detach: (callback) => void this.removeListener(event, callback),
      }
      const isPlain = typeof given === 'function' && !('listener' in given)
      return isPlain && own(listen, subscription) ? this : native.call(this, event, given)
    }
  wrap<Listen>(prototype, 'on', (native) => listener(native, {}))
  prototype.addListener = prototype.on
  wrap<Listen>(prototype, 'once', (native) => listener(native, { once: true }))
  wrap<Listen>(prototype, 'prependListener', (native) => listener(native, { first: true }))
  wrap<Listen>(prototype, 'prependOnceListener', (native) => listener(native, { once: true, first: true }))

  type Remove = (this: EventEmitter, ...args: unknown[]) => EventEmitter
  const remover = (native: Remove): Remove =>
    function (...args) {
      const result = native.apply(this, args)
      for (const handler of handlersOf(this)) {
        const { event, listener: given } = handler.subscription
        const mayBeGone = args.length < 2 || given === args[1] || handler.callback === args[1]
        if (mayBeGone && !this.rawListeners(event as string).includes(handler.callback)) handler.forget()
      }
      return result
    }
  wrap(prototype, 'removeListener', remover)
  prototype.off = prototype.removeListener
  wrap(prototype, 'removeAllListeners', remover)

  // Each emitter's constructor calls this.
  wrap<(this: EventEmitter, options: unknown) => void>(
    EventEmitter,
    'init',
    (native) =>
      function init(options) {
        native.call(this, options)
        const scope = currentScope()
        if (!scope.reversible) return
        makers.set(this, scope)
        noteHandle(this, scope, () => callersOf(init))
      },
  )
}

type TargetOptions = boolean | { capture?: boolean; once?: boolean } | undefined
type TargetMethod = (this: EventTarget, type: string, listener: unknown, options?: TargetOptions) => void

function ownTargetHandlers(): void {
  const { prototype } = EventTarget
  const remove = prototype.removeEventListener as TargetMethod
  const eventOf = (type: string, options: TargetOptions): string =>
    (typeof options === 'object' ? options?.capture : options) ? `${type} (capturing)` : String(type)
  const handlersFor = (target: EventTarget, event: string, listener: unknown): Handler[] =>
    handlersOf(target).filter(
      ({ subscription, callback }) =>
        subscription.event === event && (subscription.listener === listener || callback === listener),
    )

  wrap<TargetMethod>(
    prototype,
    'addEventListener',
    (add) =>
      function listen(...args) {
        const [type, listener, options] = args
        const event = eventOf(type, options)
        // A target ignores a listener that it has already.
        if (handlersFor(this, event, listener).some(({ scope }) => scope === currentScope())) return
        const settings = typeof options === 'object' ? options : { capture: options === true }
        const subscription: Subscription = {
          emitter: this,
          event,
          listener,
          once: settings?.once === true,
          attach: (callback) => add.call(this, type, callback, { ...settings, once: false }),
          detach: (callback) => remove.call(this, type, callback, settings),
        }
        // Node's own listeners have hidden options, such as being held weakly.
        const isNodes = (): boolean => callersOf(listen)[0]?.author === 'node' && !isWrittenIn(currentScope(), listener)
        if (!listener || !currentScope().reversible || isNodes() || !own(listen, subscription)) add.apply(this, args)
      },
  )
  wrap<TargetMethod>(
    prototype,
    'removeEventListener',
    () =>
      function (...args) {
        const [type, listener, options] = args
        const found = handlersFor(this, eventOf(type, options), listener)
        const handler = found.find(({ scope }) => scope === currentScope()) ?? found[0]
        if (!handler) return remove.apply(this, args)
        handler.forget()
        handler.subscription.detach(handler.callback)
      },
  )
}

/** A stream that outlives a run stops feeding what the run piped it into. */
function ownPipes(): void {
  const pipes = new WeakMap<Writable, object>()
  wrap<(this: Readable, to: Writable, options: unknown) => Writable>(
    Readable.prototype,
    'pipe',
    (native) =>
      function pipe(to, options) {
        const scope = currentScope()
        if (!scope.reversible) return native.call(this, to, options)
        const connect = (): Writable => programScope.run(() => native.call(this, to, options))
        if (makers.get(this) !== scope && !isRequest(this) && libraryFrames(callersOf(pipe))) {
          const effect = { undo() {}, redo: connect, afterCleanUp: () => isExiting() || this.unpipe(to) }
          pipes.set(to, effect)
          new WeakEffect(scope, effect)
        }
        return native.call(this, to, options)
      },
  )
}

/** From now on, a handler belongs to the script or the entry whose code attaches it. */
export function installOwnedHandlers(): void {
  ownEmitterHandlers()
  ownTargetHandlers()
  ownPipes()
}
