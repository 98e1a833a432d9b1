import { countWhile, type Steps } from '../../runtime/kit/internal'
import { mergeSort } from '../data/records/merge-sort'

/** Points in order of `xs`. A `y` of `NaN` is a gap in a line. */
export interface Series {
  readonly name: string
  readonly xs: Float64Array
  readonly ys: Float64Array
  /** The index in the data of each point's record. */
  readonly rows: Int32Array
  /** Where points stand for several records: the place in `rows` at which each point's begin, and then the end. */
  readonly starts?: Int32Array
}

/** How many points are handled between two chances to pause. */
export const POINTS_PER_STEP = 4096

/** Visits each index up to `count`, with chances to pause. */
export function* inSteps(count: number, progress: number, visit: (index: number) => void): Steps<void> {
  for (let start = 0; start < count; start += POINTS_PER_STEP) {
    for (let i = start, end = Math.min(count, start + POINTS_PER_STEP); i < end; i++) visit(i)
    yield progress
  }
}

/** The records that the points from `first` to `last` stand for. */
export function rowsOf({ rows, starts }: Series, first: number, last: number = first): Int32Array {
  return starts ? rows.subarray(starts[first], starts[last + 1]) : rows.subarray(first, last + 1)
}

/** How many points lie before `x`. */
export function countBefore({ xs }: Series, x: number): number {
  return countWhile(xs, (place) => place < x)
}

/** The points of the records `rows`, taken from columns that have a value for every record. */
export function* seriesOf(name: string, rows: Int32Array, xs: Float64Array, ys: Float64Array): Steps<Series> {
  let isSorted = true
  yield* inSteps(rows.length - 1, 0.5, (i) => {
    isSorted &&= xs[rows[i]!]! <= xs[rows[i + 1]!]!
  })
  const sorted = isSorted ? rows : yield* mergeSort(rows, (a, b) => xs[a]! - xs[b]!, 0.5)
  const series = { name, rows: sorted, xs: new Float64Array(rows.length), ys: new Float64Array(rows.length) }
  yield* inSteps(sorted.length, 1, (i) => {
    series.xs[i] = xs[sorted[i]!]!
    series.ys[i] = ys[sorted[i]!]!
  })
  return series
}

/** One point for each `x`, with the sum of the values there. One bar would otherwise hide another. */
export function* summed({ name, xs, ys, rows }: Series): Steps<Series> {
  const [places, sums, starts] = [
    new Float64Array(xs.length),
    new Float64Array(xs.length),
    new Int32Array(xs.length + 1),
  ]
  let count = 0
  yield* inSteps(xs.length, 1, (i) => {
    if (i === 0 || xs[i] !== xs[i - 1]) {
      places[count] = xs[i]!
      starts[count++] = i
    }
    sums[count - 1]! += ys[i]!
  })
  starts[count] = xs.length
  return { name, rows, xs: places.slice(0, count), ys: sums.slice(0, count), starts: starts.slice(0, count + 1) }
}

/** The least and the greatest number in some columns, or `undefined` if they have none. */
export function extentOf(columns: readonly Float64Array[]): readonly [number, number] | undefined {
  let least = Infinity
  let greatest = -Infinity
  for (const column of columns) {
    for (let i = 0; i < column.length; i++) {
      if (column[i]! < least) least = column[i]!
      if (column[i]! > greatest) greatest = column[i]!
    }
  }
  return least <= greatest ? [least, greatest] : undefined
}
