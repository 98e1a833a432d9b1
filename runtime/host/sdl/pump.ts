import { AsyncResource } from 'node:async_hooks'
import { clearTimeout, setImmediate, setTimeout } from 'node:timers'
import { onInterrupt } from '../../errors/interrupts'
import { SocketAlarm } from './sockets'

/** Milliseconds between polls, just after activity and otherwise. */
interface Pace {
  readonly busy: number
  readonly idle: number
}

/** If the display's socket wakes us, the timer is needed only for SDL's own delays, such as Wayland's key repeat. */
const WITH_ALARMS: Pace = { busy: 16, idle: 1000 }
/** Otherwise the idle interval is the longest that the first event can wait. */
const WITHOUT_ALARMS: Pace = { busy: 1, idle: 12 }
const BUSY_FOR_MS = 1000
/** With no window open. macOS takes a program that stops polling for hung, and leaves its last window on the screen. */
const RESTING_MS = 250

/** Decides when SDL is asked for events. While it runs, it keeps the process alive. */
export class Pump {
  /** Polls belong to no script, whichever one opened the first window. */
  private static readonly outside = new AsyncResource('TeeterPump')
  private readonly pace: Pace
  private timer: NodeJS.Timeout | undefined
  private busyUntil = 0
  private nudged = false
  private resting = false

  /** `poll` returns whether there were events. */
  constructor(
    private readonly poll: () => boolean,
    sockets: readonly number[],
  ) {
    const alarms = Pump.outside.runInAsyncScope(() => sockets.filter((socket) => this.listenTo(socket)))
    this.pace = alarms.length > 0 ? WITH_ALARMS : WITHOUT_ALARMS
    // Stopping an endless loop may also kill the running timer.
    onInterrupt(() => {
      this.nudged = false
      if (this.timer) this.schedule()
    })
  }

  start(): void {
    this.resting = false
    this.busyUntil = performance.now() + BUSY_FOR_MS
    this.schedule()
    this.nudge()
  }

  /** Polling continues, for the clipboard's sake and the desktop's, but no longer keeps the process alive. */
  stop(): void {
    this.resting = true
    this.schedule()
  }

  /** Any call to the display may move events from its socket into a queue, where they would wake nobody. */
  nudge(): void {
    if (this.nudged) return
    this.nudged = true
    Pump.outside.runInAsyncScope(setImmediate, undefined, () => {
      this.nudged = false
      this.turn()
    })
  }

  private listenTo(socket: number): boolean {
    try {
      new SocketAlarm(socket, () => this.turn())
      return true
    } catch {
      // Not a stream socket, so not the display.
      return false
    }
  }

  private turn(): boolean {
    if (!this.poll()) return false
    const wasIdle = performance.now() >= this.busyUntil
    this.busyUntil = performance.now() + BUSY_FOR_MS
    if (wasIdle && this.timer) this.schedule()
    return true
  }

  private schedule(): void {
    clearTimeout(this.timer)
    const idle = this.resting ? Math.max(RESTING_MS, this.pace.idle) : this.pace.idle
    const wait = performance.now() < this.busyUntil ? this.pace.busy : idle
    this.timer = Pump.outside.runInAsyncScope(() => setTimeout(this.tick, wait))
    if (this.resting) this.timer.unref()
  }

  private readonly tick = (): void => {
    this.schedule()
    this.turn()
  }
}
