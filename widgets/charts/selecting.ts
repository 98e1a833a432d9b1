import { clamp, type Point } from '../../runtime/kit'
import { selectionOf as rowSelectionOf } from '../data/rows/row-selection'
import { RowSet } from '../data/rows/row-set'
import type { Range } from './chart-options'
import { type ChartState, type ChartWidget, datasetOf, shownSelection, viewOf } from './chart-state'
import type { Dataset } from './dataset'
import { firstPicked, rowsWithin } from './marks'
import type { Plot, Spot } from './plot'
import { countBefore, rowsOf } from './series'
import { panToShow, zoomingAxes } from './zooming'

export function selectRows(w: ChartWidget, { records }: Dataset, rows: RowSet): void {
  w.set('selectedIndices', { ...rowSelectionOf(rows), records })
}

/** The places of the series that are not switched off. */
export function shownSeries(w: ChartWidget, { series }: Dataset): number[] {
  return [...series.keys()].filter((index) => !w.get('hiddenSeries').includes(series[index]!.name))
}

/** Where the user last was, if the selection is still the one made there, or else at the first selected point. */
export function leadOf(w: ChartWidget, dataset: Dataset): ChartState['lead'] {
  const rows = shownSelection(w, dataset)
  const [{ lead }, shown] = [w.state, shownSeries(w, dataset)]
  if (lead?.dataset === dataset && lead.rows.equals(rows) && shown.includes(lead.spot.series)) return lead
  const spots = shown.map((series) => ({ series, point: firstPicked(dataset, dataset.series[series]!, rows) }))
  const spot = spots.find(({ point }) => point >= 0)
  return spot && { dataset, spot, anchor: spot, rows }
}

function rowsBetween({ type, series }: Dataset, a: Spot, b: Spot): RowSet {
  if (type !== 'pie')
    return RowSet.of(rowsOf(series[b.series]!, Math.min(a.point, b.point), Math.max(a.point, b.point)))
  const slices = series.slice(Math.min(a.series, b.series), Math.max(a.series, b.series) + 1)
  return slices.reduce((all, { rows }) => all.union(RowSet.of(rows)), RowSet.EMPTY)
}

/** As in a table, Shift extends and the platform's shortcut key toggles. */
export function selectSpot(
  w: ChartWidget,
  dataset: Dataset,
  spot: Spot,
  { extend = false, toggle = false } = {},
): void {
  const from = extend ? leadOf(w, dataset)?.anchor : undefined
  const anchor = from && (from.series === spot.series || dataset.type === 'pie') ? from : spot
  const [before, picked] = [shownSelection(w, dataset), rowsBetween(dataset, anchor, spot)]
  const rows = !toggle ? picked : picked.minus(before).size === 0 ? before.minus(picked) : before.union(picked)
  w.state.lead = { dataset, spot, anchor, rows }
  selectRows(w, dataset, rows)
}

/** Selects what lies between two places in the picture. */
export function selectBand(w: ChartWidget, plot: Plot, start: Point, end: Point): void {
  const { dataset } = plot.scene
  const rangeOn = (axis: 'x' | 'y'): Range => {
    if (!zoomingAxes(dataset).includes(axis)) return [-Infinity, Infinity]
    const [a, b] = [start, end].map((at) => clamp(plot.valueAt(axis, at), ...plot.range(axis))) as [number, number]
    return [Math.min(a, b), Math.max(a, b)]
  }
  const ticks = new Uint8Array(dataset.records.count)
  for (const index of shownSeries(w, dataset)) {
    for (const row of rowsWithin(dataset.series[index]!, rangeOn('x'), rangeOn('y'))) ticks[row] = 1
  }
  selectRows(w, dataset, RowSet.ticked(ticks))
}

/** The first point that is drawn, from `point` on in a direction. */
function drawnFrom(dataset: Dataset, series: number, point: number, direction: 1 | -1): Spot | undefined {
  const { ys } = dataset.series[series]!
  for (let at = point; at >= 0 && at < ys.length; at += direction)
    if (!Number.isNaN(ys[at])) return { series, point: at }
  return undefined
}

function nearestTo(dataset: Dataset, series: number, x: number): Spot | undefined {
  const point = countBefore(dataset.series[series]!, x)
  return drawnFrom(dataset, series, point, 1) ?? drawnFrom(dataset, series, point - 1, -1)
}

function spotAfter(w: ChartWidget, dataset: Dataset, key: string): Spot | undefined {
  const shown = shownSeries(w, dataset)
  const lead = leadOf(w, dataset)?.spot
  const direction = key === 'left' || key === 'up' || key === 'end' ? -1 : 1
  const isPie = dataset.type === 'pie'
  if (shown.length === 0) return undefined
  if (key === 'home' || key === 'end') {
    const series = isPie ? shown.at(key === 'end' ? -1 : 0)! : (lead?.series ?? shown[0]!)
    return drawnFrom(dataset, series, key === 'end' ? dataset.series[series]!.xs.length - 1 : 0, direction)
  }
  if (!lead) return shown.map((series) => nearestTo(dataset, series, viewOf(w, dataset).x[0])).find(Boolean)
  if (!isPie && (key === 'left' || key === 'right'))
    return drawnFrom(dataset, lead.series, lead.point + direction, direction) ?? lead
  const x = dataset.series[lead.series]!.xs[lead.point]!
  const onward = shown.filter((series) => (series - lead.series) * direction > 0).sort((a, b) => (a - b) * direction)
  return onward.map((series) => nearestTo(dataset, series, x)).find(Boolean) ?? lead
}

/** Selects a point, brings it into view and shows its tip. */
export function goToSpot(w: ChartWidget, dataset: Dataset, spot: Spot, extend: boolean = false): void {
  const { xs, ys } = dataset.series[spot.series]!
  selectSpot(w, dataset, spot, { extend })
  panToShow(w, { x: xs[spot.point]!, y: ys[spot.point]! })
  w.state.tip = 'lead'
  w.repaint()
}

/** Left and right go along a series, and up and down from one series to another. */
export function moveByKey(w: ChartWidget, { key, shift }: { readonly key: string; readonly shift: boolean }): boolean {
  const dataset = datasetOf(w)
  const spot = dataset && spotAfter(w, dataset, key)
  if (!spot) return false
  goToSpot(w, dataset, spot, shift)
  return true
}

/** Switches a series on or off, as a click in the legend does. */
export function toggleSeries(w: ChartWidget, index: number): boolean {
  const [name, hidden] = [datasetOf(w)?.series[index]?.name, w.get('hiddenSeries')]
  if (name === undefined) return false
  w.set('hiddenSeries', hidden.includes(name) ? hidden.filter((other) => other !== name) : [...hidden, name])
  return true
}
