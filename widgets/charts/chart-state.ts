import { FAILED, type Point, type Rect, sameValue, shrink, type Widget, type WidgetWith, word } from '../../runtime/kit'
import type { Job } from '../../runtime/kit/internal'
import { type ModelSelection, NO_RECORDS, selectionIn } from '../data/records/model-selection'
import type { Records } from '../data/records/records'
import { MOST_AT_ONCE, rowJob } from '../data/rows/row-jobs'
import { RowSet } from '../data/rows/row-set'
import { selectionEvents } from '../data/rows/rows'
import { widened } from './axis-range'
import type { chartOptions, Zoom } from './chart-options'
import { type Dataset, emptyDataset, readDataset } from './dataset'
import { isRecord, type Request } from './fields'
import { formats } from './labels'
import { MOST_PICKED, marksOf, type View } from './marks'
import { Plot, type Spot } from './plot'

/** A press of the left button. */
export interface Gesture {
  readonly start: Point
  /** Where the pointer was at the last step of the drag. */
  last: Point
  /** It draws a band to select with, rather than pan. */
  readonly selects: boolean
  dragged: boolean
}

/** The first three are derived from options, and kept with what they were derived from. */
export interface ChartState {
  read: { readonly dataset: Dataset | undefined; readonly by: readonly unknown[]; readonly job?: Job }
  drawn: { readonly plot: Plot | undefined; readonly by: readonly unknown[] }
  selected: { readonly held: ModelSelection; readonly selection: ModelSelection }
  /** The selection that listeners last heard of. */
  announced: RowSet
  /** The point that keys move from, and the one that Shift extends from. */
  lead: { readonly dataset: Dataset; readonly spot: Spot; readonly anchor: Spot; readonly rows: RowSet } | undefined
  /** What the tip is for: where the pointer is, or the lead after a key. */
  tip: Point | 'lead' | undefined
  gesture: Gesture | undefined
  /** Runs from the last step of a pan or zoom until the view counts as still. */
  motion: NodeJS.Timeout | undefined
}

export const chartEvents = { selection: selectionEvents, listSelection: selectionEvents }

export type ChartWidget = WidgetWith<
  Widget,
  { options: typeof chartOptions; events: typeof chartEvents; state: ChartState }
>

export const initialState = (): ChartState => ({
  read: { dataset: undefined, by: [] },
  drawn: { plot: undefined, by: [] },
  selected: { held: NO_RECORDS, selection: NO_RECORDS },
  announced: RowSet.EMPTY,
  lead: undefined,
  tip: undefined,
  gesture: undefined,
  motion: undefined,
})

export function requestOf(w: ChartWidget): Request {
  return { type: w.get('type'), x: w.get('x'), y: w.get('y'), series: w.get('series'), bins: w.get('bins') }
}

/**
 * Long data is read in the background, and the last dataset shows meanwhile. Newer data waits for that to end, or a
 * fast feed would never be drawn.
 */
export function datasetOf(w: ChartWidget): Dataset | undefined {
  const { state } = w
  const [records, request] = [w.get('data'), requestOf(w)]
  const by = [records, JSON.stringify(request)]
  const isBusy = state.read.job?.isOver === false && by[1] === state.read.by[1] && records.count > MOST_AT_ONCE
  if (isBusy || sameValue(by, state.read.by)) return state.read.dataset
  state.read.job?.cancel()
  const job = rowJob(w, {
    option: 'data',
    steps: readDataset(records, request),
    outlivesWidget: false,
    ended(result) {
      const dataset = result === FAILED ? emptyDataset(request.type, records, word('chartFailed')) : result
      state.read = { dataset, by }
      w.rearrange()
    },
  })
  state.read = { dataset: state.read.dataset, by, job }
  if (records.count > MOST_AT_ONCE) job.start()
  else job.finish()
  return state.read.dataset
}

