import nodeTimers from 'node:timers'
import { promisify } from 'node:util'
import { captureCallSite } from '../../runtime/errors/call-site'
import { RunEnded } from '../../runtime/errors/teeter-error'
import { type Call, currentCall } from '../../runtime/journal/scope'
import { isExiting, warnDropped, whyOver } from '../../runtime/journal/warnings'
import { callersOf, type Frame, isCalledByPackage, isInExecutor, isWrittenIn } from './ownership/callers'
import { type Kind, type Native, numbered, Timer } from './ownership/timer'

/** A job in a package's queue may catch each rejection and wait again. */
const MAX_CANCELLED_JOBS = 10_000
const cancelledJobs = new WeakMap<object, number>()

/**
 * Code that has outlived its run cannot start a timer. Its wait is rejected, so that `finally` blocks run and a queue
 * moves to its next job. If the code then waits again, that wait never settles, or the code could spin.
 */
function refuse(call: Call, frames: readonly Frame[], awaited: boolean): void {
  const { scope } = call
  if (isExiting()) return
  warnDropped(awaited ? 'a wait' : 'a timer', whyOver(scope))
  const jobs = cancelledJobs.get(scope) ?? 0
  const isJob = isCalledByPackage(frames) && jobs < MAX_CANCELLED_JOBS
  if (!awaited || !(isJob || (call.kind === 'callback' && !call.cancelled))) return
  if (isJob) cancelledJobs.set(scope, jobs + 1)
  else call.cancelled = true
  throw new RunEnded(`The wait was cancelled: ${whyOver(scope)}.`)
}

/** What `Promise.withResolvers` and a promise's executor hand out. */
function settlesPromise(callback: object): boolean {
  return (callback as { name: string }).name === '' && /^function \(\) \{ \[native code\] \}$/.test(String(callback))
}

function starter(kind: Kind): (callback: unknown, ...rest: unknown[]) => Timer | Native {
  const native = nodeTimers[kind] as (callback: unknown, ...rest: unknown[]) => Native
  const start = (callback: unknown, ...args: unknown[]): Timer | Native => {
    const call = currentCall()
    if (!call.scope.reversible || typeof callback !== 'function') return native(callback, ...args)
    const frames = callersOf(start)
    const [caller] = frames
    // Node's `fetch` and Teeter's painting share one timer among all runs, which must not end with any of them.
    if (caller?.author === 'node' || caller?.author === 'teeter') return native(callback, ...args)
    const inExecutor = kind !== 'setInterval' && isInExecutor(frames)
    const isPackages = caller?.author === 'package' && !isWrittenIn(call.scope, callback)
    if (!call.scope.alive && (!isPackages || (inExecutor && isCalledByPackage(frames))))
      refuse(call, frames, inExecutor)
    return new Timer({
      kind,
      callback: callback as () => unknown,
      delay: kind === 'setImmediate' ? undefined : (args.shift() as number | undefined),
      args,
      site: captureCallSite(start),
      awaited: inExecutor || settlesPromise(callback),
      packageLine: isPackages ? `${caller.file}:${caller.line} ${callback.name}` : undefined,
    })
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

function wait<T>(
  kind: 'setTimeout' | 'setImmediate',
  delay: number | undefined,
  value: T,
  options: WaitOptions = {},
): Promise<T> {
  const { signal, ref = true } = options
  return new Promise((resolve, reject) => {
    const call = currentCall()
    if (!call.scope.alive) refuse(call, callersOf(wait), true)
    const abort = (): void => {
      timer.close()
      const error = new Error('The operation was aborted', { cause: signal?.reason })
      reject(Object.assign(error, { name: 'AbortError', code: 'ABORT_ERR' }))
    }
    const finish = (): void => {
      signal?.removeEventListener('abort', abort)
      resolve(value)
    }
    const timer = new Timer({ kind, callback: finish, delay, args: [], site: undefined, awaited: true })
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
