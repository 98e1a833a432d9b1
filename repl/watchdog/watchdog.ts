import { setInterval } from 'node:timers'
import type { Worker } from 'node:worker_threads'
import { recoverFromInterrupt } from '../../runtime/errors/interrupts'
import { runningCode } from '../../runtime/journal/guard'
import { type Job, runningJob } from '../../runtime/journal/job'
import { type Activity, reportProblem } from '../../runtime/journal/problems'
import { programScope, type Scope } from '../../runtime/journal/scope'
import type { SourceLocation } from '../compile/positions'
import { print } from '../report/output'
import { startWorker } from '../workers'
import { abandonRunningCallbacks, watchdogObstacle } from './event-loop'
import { Interrupted } from './interrupted'
import { ctrlCWasPressed, returnTypedAhead } from './keyboard'
import { ASK_AGAIN, BEAT_MS, BEATS, CARRY_ON, PROBE_KEY, STOP, STOP_SENT, VERDICT } from './protocol'
import { isSafeToStop, stackBelowProbe } from './safe-point'

export { Interrupted } from './interrupted'

export interface WatchdogOptions {
  /** In milliseconds; `Infinity` for none. */
  readonly timeLimit: number
  /** Whether to look for Ctrl-C while the terminal is in raw mode. */
  readonly keyboard: boolean
}

/** Returns true if it has reported the stop. `scope` is that of the outermost code, which was stopped too. */
export type StopListener = (error: Interrupted, scope: Scope) => boolean

const listeners = new Set<StopListener>()

/** Stopped code neither returns nor throws, so code that awaits it is notified here. Returns the remover. */
export function onStopped(listener: StopListener): () => void {
  listeners.add(listener)
  return () => listeners.delete(listener)
}

/** The decision to stop, which is carried out at a safe moment. */
interface StopDecision {
  readonly at: number
  readonly reason: Interrupted['reason']
  readonly message: string
}

/** A stretch of time in which the event loop did not turn. */
interface Stall {
  /** Time in which the user's JavaScript was seen running. */
  busy: number
  probedAt: number
  frames: readonly SourceLocation[]
  /** The jobs that were seen running, with the steps that each had taken by then. */
  readonly jobs: Map<Job, number>
  decision?: StopDecision | undefined
}

/** Code that waits for more long jobs than this without a pause may well be starting them in a loop. */
const MOST_JOBS_EXCUSED = 8

/** Whether the time went on a job of Teeter's, such as a long sort, that is getting on. */
function isJobAdvancing({ jobs }: Stall): boolean {
  const job = runningJob()
  if (!job || jobs.size > MOST_JOBS_EXCUSED) return false
  const before = jobs.get(job)
  jobs.set(job, job.stepsTaken)
  return before !== job.stepsTaken
}

interface Stop {
  readonly error: Interrupted
  readonly scope: Scope
  readonly activity: Activity | undefined
}

class Watchdog {
  private readonly shared = new Int32Array(new SharedArrayBuffer(8))
  private readonly worker: Worker = startWorker('watchdog', { workerData: this.shared })
  private beatAt = performance.now()
  private stall: Stall | undefined
  private readonly stops: Stop[] = []

  constructor(private readonly options: WatchdogOptions) {
    Object.defineProperty(globalThis, Symbol.for(PROBE_KEY), { value: () => this.probe() })
    setInterval(() => this.beat(), BEAT_MS).unref()
    this.worker.on('message', () => this.resume())
    this.worker.on('error', ({ message }) => warnUnguarded(message))
    this.worker.unref()
  }

  private beat(): void {
    Atomics.add(this.shared, BEATS, 1)
    this.beatAt = performance.now()
    this.stall = undefined
  }

  /** Runs in the middle of the stuck code, so it touches as little as it can. */
  private probe(): void {
    let stop: Stop | undefined
    try {
      stop = this.examine()
    } finally {
      Atomics.store(this.shared, VERDICT, stop ? STOP : this.stall?.decision ? ASK_AGAIN : CARRY_ON)
      Atomics.notify(this.shared, VERDICT)
    }
    if (!stop) return
    this.stops.push(stop)
    this.stall = undefined
    this.beatAt = performance.now()
    this.worker.ref()
    recoverFromInterrupt()
    abandonRunningCallbacks(stop.activity !== undefined)
    // Waits until the termination request is queued, so that the stuck code does not run again.
    while (Atomics.load(this.shared, VERDICT) !== STOP_SENT);
  }

  private examine(): Stop | undefined {
    const now = performance.now()
    const { scope, activity } = runningCode()
    const { frames, calls } = stackBelowProbe()
    this.stall ??= { busy: 0, probedAt: this.beatAt + BEAT_MS, frames, jobs: new Map() }
    const { stall } = this
    if (frames.length > 0) stall.frames = frames
    const elapsed = now - stall.probedAt
    stall.probedAt = now
    // Teeter's own long work is never cut short.
    if (frames.length === 0 && !(activity?.scope ?? scope).reversible) return undefined
    // A long gap between probes means a native wait or a suspended process, not a loop.
    if (!isJobAdvancing(stall)) stall.busy += Math.min(elapsed, BEAT_MS)

    stall.decision ??= this.decide(stall.busy, now)
    if (!stall.decision || !isSafeToStop(calls, now - stall.decision.at)) return undefined
    return { scope, activity, error: new Interrupted(stall.decision.reason, stall.decision.message, stall.frames) }
  }

  private decide(busy: number, at: number): StopDecision | undefined {
    const { timeLimit, keyboard } = this.options
    if (keyboard && ctrlCWasPressed()) return { at, reason: 'ctrl-c', message: 'Stopped by Ctrl-C.' }
    // With a debugger attached, the code may well be at a breakpoint.
    if (busy < timeLimit || require('node:inspector').url()) return undefined
    const message = `Stopped after ${timeLimit / 1000} s without a pause. Is there an endless loop? (--time-limit allows more.)`
    return { at, reason: 'time', message }
  }

  private resume(): void {
    this.worker.unref()
    for (const { error, scope, activity } of this.stops.splice(0)) {
      const told = [...listeners].filter((listener) => listener(error, scope)).length > 0
      if (!told) reportProblem({ error, activity: activity ?? { scope, describe: () => 'asynchronous code' } })
    }
    if (this.options.keyboard) returnTypedAhead()
  }
}

function warnUnguarded(reason: string): void {
  print(`teeter: endless loops cannot be stopped here: ${reason}`, 'stderr')
}

/**
 * From now on, code that keeps the event loop from turning is stopped at the time limit or by Ctrl-C. Where this Node
 * does not allow that, it says so and returns false.
 */
export function startWatchdog(options: WatchdogOptions): boolean {
  const obstacle = programScope.run(watchdogObstacle)
  if (obstacle) warnUnguarded(obstacle)
  else programScope.run(() => new Watchdog(options))
  return !obstacle
}
