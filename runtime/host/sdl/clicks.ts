import type { MouseButton } from '../host'

const LONGEST_GAP_MS = 500
const FURTHEST_DRIFT = 4

/** Counts the presses of a double or triple click, which the addon does not pass on. */
export class ClickCounter {
  private last: { button: MouseButton; x: number; y: number; time: number; count: number } | undefined

  press(button: MouseButton, x: number, y: number, time: number = performance.now()): number {
    const { last } = this
    const continues =
      last?.button === button &&
      time - last.time <= LONGEST_GAP_MS &&
      Math.hypot(x - last.x, y - last.y) <= FURTHEST_DRIFT
    this.last = { button, x, y, time, count: continues ? last.count + 1 : 1 }
    return this.last.count
  }
}