/** The selection follows records into other data, as a table's does. Plain numbers are known only by their place. */
function selectionAmong(w: ChartWidget, selection: ModelSelection, records: Records): ModelSelection {
  const byPlace = selection.records !== records && !isRecord(records.sequence!.at(0))
  return selectionIn(w, byPlace ? { ...selection, records: null } : selection, records, w.get('rowKey'))
}

export function selectionOf(w: ChartWidget): ModelSelection {
  const [held, records, { selected }] = [w.get('selectedIndices'), w.get('data'), w.state]
  if (held.rows.size === 0) return NO_RECORDS
  if (selected.held !== held || selected.selection.records !== records) {
    w.state.selected = { held, selection: selectionAmong(w, held, records) }
  }
  return w.state.selected.selection
}

/** What is selected among the records that show, which may be older than `data`. */
export function shownSelection(w: ChartWidget, { records }: Dataset): RowSet {
  return selectionAmong(w, selectionOf(w), records).rows
}

/** A zoom holds for as long as the axes mean the same. */
export function axesOf(w: ChartWidget): string {
  const { type, x, y } = requestOf(w)
  return JSON.stringify(type === 'line' || type === 'area' || type === 'bar' ? [x] : [type, x, y])
}

export function zoomOf(w: ChartWidget): Zoom | undefined {
  const zoom = w.get('zoom')
  return zoom && (zoom.axes === null || zoom.axes === axesOf(w)) ? zoom : undefined
}

export function viewOf(w: ChartWidget, { type, extent }: Dataset): View {
  const zoom = zoomOf(w)
  const y = zoom?.y ? widened(zoom.y) : type === 'scatter' ? extent.y : undefined
  return { x: zoom?.x ? widened(zoom.x) : extent.x, y, isMoving: w.state.motion !== undefined }
}

/** All of its content but the line at the foot that says what is not drawn. */
export function pictureArea(w: ChartWidget): Rect {
  const bottom = w.state.read.dataset?.note ? w.font.lineHeight + w.theme.metrics.unit : 0
  return shrink(w.content, { top: 0, left: 0, right: 0, bottom })
}

/** Below this many pixels a side there is no room for axes. */
const SMALLEST = 16

/** The picture as the options now have it. `undefined` if there is nothing to draw. */
export function plotOf(w: ChartWidget, scale: number = w.state.drawn.plot?.scene.scale ?? 1): Plot | undefined {
  const dataset = datasetOf(w)
  const { width, height } = pictureArea(w)
  if (!dataset?.series.length || Math.min(width, height) < SMALLEST) return undefined
  const { theme, font, textColor, enabled } = w
  const looks = {
    dataset,
    scale,
    theme,
    font,
    textColor,
    enabled,
    quietColor: textColor === theme.colors.text ? theme.colors.mutedText : textColor,
    background: w.get('background') ?? theme.colors.window,
    hidden: w.get('hiddenSeries'),
    title: w.get('title'),
    options: w.get('options'),
  }
  const by = [...Object.values(looks), width, height, zoomOf(w), !w.state.motion, selectionOf(w), formats()]
  if (sameValue(by, w.state.drawn.by)) return w.state.drawn.plot
  const [view, selected] = [viewOf(w, dataset), shownSelection(w, dataset)]
  const size = [Math.floor(width), Math.floor(height)] as const
  const marks = marksOf(dataset, view, size, scale, selected)
  const scene = {
    ...looks,
    view,
    size,
    marks,
    isBare: selected.size === 0 && Object.keys(looks.options).length === 0 && marks.every(({ isBand }) => isBand),
    hasSelection: selected.size > 0,
    hasFewSelected: selected.size <= MOST_PICKED,
  }
  const plot = w.attempt('options', () => new Plot(scene))
  w.state.drawn.plot?.dispose()
  w.state.drawn = { plot: plot === FAILED ? undefined : plot, by }
  return w.state.drawn.plot
}
