import type { Size } from '../../runtime/kit'
import type { RowSet } from '../data/rows/row-set'
import type { Range } from './chart-options'
import type { Dataset } from './dataset'
import { rowsOf, type Series } from './series'
import { allOf, extremesOf, onePerCell, type Span, spanOf } from './thinning'

/** The most dots, bars and corners of lines that are drawn one by one. */
const MOST_MARKS = { dots: 2000, bars: 1200, corners: 6000 }
/** Up to this many selected points are all marked, however the rest is thinned. */
export const MOST_PICKED = 400

/** A line is drawn as a band past this `swingOf`, if its strips are at most so many logical pixels wide. */
const BAND_SWING = 40
const WIDEST_STRIP = 3

export interface View {
  readonly x: Range
  /** Where it is not set, the values in view decide. */
  readonly y: Range | undefined
  /** It is being panned or zoomed. Any long line is then drawn as a band, which is coarser and far quicker. */
  readonly isMoving: boolean
}

/** What is drawn of one series. */
export interface Marks {
  readonly series: Series
  readonly span: Span
  /** Places in the series, ascending. */
  readonly points: readonly number[]
  /** Whether there are too many in view to draw each. */
  readonly thinned: boolean
  /** Whether it is a line that is drawn as a box in each strip. */
  readonly isBand: boolean
  /** Of the strips that a line or bars are thinned in, in the units of `x`. */
  readonly stripWidth: number
  isSelected(point: number): boolean
}

interface Picked {
  readonly rows: RowSet
  readonly flags: Uint8Array
  /** The selected points, if they are few. */
  readonly few: readonly number[]
}

const lastPicked = new WeakMap<Series, Picked>()

/** A point is selected if any of its records is. Kept, since panning would look through all of them for each frame. */
function pickedIn(series: Series, rows: RowSet, recordCount: number): Picked {
  const known = lastPicked.get(series)
  if (known?.rows === rows) return known
  const flags = new Uint8Array(rows.size > 0 ? series.xs.length : 0)
  const ticks = new Uint8Array(rows.size > 0 ? recordCount : 0)
  rows.forEach((row) => {
    ticks[row] = 1
  })
  const few: number[] = []
  const { starts } = series
  for (let point = 0; point < flags.length; point++) {
    const end = starts ? starts[point + 1]! : point + 1
    for (let i = starts ? starts[point]! : point; i < end; i++) flags[point]! |= ticks[series.rows[i]!]!
    if (flags[point] && few.length <= MOST_PICKED) few.push(point)
  }
  const picked = { rows, flags, few: few.length > MOST_PICKED ? [] : few }
  lastPicked.set(series, picked)
  return picked
}

/** The first selected point of a series, or -1. */
export function firstPicked(dataset: Dataset, series: Series, rows: RowSet): number {
  return pickedIn(series, rows, dataset.records.count).flags.indexOf(1)
}

export function isPicked(dataset: Dataset, series: Series, rows: RowSet, point: number): boolean {
  return pickedIn(series, rows, dataset.records.count).flags[point] === 1
}

const isLine = ({ type }: Dataset): boolean => type === 'line' || type === 'area'

function stripCount(dataset: Dataset, size: Size, scale: number): number {
  // A strip gives a stroke up and one down, which fill two device pixels.
  return Math.min((size[0] * scale) / 2, MOST_MARKS[isLine(dataset) ? 'corners' : 'bars'] / 2 / dataset.series.length)
}

function thin(
  dataset: Dataset,
  series: Series,
  span: Span,
  view: View,
  size: Size,
  strips: number,
): number[] | undefined {
  const count = span[1] - span[0]
  if (dataset.type !== 'scatter') return count > 2 * strips ? extremesOf(series, span, view.x, strips) : undefined
  const most = MOST_MARKS.dots / dataset.series.length
  const across = Math.ceil(Math.sqrt((most * size[0]) / size[1]))
  const cells = [across, Math.ceil(most / across)] as const
  return count > most ? onePerCell(series, span, view.x, view.y ?? dataset.extent.y, cells) : undefined
}

/** How far a line through some points goes up and down, in multiples of its height. */
function swingOf({ ys }: Series, points: readonly number[]): number {
  const values = points.map((point) => ys[point]!).filter((y) => !Number.isNaN(y))
  const travel = values.reduce((sum, y, at) => sum + Math.abs(y - (values[at - 1] ?? y)), 0)
  return travel / (Math.max(...values) - Math.min(...values))
}

/** Whether a line through some points crosses a strip that has none of them. */
function skipsStrips({ xs, ys }: Series, points: readonly number[], width: number): boolean {
  return points.some((point, at) => {
    const before = points[at - 1] ?? point
    return (
      Math.floor(xs[point]! / width) - Math.floor(xs[before]! / width) > 1 && !Number.isNaN(ys[point]! + ys[before]!)
    )
  })
}

export function marksOf(dataset: Dataset, view: View, size: Size, scale: number, selected: RowSet): Marks[] {
  const strips = stripCount(dataset, size, scale)
  const stripWidth = (view.x[1] - view.x[0]) / strips
  // With many series the strips are wider, and boxes would show as steps.
  const mayBeBand = isLine(dataset) && size[0] / strips <= WIDEST_STRIP
  return dataset.series.map((series) => {
    const { flags, few } = pickedIn(series, selected, dataset.records.count)
    const common = { series, stripWidth, isSelected: (point: number): boolean => flags[point] === 1 }
    if (dataset.type === 'pie') return { ...common, span: [0, 1], points: [0], thinned: false, isBand: false }
    // A line runs on to the points beyond the edges, and a bar there may show in part.
    const span = spanOf(series, view.x, dataset.type === 'scatter' ? 0 : 1)
    const kept = thin(dataset, series, span, view, size, strips)
    const picked = few.filter((point) => point >= span[0] && point < span[1])
    const points =
      kept && picked.length > 0 ? [...new Set([...kept, ...picked])].sort((a, b) => a - b) : (kept ?? allOf(span))
    const isBand =
      mayBeBand &&
      kept !== undefined &&
      (view.isMoving || swingOf(series, kept) > BAND_SWING) &&
      !skipsStrips(series, kept, stripWidth)
    return { ...common, span, points, thinned: kept !== undefined, isBand }
  })
}

/** The records of the points within two ranges. */
export function* rowsWithin(series: Series, x: Range, y: Range): Generator<number> {
  const [start, end] = spanOf(series, x)
  for (let point = start; point < end; point++) {
    if (!(series.ys[point]! >= y[0] && series.ys[point]! <= y[1])) continue
    if (series.starts) yield* rowsOf(series, point)
    else yield series.rows[point]!
  }
}
