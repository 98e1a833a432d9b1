import { clamp, intersect, type Rect, rect, shrink } from '../../geometry'
import type { BoxStyle } from '../target'
import { inkOf, type Pixels } from './pixels'

/** Cuts a length into its two ends and what lies between, as `[start, length]`. The ends never overlap. */
function thirds(start: number, length: number, end: number): Array<[number, number]> {
  const first = Math.min(end, length)
  const last = Math.min(end, length - first)
  return [
    [start, first],
    [start + first, length - first - last],
    [start + length - last, last],
  ]
}

/** The corners are worked out pixel by pixel, from the distance to the edge. All the rest is plain fills. */
export function paintBox(pixels: Pixels, area: Rect, clip: Rect, style: BoxStyle): void {
  const fill = style.fill ? inkOf(style.fill) : 0
  const stroke = style.stroke ? inkOf(style.stroke) : 0
  const { radius } = style
  const line = style.stroke ? style.strokeWidth : 0
  const corner = Math.max(Math.ceil(radius), line)
  const inside = shrink(area, line)

  const paintCorner = ({ x: left, y: top, width, height }: Rect): void => {
    for (let y = top; y < top + height; y++) {
      const down = Math.min(y - area.y, area.y + area.height - 1 - y) + 0.5
      for (let x = left; x < left + width; x++) {
        const across = Math.min(x - area.x, area.x + area.width - 1 - x) + 0.5
        const onCurve = across < radius && down < radius
        const depth = onCurve
          ? radius - Math.sqrt((radius - across) ** 2 + (radius - down) ** 2)
          : Math.min(across, down)
        const covered = clamp(depth + 0.5, 0, 1)
        if (fill) pixels.dot(x, y, fill, covered)
        if (stroke) pixels.dot(x, y, stroke, covered - clamp(depth + 0.5 - line, 0, 1))
      }
    }
  }

  /** A side has its line above, below, left or right of what is inside. */
  const paintStraight = (part: Rect): void => {
    pixels.fill(part, fill)
    if (!stroke) return
    const { x, y, width, height } = part
    const [right, bottom] = [inside.x + inside.width, inside.y + inside.height]
    if (y < inside.y) pixels.fill(rect(x, y, width, Math.min(height, inside.y - y)), stroke)
    else if (x < inside.x) pixels.fill(rect(x, y, Math.min(width, inside.x - x), height), stroke)
    else if (y + height > bottom) pixels.fill(intersect(part, rect(x, bottom, width, line)), stroke)
    else if (x + width > right) pixels.fill(intersect(part, rect(right, y, line, height)), stroke)
  }

  const columns = thirds(area.x, area.width, corner)
  thirds(area.y, area.height, corner).forEach(([y, height], row) => {
    columns.forEach(([x, width], column) => {
      const part = intersect(rect(x, y, width, height), clip)
      if (row === 1 || column === 1) paintStraight(part)
      else paintCorner(part)
    })
  })
}
