import { word } from '../../runtime/kit'
import type { Steps } from '../../runtime/kit/internal'
import type { Records } from '../data/records/records'
import { widened } from './axis-range'
import { binsFor } from './bins'
import type { ChartType, Range } from './chart-options'
import { type Column, readColumn } from './columns'
import { type AxisKind, chooseFields, type Fields, ITSELF, type Request, unknownField } from './fields'
import { extentOf, inSteps, POINTS_PER_STEP, type Series, seriesOf, summed } from './series'

/** More than these cannot be told apart. */
const MOST_SERIES = 24
const MOST_SLICES = 16

/** A chart's data, ready to draw. */
export interface Dataset {
  readonly type: ChartType
  readonly records: Records
  /** A pie has one for each slice. */
  readonly series: readonly Series[]
  /** Whether a field's values name the series, and whether the values are counts of records. */
  readonly isGrouped: boolean
  readonly isCounted: boolean
  readonly xKind: AxisKind
  readonly categories: readonly string[]
  readonly titles: { readonly x: string; readonly y: string }
  /** What shows when it is not zoomed. */
  readonly extent: { readonly x: Range; readonly y: Range }
  /** The room that a bar has, in the units of `x`. */
  readonly spacing: number
  /** Says what is not drawn, and why. */
  readonly note: string
}

const titleOf = (field: string | null | undefined): string => (field === ITSELF ? '' : (field ?? ''))

export function emptyDataset(type: ChartType, records: Records, note: string): Dataset {
  const [titles, extent] = [{ x: '', y: '' }, { x: [0, 1], y: [0, 1] } as const]
  return {
    type,
    records,
    series: [],
    isGrouped: false,
    isCounted: false,
    xKind: 'number',
    categories: [],
    titles,
    extent,
    spacing: 1,
    note,
  }
}

/** One `y` field's points: a place and a value for each record. */
interface Layer {
  readonly name: string
  readonly xs: Float64Array
  readonly ys: Float64Array
}

interface Layers {
  readonly layers: readonly Layer[]
  readonly categories: readonly string[]
  readonly binWidth?: number
}

function* readLayers({ sequence, count }: Records, fields: Fields, { type, bins }: Request): Steps<Layers> {
  const columns: Float64Array[] = []
  const kind = type === 'histogram' ? fields.xKind : 'number'
  for (const field of fields.ys) columns.push((yield* readColumn(sequence!, field, kind)).values)
  const names = fields.ys.map(titleOf)
  const ones = (): Float64Array => new Float64Array(count).fill(1)
  if (type === 'histogram') {
    let areWhole = true
    for (const column of columns) {
      yield* inSteps(count, 0.5, (row) => {
        areWhole &&= !(Math.abs(column[row]! % 1) > 0)
      })
    }
    const { width, middleOf } = binsFor(extentOf(columns) ?? [0, 0], count, bins, areWhole)
    for (const column of columns) {
      yield* inSteps(count, 0.5, (row) => {
        column[row] = middleOf(column[row]!)
      })
    }
    const layers = columns.map((xs, i) => ({ name: names[i]!, xs, ys: ones() }))
    return { layers, categories: [], binWidth: width }
  }
  const { values: xs, categories } = yield* readColumn(sequence!, fields.x, fields.xKind)
  const counts = columns.length === 0 && (type === 'bar' || type === 'pie')
  const layers = counts
    ? [{ name: word('count'), xs, ys: ones() }]
    : columns.map((ys, i) => ({ name: names[i]!, xs, ys }))
  return { layers, categories }
}

/** How many values are left out, by the reason. */
interface Omissions {
  unreadable: number
  negative: number
  series: number
}

function* split(
  type: ChartType,
  layers: readonly Layer[],
  groups: Column | undefined,
  omitted: Omissions,
): Steps<Series[]> {
  const all: Series[] = []
  const names = groups?.categories ?? ['']
  const keepsGaps = type === 'line' || type === 'area'
  for (const { name, xs, ys } of layers) {
    const lists = names.slice(0, MOST_SERIES - all.length).map((): number[] => [])
    omitted.series += names.length - lists.length
    for (let row = 0; row < xs.length; row++) {
      const list = lists[groups?.values[row] ?? 0]
      const hasPlace = !Number.isNaN(xs[row])
      const hasValue = !Number.isNaN(ys[row])
      if (!hasPlace || !hasValue) omitted.unreadable++
      if (type === 'pie' && hasPlace && ys[row]! < 0) omitted.negative++
      else if (hasPlace && (hasValue || keepsGaps)) list?.push(row)
      if (row % POINTS_PER_STEP === 0) yield 0.5
    }
    for (const [group, rows] of lists.entries()) {
      const label = !groups ? name : layers.length > 1 ? `${names[group]}, ${name}` : names[group]!
      const series = yield* seriesOf(label, new Int32Array(rows), xs, ys)
      all.push(keepsGaps || type === 'scatter' ? series : yield* summed(series))
    }
  }
  return all
}

