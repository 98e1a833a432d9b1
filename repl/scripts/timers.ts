import nodeTimers from 'node:timers'
import { inspect, promisify } from 'node:util'
import { type CallSite, captureCallSite } from '../../runtime/errors/call-site'
import { guard } from '../../runtime/errors/guard'
import { onInterrupt } from '../../runtime/errors/interrupts'
import type { Activity } from '../../runtime/errors/problems'
import { currentScope, type Effect, type Scope } from '../../runtime/journal/scope'
import { isInternalFile } from '../installation'

type Kind = 'setTimeout' | 'setInterval' | 'setImmediate'
type Native = NodeJS.Timeout | NodeJS.Immediate

/** Timers that were turned into numbers, as browser-style code does. Node's own numbers stay far below. */
const numbered = new Map<number, Timer>()
let lastNumber = 2 ** 40

let firing: Timer | undefined

// An interval that had to be stopped would only get stuck again.
onInterrupt(() => {
  firing?.close()
  firing = undefined
})

/** A timer that belongs to a run or a prompt entry. It has the methods of Node's, which it starts and stops. */
class Timer {
  readonly #scope: Scope = currentScope()
  readonly #kind: Kind
  readonly #delay: number | undefined
  readonly #fire: () => void
  readonly #effect: Effect = { undo: () => this.#stop(), redo: () => this.#start(), end: () => this.close() }
  #native: Native | undefined
  #keepsAlive = true
  #cleared = false
  #number: number | undefined

  constructor(
    kind: Kind,
    callback: (...args: unknown[]) => unknown,
    delay: number | undefined,
    args: unknown[],
    site: CallSite,
  ) {
    this.#kind = kind
    this.#delay = delay
    const activity: Activity = { scope: this.#scope, site, describe: () => `a ${kind} callback` }
    this.#fire = () => {
      if (kind !== 'setInterval') this.#release()
      firing = this
      guard(activity, () => callback.apply(this, args))
      firing = undefined
    }
    this.refresh()
  }

