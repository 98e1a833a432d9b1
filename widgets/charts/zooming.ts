import { clamp, type Point, unowned } from '../../runtime/kit'
import { FINEST } from './axis-range'
import { LARGEST, type Range } from './chart-options'
import { axesOf, type ChartWidget, plotOf, zoomOf } from './chart-state'
import type { Dataset } from './dataset'
import type { Plot } from './plot'

type Axis = 'x' | 'y'

/** Only a scatter chart zooms both ways. The others fit their values to what shows. */
export function zoomingAxes({ type }: Dataset): readonly Axis[] {
  return type === 'pie' ? [] : type === 'scatter' ? ['x', 'y'] : ['x']
}

/** Moved or cut to lie within `whole`. `undefined` if it is all of that. */
function within([from, to]: Range, whole: Range): Range | undefined {
  const span = to - from
  if (span >= (whole[1] - whole[0]) * (1 - FINEST)) return undefined
  const start = clamp(from, whole[0], whole[1] - span)
  return [start, start + span]
}

function finestSpan({ type, xKind, spacing }: Dataset, axis: Axis, [from, to]: Range): number {
  const hasSlots = axis === 'x' && (xKind === 'category' || type === 'bar' || type === 'histogram')
  return Math.max(hasSlots ? spacing : 1 / LARGEST, FINEST * Math.max(Math.abs(from), Math.abs(to)))
}

const STILL_AFTER_MS = 200

function noteMotion(w: ChartWidget): void {
  const rest = (): void => {
    w.state.motion = undefined
    w.repaint()
  }
  clearTimeout(w.state.motion)
  w.state.motion = unowned(() => setTimeout(rest, STILL_AFTER_MS).unref())
}

/** Changes what each axis spans. Returns whether anything came of it. */
function changeView(w: ChartWidget, change: (range: Range, axis: Axis, plot: Plot) => Range): boolean {
  // The last picture will do, so that many events between two frames cost no more than one.
  const plot = w.state.drawn.plot ?? plotOf(w)
  if (!plot) return false
  const { dataset } = plot.scene
  const before = zoomOf(w)
  const ranges = { x: before?.x, y: before?.y }
  for (const axis of zoomingAxes(dataset)) {
    const range = before?.[axis] ?? dataset.extent[axis]
    const wanted = change(range, axis, plot)
    const span = wanted[1] - wanted[0]
    const isTooClose = span < finestSpan(dataset, axis, wanted) && span < (range[1] - range[0]) * (1 - FINEST)
    if (!isTooClose && Number.isFinite(span)) ranges[axis] = within(wanted, dataset.extent[axis])
  }
  if (String([ranges.x, ranges.y]) === String([before?.x, before?.y])) return false
  // The tip would jump from point to point under a pointer that has not moved.
  if (w.state.tip !== 'lead') w.state.tip = undefined
  if (plot.scene.marks.some(({ thinned }) => thinned)) noteMotion(w)
  w.set('zoom', ranges.x || ranges.y ? { ...ranges, axes: axesOf(w) } : null)
  return true
}

/** How far along an axis a place in the picture is, from 0 to 1. */
function shareAt(plot: Plot, axis: Axis, at: Point): number {
  const [from, to] = plot.range(axis)
  return (plot.valueAt(axis, at) - from) / (to - from)
}

/** Enlarges by `factor`. What is at the place `about`, or else in the middle, stays where it is. */
export function zoomBy(w: ChartWidget, factor: number, about?: Point): boolean {
  return changeView(w, ([from, to], axis, plot) => {
    const share = about ? clamp(shareAt(plot, axis, about), 0, 1) : 0.5
    const span = (to - from) / factor
    const start = from + share * (to - from - span)
    return [start, start + span]
  })
}

function shifted([from, to]: Range, share: number): Range {
  return [from + share * (to - from), to + share * (to - from)]
}

/** Pans by shares of what shows. */
export function panBy(w: ChartWidget, shares: { readonly x?: number; readonly y?: number }): boolean {
  return changeView(w, (range, axis) => shifted(range, shares[axis] ?? 0))
}

/** Pans so that what was at one place in the picture is at another. */
export function panBetween(w: ChartWidget, start: Point, end: Point): boolean {
  return changeView(w, (range, axis, plot) => shifted(range, shareAt(plot, axis, start) - shareAt(plot, axis, end)))
}

/** Brings a point to the middle, if it does not show. */
export function panToShow(w: ChartWidget, values: Readonly<Record<Axis, number>>): void {
  changeView(w, ([from, to], axis) => {
    const share = (values[axis] - from) / (to - from)
    return shifted([from, to], share < 0 || share > 1 ? share - 0.5 : 0)
  })
}

export function resetZoom(w: ChartWidget): boolean {
  if (!zoomOf(w)) return false
  w.set('zoom', null)
  return true
}
