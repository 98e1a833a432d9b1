import type { Size } from '../../runtime/kit'
import type { Range } from './chart-options'
import { extremesBetween } from './extremes'
import { countBefore, type Series } from './series'

// Which points of a long series are handed to the library, which takes some microseconds for each.

/** The points from `start` up to `end`. */
export type Span = readonly [start: number, end: number]

/** The points in a range of `x`, and `beyond` more on each side. */
export function spanOf(series: Series, [from, to]: Range, beyond: number = 0): Span {
  const end = countBefore(series, to + Math.abs(to) * Number.EPSILON + Number.MIN_VALUE)
  return [Math.max(0, countBefore(series, from) - beyond), Math.min(series.xs.length, end + beyond)]
}

export function allOf([start, end]: Span): number[] {
  return Array.from({ length: end - start }, (_, i) => start + i)
}

/**
 * The lowest and the highest point in each of `columns` strips, so that no spike is lost, and the gaps at a strip's
 * ends. Strips lie at multiples of their width, so the picture does not shimmer as it is panned.
 */
export function extremesOf(series: Series, [start, end]: Span, [from, to]: Range, columns: number): number[] {
  const { xs, ys } = series
  const width = (to - from) / columns
  const kept: number[] = []
  const keep = (point: number): unknown => kept.at(-1) === point || kept.push(point)
  for (let first = start; first < end; ) {
    const edge = (Math.floor(xs[first]! / width) + 1) * width
    const next = Math.max(first + 1, Math.min(end, countBefore(series, edge)))
    const [lowest, highest] = extremesBetween(ys, first, next)
    if (first === start || Number.isNaN(ys[first])) keep(first)
    keep(Math.min(lowest, highest))
    keep(Math.max(lowest, highest))
    if (next === end || Number.isNaN(ys[next - 1])) keep(next - 1)
    first = next
  }
  return kept
}

/** One point from each cell of a grid over what shows. */
export function onePerCell({ xs, ys }: Series, [start, end]: Span, x: Range, y: Range, [across, down]: Size): number[] {
  const taken = new Uint8Array((across + 1) * (down + 1))
  const [left, bottom] = [x[0], y[0]]
  const [perX, perY] = [across / (x[1] - left), down / (y[1] - bottom)]
  const kept: number[] = []
  for (let point = start; point < end; point++) {
    const row = Math.floor((ys[point]! - bottom) * perY)
    const cell = row * (across + 1) + Math.floor((xs[point]! - left) * perX)
    if (row < 0 || row > down || taken[cell]) continue
    taken[cell] = 1
    kept.push(point)
  }
  return kept
}
