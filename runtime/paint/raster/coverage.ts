import type { GlyphOutline, OutlinePoint } from '../truetype/outlines'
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

  curve(from: OutlinePoint, control: OutlinePoint, to: OutlinePoint): void {
    const bendX = from.x - 2 * control.x + to.x
    const bendY = from.y - 2 * control.y + to.y
    const pieces = Math.max(1, Math.ceil(Math.sqrt((Math.abs(bendX) + Math.abs(bendY)) / (4 * FLATNESS))))
    let { x, y } = from
    for (let piece = 1; piece <= pieces; piece++) {
      const t = piece / pieces
      const nextX = from.x + t * (2 * (control.x - from.x) + t * bendX)
      const nextY = from.y + t * (2 * (control.y - from.y) + t * bendY)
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

/** Between two control points lies an implied point of the curve. */
function endAt(neighbour: OutlinePoint, control: OutlinePoint): OutlinePoint {
  if (neighbour.onCurve) return neighbour
  return { x: (neighbour.x + control.x) / 2, y: (neighbour.y + control.y) / 2, onCurve: true }
}

/** A glyph at `scale` pixels to a font unit, moved right by a fraction of a pixel. Its origin is on the baseline. */
export function maskOf(outline: GlyphOutline, scale: number, shift: number): Mask {
  const points = outline.flat()
  if (points.length === 0) return { x: 0, y: 0, dots: new Int32Array(0) }
  const xs = points.map((point) => point.x * scale + shift)
  const ys = points.map((point) => -point.y * scale)
  const x = Math.floor(Math.min(...xs))
  const y = Math.floor(Math.min(...ys))
  const width = Math.ceil(Math.max(...xs)) - x
  const height = Math.ceil(Math.max(...ys)) - y
  const shape = new Coverage(width, height)
  for (const contour of outline) {
    const placed = contour.map((at) => ({ x: at.x * scale + shift - x, y: -at.y * scale - y, onCurve: at.onCurve }))
    placed.forEach((point, i) => {
      const next = placed[(i + 1) % placed.length]!
      if (!point.onCurve) shape.curve(endAt(placed.at(i - 1)!, point), point, endAt(next, point))
      else if (next.onCurve) shape.line(point.x, point.y, next.x, next.y)
    })
  }
  return { x, y, dots: shape.dots() }
}
