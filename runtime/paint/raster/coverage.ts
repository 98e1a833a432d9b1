import type { GlyphOutline } from '../text/harfbuzz'
import { dotAt, type Mask } from './pixels'

/** How far, in pixels, the straight pieces may stray from a curve. */
const FLATNESS = 0.03

/** The points of the segment that is being traced, in pixels. A glyph has hundreds, so they share it. */
const placed = new Float64Array(8)

function bendAt(points: Float64Array, i: number): number {
  return (
    Math.abs(points[i]! - 2 * points[i + 2]! + points[i + 4]!) +
    Math.abs(points[i + 1]! - 2 * points[i + 3]! + points[i + 5]!)
  )
}

function quadratic(points: Float64Array, i: number, t: number): number {
  return (1 - t) * (1 - t) * points[i]! + 2 * t * (1 - t) * points[i + 2]! + t * t * points[i + 4]!
}

/** The x (0) or y (1) of a curve's point. */
function along(points: Float64Array, cubic: boolean, axis: number, t: number): number {
  const first = quadratic(points, axis, t)
  return cubic ? (1 - t) * first + t * quadratic(points, axis + 2, t) : first
}

/**
 * Computes exactly how much of each pixel a shape covers. An edge that crosses a row changes the coverage of every
 * pixel to its right by the height that it spans. Each pixel stores that change, and a running sum gives the coverage.
 */
class Coverage {
  private readonly changes: Float32Array

  constructor(
    private readonly width: number,
    private readonly height: number,
  ) {
    this.changes = new Float32Array(width * height + 2)
  }

  line(x0: number, y0: number, x1: number, y1: number): void {
    if (y0 === y1) return
    const slope = (x1 - x0) / (y1 - y0)
    const top = Math.min(y0, y1)
    const bottom = Math.max(y0, y1)
    for (let row = Math.floor(top); row < bottom; row++) {
      const from = Math.max(top, row)
      const to = Math.min(bottom, row + 1)
      this.cross(row, x0 + (from - y0) * slope, x0 + (to - y0) * slope, y1 > y0 ? to - from : from - to)
    }
  }

  /** A quadratic or cubic curve, as straight pieces. */
  curve(points: Float64Array, cubic: boolean): void {
    const bend = cubic ? 3 * Math.max(bendAt(points, 0), bendAt(points, 2)) : bendAt(points, 0)
    const pieces = Math.max(1, Math.ceil(Math.sqrt(bend / (4 * FLATNESS))))
    let x = points[0]!
    let y = points[1]!
    for (let piece = 1; piece <= pieces; piece++) {
      const nextX = along(points, cubic, 0, piece / pieces)
      const nextY = along(points, cubic, 1, piece / pieces)
      this.line(x, y, nextX, nextY)
      x = nextX
      y = nextY
    }
  }

  dots(): Int32Array {
    const { width, height, changes } = this
    const dots = new Int32Array(width * height)
    let count = 0
    // Contours are closed, so the sum is back at 0 by the end of each row.
    for (let i = 0, covered = 0; i < width * height; i++) {
      covered += changes[i]!
      const coverage = Math.min(255, Math.round(Math.abs(covered) * 255))
      if (coverage > 0) dots[count++] = dotAt(i % width, Math.floor(i / width), coverage)
    }
    return dots.slice(0, count)
  }

  /** Notes an edge that spans `height` of a row between two x's. */
  private cross(row: number, xA: number, xB: number, height: number): void {
    const left = Math.max(0, Math.min(xA, xB))
    const right = Math.max(xA, xB, left)
    for (let column = Math.floor(left); column <= right; column++) {
      const from = Math.max(left, column)
      const to = Math.min(right, column + 1)
      const share = right > left ? (height * (to - from)) / (right - left) : height
      const leftOfEdge = (from + to) / 2 - column
      this.changes[row * this.width + column]! += share * (1 - leftOfEdge)
      this.changes[row * this.width + column + 1]! += share * leftOfEdge
    }
  }
}

/** A glyph at `scale` pixels to a font unit, moved right by a fraction of a pixel. Its origin is on the baseline. */
export function maskOf(outline: GlyphOutline, scale: number, shift: number): Mask {
  if (outline.length === 0) return { x: 0, y: 0, dots: new Int32Array(0) }
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity]
  for (const points of outline) {
    for (let i = 0; i < points.length; i += 2) {
      left = Math.min(left, points[i]! * scale + shift)
      right = Math.max(right, points[i]! * scale + shift)
      top = Math.min(top, -points[i + 1]! * scale)
      bottom = Math.max(bottom, -points[i + 1]! * scale)
    }
  }
  const [x, y] = [Math.floor(left), Math.floor(top)]
  const shape = new Coverage(Math.ceil(right) - x, Math.ceil(bottom) - y)
  for (const segment of outline) {
    for (let i = 0; i < segment.length; i += 2) {
      placed[i] = segment[i]! * scale + shift - x
      placed[i + 1] = -segment[i + 1]! * scale - y
    }
    if (segment.length > 4) shape.curve(placed, segment.length === 8)
    else shape.line(placed[0]!, placed[1]!, placed[2]!, placed[3]!)
  }
  return { x, y, dots: shape.dots() }
}
