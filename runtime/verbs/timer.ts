import { inspect } from 'node:util'
import { captureCallSite } from '../errors/call-site'
import { FAILED, guard } from '../journal/guard'
import type { Activity } from '../journal/problems'
import type { Effect } from '../journal/scope'
import { currentScope, unowned } from '../journal/scope'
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
  private readonly effect: Effect = { undo: () => this.cancel(), redo: () => this.schedule(this.delay) }

  /** @internal */
  constructor(
    private readonly tick: (previous: unknown) => unknown,
    private readonly options: TimerOptions<unknown>,
    private readonly activity: Activity,
  ) {
    this.value = options.initialValue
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
    this.schedule(initialDelay ?? (repeats === false ? this.delay : 0))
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

  private get delay(): number {
    return this.options.delay ?? 1000
  }

  private cancel(): void {
    clearTimeout(this.handle)
    this.handle = undefined
  }

  private schedule(delay: number): void {
    if (!this.wanted || !this.activity.scope.alive) return
    this.handle = unowned(() => setTimeout(() => this.fire(), delay))
  }

  private fire(): void {
    if (this.options.repeats === false) this.stop()
    else this.schedule(this.delay)
    const result = guard(this.activity, () => this.tick(this.value))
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