/** A series of one point for each slice. Past `MOST_SLICES`, the smallest share one. */
function* slicesOf(all: readonly Series[], categories: readonly string[]): Steps<Series[]> {
  const slice = (name: string, value: number, rows: Int32Array): Series => {
    return { name, rows, xs: Float64Array.of(0), ys: Float64Array.of(value), starts: Int32Array.of(0, rows.length) }
  }
  const count = all.reduce((sum, { ys }) => sum + ys.length, 0)
  const room = count > MOST_SLICES ? MOST_SLICES - 1 : count
  const largest: Array<{ of: number; point: number; value: number }> = []
  for (const [of, { ys }] of all.entries()) {
    for (let point = 0; point < ys.length; point++) {
      if (point % POINTS_PER_STEP === 0) yield 1
      if (largest.length === room && ys[point]! <= largest.at(-1)!.value) continue
      largest.push({ of, point, value: ys[point]! })
      largest.sort((a, b) => b.value - a.value).length = Math.min(room, largest.length)
    }
  }
  const slices: Series[] = []
  const rest = { value: 0, rows: [] as number[] }
  for (const [of, { name, xs, ys, rows, starts }] of all.entries()) {
    const own = new Set(largest.filter((entry) => entry.of === of).map(({ point }) => point))
    for (let point = 0; point < ys.length; point++) {
      if (point % POINTS_PER_STEP === 0) yield 1
      const [from, to] = [starts![point]!, starts![point + 1]!]
      if (own.has(point)) {
        const category = categories[xs[point]!]!
        slices.push(slice(all.length > 1 ? `${category}, ${name}` : category, ys[point]!, rows.subarray(from, to)))
        continue
      }
      rest.value += ys[point]!
      for (let i = from; i < to; i++) rest.rows.push(rows[i]!)
    }
  }
  return count > room
    ? [...slices, slice(word('others', { number: count - room }), rest.value, new Int32Array(rest.rows))]
    : slices
}

/** The least distance between two places. */
function spacingOf(all: readonly Series[]): number {
  const places = all.length > 1 && all.every(({ xs }) => xs.length < POINTS_PER_STEP)
  const lists = places ? [Float64Array.from(all.flatMap(({ xs }) => [...xs])).sort()] : all.map(({ xs }) => xs)
  let least = Infinity
  for (const xs of lists)
    for (let i = 1; i < xs.length; i++) if (xs[i]! > xs[i - 1]!) least = Math.min(least, xs[i]! - xs[i - 1]!)
  return least
}

function padded([least, greatest]: Range, margin: number): Range {
  const room = margin || (least === greatest ? Math.max(1, Math.abs(least) * 1e-6) : 0)
  return widened([least - room, greatest + room])
}

function noteOn({ unreadable, negative, series }: Omissions): string {
  const reasons = [
    unreadable > 0 && word('unreadableValues', { number: unreadable }),
    negative > 0 && word('negativeValues', { number: negative }),
    series > 0 && word('furtherSeries', { number: series }),
  ].filter(Boolean)
  return reasons.length > 0 ? word('notDrawn', { reasons: reasons.join(', ') }) : ''
}

const DAY = 86_400_000
/** Of the range, on each side of a scatter chart, so that no dot is cut by an edge. */
const SCATTER_MARGIN = 0.04

export function* readDataset(records: Records, request: Request): Steps<Dataset> {
  const { type } = request
  const items = records.sequence!
  const mistake = unknownField(items, request)
  if (mistake || records.count === 0) return emptyDataset(type, records, mistake ?? '')
  const fields = chooseFields(items, request)
  const { xKind } = fields
  const { layers, categories, binWidth } = yield* readLayers(records, fields, request)
  const groups = fields.series === null ? undefined : yield* readColumn(items, fields.series, 'category', word('blank'))
  const omitted = { unreadable: 0, negative: 0, series: 0 }
  const parts = yield* split(type, layers, groups, omitted)
  const series = type === 'pie' ? yield* slicesOf(parts, categories) : parts
  const [x, y] = [extentOf(series.map(({ xs }) => xs)), extentOf(series.map(({ ys }) => ys))]
  if (!x || !y) return emptyDataset(type, records, noteOn(omitted))
  yield 1
  const hasBars = type === 'bar' || type === 'histogram'
  const found = binWidth ?? (hasBars && xKind !== 'category' ? spacingOf(series) : Infinity)
  const spacing = Number.isFinite(found) ? found : xKind === 'date' ? DAY : 1
  const margin = ([least, greatest]: Range): number => (type === 'scatter' ? SCATTER_MARGIN * (greatest - least) : 0)
  const hasSlots = hasBars || xKind === 'category' || x[0] === x[1]
  const extent = { x: padded(x, hasSlots ? spacing / 2 : margin(x)), y: padded(y, margin(y)) }
  const measured = layers.length === 1 ? layers[0]!.name : ''
  const titles = type === 'histogram' ? { x: measured, y: word('count') } : { x: titleOf(fields.x), y: measured }
  const [isGrouped, isCounted] = [groups !== undefined, type === 'histogram' || fields.ys.length === 0]
  return {
    type,
    records,
    series,
    isGrouped,
    isCounted,
    xKind,
    categories,
    titles,
    extent,
    spacing,
    note: noteOn(omitted),
  }
}
