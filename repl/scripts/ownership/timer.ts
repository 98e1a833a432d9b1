import nodeTimers from 'node:timers'
import { inspect } from 'node:util'
import type { CallSite } from '../../../runtime/errors/call-site'
import { Dynamic } from '../../../runtime/errors/interrupts'
import { guard } from '../../../runtime/journal/guard'
import { noteStopped } from '../../../runtime/journal/receipt'
import { redefined } from '../../../runtime/journal/redefinitions'
import { Call, currentCall, type Effect, mayFinish, packageScope, programScope } from '../../../runtime/journal/scope'
import { atSite, isExiting } from '../../../runtime/journal/warnings'
import { dependenceOn, isKept } from './lasting'

export type Kind = 'setTimeout' | 'setInterval' | 'setImmediate'
export type Native = NodeJS.Timeout | NodeJS.Immediate

export interface TimerRequest {
  readonly kind: Kind
  readonly callback: (...args: unknown[]) => unknown
  readonly delay: number | undefined
  readonly args: readonly unknown[]
  readonly site: CallSite | undefined
  /** A promise is waiting for it. */
  readonly awaited: boolean
  /** If a package started it for its own callback: the line that did so, and the callback's name. */
  readonly packageLine?: string | undefined
}

/** Timers that were turned into numbers, as browser-style code does. Node's own numbers stay far below. */
export const numbered: Map<number, Timer> = new Map()
let lastNumber = 2 ** 40

/** How many timers each line of a package has started. */
const startsByLine = new Map<string | undefined, number>()

/** An interrupted interval is cancelled, since it would only get stuck again. */
const firing = new Dynamic<Timer | undefined>(undefined, (stopped) => stopped.close())

/** A timer that belongs to a run or a prompt entry. It has the methods of Node's, which it starts and stops. */
export class Timer {
  #call: Call = currentCall()
  readonly #request: TimerRequest
  readonly #ordinal: number
  readonly #startedByTimer = firing.value !== undefined
  readonly #effect: Effect = {
    undo() {},
    redo: () => this.#native || this.#cleared || this.#start(),
    afterCleanUp: () => this.#outliveScope(),
  }
  #native: Native | undefined
  #keepsAlive = true
  #cleared = false
  #number: number | undefined

  constructor(request: TimerRequest) {
    this.#request = request
    this.#ordinal = (startsByLine.get(request.packageLine) ?? 0) + 1
    startsByLine.set(request.packageLine, this.#ordinal)
    this.refresh()
  }

  refresh(): this {
    if (this.#cleared) return this
    const { scope } = this.#call
    this.#start()
    scope.own(this.#effect)
    // By the next microtask, the package has stored the timer if it is going to.
    if (!scope.alive && this.#request.packageLine) queueMicrotask(() => this.#isShared() || this.#retire())
    else if (!scope.alive) this.#retire()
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
    if (this.#call.scope.effects.has(this.#effect)) numbered.set(this.#number, this)
    return this.#number
  }

  [inspect.custom](): string {
    const { kind, delay = 0 } = this.#request
    return kind === 'setImmediate'
      ? 'Timer (at once)'
      : `Timer (${kind === 'setInterval' ? 'every' : 'in'} ${delay} ms)`
  }

  #fire(): void {
    const { kind, callback, args, site } = this.#request
    const call = this.#call
    const run = (): unknown => redefined(callback).apply(this, [...args])
    if (kind !== 'setInterval') this.#release()
    firing.with(this, () =>
      guard(
        { scope: call.scope, site, describe: () => `a ${kind} callback` },
        call.scope === packageScope ? () => call.run(run) : run,
      ),
    )
  }

  #outliveScope(): void {
    const { kind, awaited, packageLine, site } = this.#request
    const isUnderWay = kind !== 'setInterval' && mayFinish(this.#call)
    if (!this.#native) return
    if (isExiting()) return void this.close()
    if ((packageLine && this.#isShared()) || (isUnderWay && (awaited || this.#call.awaited))) return
    if (isUnderWay && !packageLine && !this.#startedByTimer) noteStopped(this.#call.scope, `a ${kind}${atSite(site)}`)
    this.#retire()
  }

  /** Whether it drives a package's clock or a kept queue. If so, it belongs to no run from now on. */
  #isShared(): boolean {
    const { callback, packageLine } = this.#request
    if (!this.#native) return false
    const kept = isKept(this)
    const dependence = kept ? 'held' : dependenceOn(callback, this)
    // If the same line has started another timer since, it starts one for each caller.
    if (dependence !== 'held' && !(dependence && startsByLine.get(packageLine) === this.#ordinal)) return false
    this.#call.scope.forget(this.#effect)
    this.#call = new Call(packageScope, kept ? 'callback' : 'stray')
    return true
  }

  #retire(): void {
    if (this.#call.scope.status === 'ended') this.close()
    else this.#stop()
  }

  #start(): void {
    this.#stop()
    const { kind, delay } = this.#request
    const fire = (): void => this.#fire()
    // Node would otherwise keep the async context, and with it the run, for as long as the timer lasts.
    this.#native = programScope.run(() =>
      kind === 'setImmediate' ? nodeTimers.setImmediate(fire) : nodeTimers[kind](fire, delay),
    )
    if (!this.#keepsAlive) this.#native.unref()
  }

  #stop(): void {
    if (this.#request.kind === 'setImmediate') nodeTimers.clearImmediate(this.#native as NodeJS.Immediate | undefined)
    else nodeTimers.clearTimeout(this.#native as NodeJS.Timeout | undefined)
    this.#native = undefined
  }

  #release(): void {
    this.#stop()
    this.#call.scope.forget(this.#effect)
    if (this.#number) numbered.delete(this.#number)
  }
}
