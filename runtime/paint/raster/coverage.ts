import type { GlyphOutline, Segment } from '../text/harfbuzz'
import { dotAt, type Mask } from './pixels'

/** How far, in pixels, the straight pieces may stray from a curve. */
const FLATNESS = 0.03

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
  curve(points: Segment): void {
    const cubic = points.length === 8
    const bendAt = (i: number): number => Math.abs(points[i]! - 2 * points[i + 2]! + points[i + 4]!)
    const bend = cubic ? 3 * Math.max(bendAt(0) + bendAt(1), bendAt(2) + bendAt(3)) : bendAt(0) + bendAt(1)
    const pieces = Math.max(1, Math.ceil(Math.sqrt(bend / (4 * FLATNESS))))
    const quadratic = (i: number, t: number): number =>
      (1 - t) * (1 - t) * points[i]! + 2 * t * (1 - t) * points[i + 2]! + t * t * points[i + 4]!
    const along = (i: number, t: number): number =>
      cubic ? (1 - t) * quadratic(i, t) + t * quadratic(i + 2, t) : quadratic(i, t)
    let [x, y] = [points[0]!, points[1]!]
    for (let piece = 1; piece <= pieces; piece++) {
      const nextX = along(0, piece / pieces)
      const nextY = along(1, piece / pieces)
      this.line(x, y, nextX, nextY)
      x = nextX
      y = nextY
    }
  }

  dots(): Int32Array {
    const { width, height, changes } = this
    const dots: number[] = []
    // Contours are closed, so the sum is back at 0 by the end of each row.
    for (let i = 0, covered = 0; i < width * height; i++) {
      covered += changes[i]!
      const coverage = Math.min(255, Math.round(Math.abs(covered) * 255))
      if (coverage > 0) dots.push(dotAt(i % width, Math.floor(i / width), coverage))
    }
    return Int32Array.from(dots)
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
    const points = segment.map((n, i) => (i % 2 ? -n * scale - y : n * scale + shift - x))
    if (points.length > 4) shape.curve(points)
    else shape.line(points[0]!, points[1]!, points[2]!, points[3]!)
  }
  return { x, y, dots: shape.dots() }
}