  refresh(): this {
    if (this.#cleared) return this
    this.#start()
    this.#scope.own(this.#effect)
    return this
  }

  close(): this {
    this.#cleared = true
    this.#release()
    return this
  }

  ref(): this {
    this.#keepsAlive = true
    this.#native?.ref()
    return this
  }

  unref(): this {
    this.#keepsAlive = false
    this.#native?.unref()
    return this
  }

  hasRef(): boolean {
    return this.#keepsAlive
  }

  [Symbol.dispose](): void {
    this.close()
  }

  [Symbol.toPrimitive](): number {
    this.#number ??= ++lastNumber
    if (this.#scope.effects.has(this.#effect)) numbered.set(this.#number, this)
    return this.#number
  }

  [inspect.custom](): string {
    return this.#kind === 'setImmediate'
      ? 'Timer (at once)'
      : `Timer (${this.#kind === 'setInterval' ? 'every' : 'in'} ${this.#delay ?? 0} ms)`
  }

  #start(): void {
    this.#stop()
    const kind = this.#kind
    this.#native =
      kind === 'setImmediate' ? nodeTimers.setImmediate(this.#fire) : nodeTimers[kind](this.#fire, this.#delay)
    if (!this.#keepsAlive) this.#native.unref()
  }

  #stop(): void {
    if (this.#kind === 'setImmediate') nodeTimers.clearImmediate(this.#native as NodeJS.Immediate | undefined)
    else nodeTimers.clearTimeout(this.#native as NodeJS.Timeout | undefined)
    this.#native = undefined
  }

  #release(): void {
    this.#stop()
    this.#scope.forget(this.#effect)
    if (this.#number) numbered.delete(this.#number)
  }
}

/** Node's `fetch` and Teeter's painting share one timer among all runs, which must not end with any of them. */
function calledInternally(boundary: (...args: never[]) => unknown): boolean {
  const { prepareStackTrace, stackTraceLimit } = Error
  const holder: { stack?: NodeJS.CallSite[] } = {}
  Error.prepareStackTrace = (_error, sites) => sites
  Error.stackTraceLimit = 1
  Error.captureStackTrace(holder, boundary)
  const file = holder.stack?.[0]?.getFileName?.()
  Object.assign(Error, { prepareStackTrace, stackTraceLimit })
  return typeof file === 'string' && isInternalFile(file)
}

function starter(kind: Kind): (callback: unknown, ...rest: unknown[]) => Timer | Native {
  const native = nodeTimers[kind] as (callback: unknown, ...rest: unknown[]) => Native
  const start = (callback: unknown, ...rest: unknown[]): Timer | Native => {
    if (!currentScope().reversible || typeof callback !== 'function' || calledInternally(start))
      return native(callback, ...rest)
    const delay = kind === 'setImmediate' ? undefined : (rest.shift() as number | undefined)
    return new Timer(kind, callback as () => unknown, delay, rest, captureCallSite(start))
  }
  Object.defineProperty(start, 'name', { value: kind })
  if (kind !== 'setInterval') Object.defineProperty(start, promisify.custom, { get: () => ownedTimerPromises[kind] })
  return start
}

function clearer(native: (timer: never) => void): (timer: unknown) => void {
  return (timer) => {
    const own = typeof timer === 'object' ? timer : numbered.get(Number(timer))
    if (own instanceof Timer) own.close()
    else native(timer as never)
  }
}

const functions = {
  setTimeout: starter('setTimeout'),
  setInterval: starter('setInterval'),
  setImmediate: starter('setImmediate'),
  clearTimeout: clearer(nodeTimers.clearTimeout),
  clearInterval: clearer(nodeTimers.clearInterval),
  clearImmediate: clearer(nodeTimers.clearImmediate),
}

/** What scripts get for node:timers. The module itself is left alone, because Node's sockets use it. */
export const ownedTimers: object = {
  ...functions,
  get promises(): object {
    return ownedTimerPromises
  },
}

interface WaitOptions {
  readonly signal?: AbortSignal
  readonly ref?: boolean
}

/** If its run ends first, the promise never settles, and that is how a loop that sleeps comes to a stop. */
function wait<T>(
  kind: 'setTimeout' | 'setImmediate',
  delay: number | undefined,
  value: T,
  options: WaitOptions = {},
): Promise<T> {
  const { signal, ref = true } = options
  return new Promise((resolve, reject) => {
    const abort = (): void => {
      timer.close()
      const error = new Error('The operation was aborted', { cause: signal?.reason })
      reject(Object.assign(error, { name: 'AbortError', code: 'ABORT_ERR' }))
    }
    const finish = (): void => {
      signal?.removeEventListener('abort', abort)
      resolve(value)
    }
    const timer = new Timer(kind, finish, delay, [], {})
    if (!ref) timer.unref()
    if (signal?.aborted) abort()
    else signal?.addEventListener('abort', abort, { once: true })
  })
}

/** What scripts get for node:timers/promises. */
export const ownedTimerPromises = {
  setTimeout: <T>(delay?: number, value?: T, options?: WaitOptions) => wait('setTimeout', delay, value, options),
  setImmediate: <T>(value?: T, options?: WaitOptions) => wait('setImmediate', undefined, value, options),
  async *setInterval<T>(delay?: number, value?: T, options?: WaitOptions): AsyncGenerator<T | undefined> {
    for (;;) yield await wait('setTimeout', delay, value, options)
  },
  scheduler: {
    wait: (delay?: number, options?: WaitOptions) => wait('setTimeout', delay, undefined, options),
    yield: () => wait('setImmediate', undefined, undefined),
  },
}

/** From now on, a timer that a script or a prompt entry starts belongs to it. */
export function installOwnedTimers(): void {
  Object.assign(globalThis, functions)
}
