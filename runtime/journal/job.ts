import { setImmediate } from 'node:timers'
import { Dynamic, onInterrupt } from '../errors/interrupts'
import { FAILED } from './guard'
import { unowned } from './scope'

/** Work that can pause. It yields the share that is done, from 0 to 1, well within each millisecond. */
export type Steps<Result> = Generator<number, Result, void>

/** How long a job runs before the event loop turns. Tests set it to 0, for one step in each turn. */
export const slice = { milliseconds: 10 }

export interface JobHooks<Result> {
  /** Runs each slice, and reports what it throws. */
  attempt(code: () => void): unknown
  /** Called between slices, to show progress. */
  paused(): void
  /** Not called for a job that is cancelled. */
  ended(result: Result | typeof FAILED): void
}

const unfinished = new Set<Job>()
const active = new Dynamic<Job | undefined>(undefined)

/** Long work of Teeter's own, done in slices so that windows stay live. */
export class Job<Result = unknown> {
  progress = 0
  /** Tells work that advances from a step that never ends. */
  stepsTaken = 0
  private state: 'waiting' | 'running' | 'interrupted' | 'over' = 'waiting'
  private readonly waiters: Array<() => void> = []

  constructor(
    private readonly steps: Steps<Result>,
    private readonly hooks: JobHooks<Result>,
  ) {}

  get isOver(): boolean {
    return this.state === 'over'
  }

  get isRunning(): boolean {
    return this.state === 'running'
  }

  /** Runs the first slice at once. */
  start(): void {
    unfinished.add(this)
    this.runSlice()
  }

  /** Does the rest at once. A call from the job's own steps does nothing. */
  finish(): void {
    this.runUntil(Infinity)
  }

  cancel(): void {
    this.state = 'over'
    unfinished.delete(this)
    for (const resolve of this.waiters.splice(0)) resolve()
  }

  whenOver(): Promise<void> {
    return new Promise((resolve) => (this.isOver ? resolve() : this.waiters.push(resolve)))
  }

  /** A generator that was stopped in a step cannot go on, so the job fails in the next turn. */
  interrupt(): void {
    if (this.state !== 'running') return
    this.state = 'interrupted'
    this.schedule()
  }

  private schedule(): void {
    unowned(() => setImmediate(() => this.runSlice()))
  }

  private runSlice(): void {
    this.runUntil(performance.now() + slice.milliseconds)
    if (this.isOver) return
    this.schedule()
    this.hooks.paused()
  }

  private runUntil(deadline: number): void {
    if (this.state === 'interrupted') this.end(FAILED)
    if (this.state !== 'waiting') return
    this.state = 'running'
    let last: IteratorResult<number, Result> | undefined
    const outcome = this.hooks.attempt(() => {
      last = active.with(this, () => this.stepUntil(deadline))
    })
    if (this.isOver) return
    if (outcome === FAILED) this.end(FAILED)
    else if (last?.done) this.end(last.value)
    else this.state = 'waiting'
  }

  private stepUntil(deadline: number): IteratorResult<number, Result> {
    for (;;) {
      const step = this.steps.next()
      if (step.done) return step
      this.progress = step.value
      this.stepsTaken++
      if (this.isOver || performance.now() >= deadline) return step
    }
  }

  private end(result: Result | typeof FAILED): void {
    this.cancel()
    this.hooks.ended(result)
  }
}

onInterrupt(() => {
  for (const job of unfinished) job.interrupt()
})

/** The innermost job that is taking a step. */
export function runningJob(): Job | undefined {
  return active.value
}

export function unfinishedJobs(): Job[] {
  return [...unfinished]
}
