import { ancestry, asUser, clamp, type Widget, windowArea } from '../../runtime/kit'
import { isScroller } from '../scrolling/scroller'

const INTERVAL_MS = 40

/** Calls `step` again and again while a pointer is held still at an edge, until it returns `false`. */
export class Repeater {
  private timer: NodeJS.Timeout | undefined

  start(step: () => boolean): void {
    this.stop()
    this.timer = setInterval(() => asUser(step) || this.stop(), INTERVAL_MS).unref()
  }

  stop(): void {
    clearInterval(this.timer)
    this.timer = undefined
  }
}

/** Scrolls the innermost widget around `hit` whose edge is near a point of the window. Returns whether one moved. */
export function scrollNearEdge(hit: Widget | null, x: number, y: number): boolean {
  return ancestry(hit).some((w) => {
    if (!isScroller(w) || !w.enabled) return false
    const { viewport, offset } = w.state
    const area = windowArea(w, viewport)
    const push = (at: number, start: number, length: number): number => {
      const zone = Math.min(w.theme.metrics.rowHeight, length / 4)
      return clamp(at - (start + length - zone), 0, zone) - clamp(start + zone - at, 0, zone)
    }
    const [dx, dy] = [push(x, area.x, area.width), push(y, area.y, area.height)]
    return (dx !== 0 || dy !== 0) && w.methods.scrollTo([offset[0] + (w.mirrored ? -dx : dx), offset[1] + dy])
  })
}
