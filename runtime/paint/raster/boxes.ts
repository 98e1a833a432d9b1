import { clamp, intersect, isEmpty, type Rect, rect, shrink } from '../../geometry'
import type { BoxStyle, ShadowStyle } from '../target'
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

/** Visits what shows of the four corners, the four sides and the middle of `area`. */
function eachNinth(
  area: Rect,
  corner: number,
  clip: Rect,
  visit: (part: Rect, is: 'corner' | 'side' | 'middle') => void,
): void {
  const columns = thirds(area.x, area.width, corner)
  thirds(area.y, area.height, corner).forEach(([y, height], row) => {
    columns.forEach(([x, width], column) => {
      const part = intersect(rect(x, y, width, height), clip)
      if (!isEmpty(part)) visit(part, row !== 1 && column !== 1 ? 'corner' : row === column ? 'middle' : 'side')
    })
  })
}

/** Visits the pixels of `part`, each with how far its centre lies inside the rounded `area`. */
function eachDepth(part: Rect, area: Rect, radius: number, visit: (x: number, y: number, depth: number) => void): void {
  for (let y = part.y; y < part.y + part.height; y++) {
    const down = Math.min(y - area.y, area.y + area.height - 1 - y) + 0.5
    for (let x = part.x; x < part.x + part.width; x++) {
      const across = Math.min(x - area.x, area.x + area.width - 1 - x) + 0.5
      const onCurve = across < radius && down < radius
      visit(x, y, onCurve ? radius - Math.sqrt((radius - across) ** 2 + (radius - down) ** 2) : Math.min(across, down))
    }
  }
}

/** The part of a box's side that is not `inside`. */
function lineIn(side: Rect, inside: Rect): Rect {
  const { x, y, width, height } = side
  const [right, bottom] = [inside.x + inside.width, inside.y + inside.height]
  if (y < inside.y) return intersect(side, rect(x, y, width, inside.y - y))
  if (x < inside.x) return intersect(side, rect(x, y, inside.x - x, height))
  return intersect(side, y + height > bottom ? rect(x, bottom, width, height) : rect(right, y, width, height))
}

/** Only the corners are worked out pixel by pixel. All the rest is plain fills. */
export function paintBox(pixels: Pixels, area: Rect, clip: Rect, style: BoxStyle): void {
  const fill = style.fill ? inkOf(style.fill) : 0
  const stroke = style.stroke ? inkOf(style.stroke) : 0
  const line = style.stroke ? style.strokeWidth : 0
  eachNinth(area, Math.max(Math.ceil(style.radius), line), clip, (part, is) => {
    if (is !== 'corner') {
      pixels.fill(part, fill)
      if (is === 'side') pixels.fill(lineIn(part, shrink(area, line)), stroke)
      return
    }
    eachDepth(part, area, style.radius, (x, y, depth) => {
      const covered = clamp(depth + 0.5, 0, 1)
      if (fill) pixels.dot(x, y, fill, covered)
      if (stroke) pixels.dot(x, y, stroke, covered - clamp(depth + 0.5 - line, 0, 1))
    })
  })
}

export function paintShadow(pixels: Pixels, area: Rect, clip: Rect, { color, radius, blur }: ShadowStyle): void {
  const ink = inkOf(color)
  eachNinth(area, Math.ceil(Math.max(radius, blur)), clip, (part, is) => {
    if (is === 'middle') pixels.fill(part, ink)
    else eachDepth(part, area, radius, (x, y, depth) => pixels.dot(x, y, ink, clamp(depth / blur, 0, 1) ** 2))
  })
}
