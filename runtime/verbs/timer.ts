import { inspect } from 'node:util'
import { captureCallSite } from '../errors/call-site'
import { clamp } from '../geometry'
import { FAILED, guard } from '../journal/guard'
import type { Activity } from '../journal/problems'
import { redefined } from '../journal/redefinitions'
import type { Effect } from '../journal/scope'
import { currentScope, unowned } from '../journal/scope'
import { Setting } from '../journal/setting'
import { parseArgument } from '../options/option-type'
import { t } from '../options/types'

export interface TimerOptions<T> {
  /** Milliseconds between calls. By default 1000. */
  readonly delay?: number
  /** Milliseconds before the first call. By default 0, or `delay` for a timer that does not repeat. */
  readonly initialDelay?: number
  /** What the first call is given. */
  readonly initialValue?: T
  readonly repeats?: boolean
  /** Whether it starts at once. */
  readonly start?: boolean
}

/** Node runs a timer with a longer delay at once. */
const milliseconds = t.number({ min: 0, max: 2 ** 31 - 1 })
const optionsType = t.fields({
  delay: milliseconds,
  initialDelay: milliseconds,
  initialValue: t.anything(),
  repeats: t.boolean,
  start: t.boolean,
})

export class Timer {
  private handle: NodeJS.Timeout | undefined
  private wanted = false
  private value: unknown
  /** When the present wait began, if it is one of `delay`. */
  private waitingSince: number | undefined
  private readonly delaySetting: Setting<number>
  private readonly effect: Effect = { undo: () => this.cancel(), redo: () => this.schedule() }

  /** @internal */
  constructor(
    private readonly tick: (previous: unknown) => unknown,
    private readonly options: TimerOptions<unknown>,
    private readonly activity: Activity,
  ) {
    this.value = options.initialValue
    this.delaySetting = new Setting(options.delay ?? 1000, () => this.followDelay())
  }

  /** Milliseconds between calls. A new one also applies to the wait that is under way. */
  get delay(): number {
    return this.delaySetting.value
  }

  set delay(delay: number) {
    this.delaySetting.write(parseArgument(milliseconds, delay, 'timer', 'its delay'))
  }

  get running(): boolean {
    return this.handle !== undefined
  }

  /** Does nothing to a timer that is running. */
  start(): this {
    if (this.running) return this
    const { initialDelay, repeats } = this.options
    this.wanted = true
    this.activity.scope.own(this.effect)
    this.schedule(initialDelay ?? (repeats === false ? undefined : 0))
    return this
  }

  stop(): this {
    this.wanted = false
    this.cancel()
    this.activity.scope.forget(this.effect)
    return this
  }

  /** Begins the wait for the first call again. */
  restart(): this {
    return this.stop().start()
  }

  [inspect.custom](): string {
    return `timer ${this.delay} ms (${this.running ? 'running' : 'stopped'})`
  }

  /** The wait is not begun again, or a slider that sets the delay would hold the timer up while it is dragged. */
  private followDelay(): void {
    if (!this.running || this.waitingSince === undefined) return
    this.cancel()
    this.wait(clamp(this.waitingSince + this.delay - Date.now(), 0, this.delay))
  }

  private cancel(): void {
    clearTimeout(this.handle)
    this.handle = undefined
  }

  private schedule(initialDelay?: number): void {
    this.waitingSince = initialDelay === undefined ? Date.now() : undefined
    this.wait(initialDelay ?? this.delay)
  }

  private wait(delay: number): void {
    if (!this.wanted || !this.activity.scope.alive) return
    this.handle = unowned(() => setTimeout(() => this.fire(), delay))
  }

  private fire(): void {
    if (this.options.repeats === false) this.stop()
    else this.schedule()
    const result = guard(this.activity, () => redefined(this.tick)(this.value))
    if (result !== FAILED) this.value = result
  }
}

/** Calls `tick` again and again, each time with what it last returned. It stops when its script is reloaded. */
export function timer<T = void>(tick: (previous: T) => T, options: TimerOptions<T> = {}): Timer {
  const run = parseArgument(
    t.callback<(previous: unknown) => unknown>('a function'),
    tick,
    'timer',
    'the first argument',
  )
  const settings = parseArgument(optionsType, options, 'timer', 'its options')
  const made = new Timer(run, settings, {
    scope: currentScope(),
    site: captureCallSite(timer),
    describe: () => 'a timer',
  })
  return settings.start === false ? made : made.start()
}
