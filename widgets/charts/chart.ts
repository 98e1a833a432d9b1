import { brief, defineWidget, parseArgument, TeeterError, optionTypes as t, type Widget, word } from '../../runtime/kit'
import { menuItem } from '../menus/menu-item'
import { accessibleChart } from './accessible-chart'
import {
  chartKeys,
  cursorAt,
  drag,
  moveTip,
  press,
  release,
  turnWheel,
  typeCharacter,
  zoomIn,
  zoomOut,
} from './chart-input'
import { chartOptions } from './chart-options'
import { paintChart } from './chart-painting'
import {
  axesOf,
  type ChartWidget,
  chartEvents,
  datasetOf,
  initialState,
  requestOf,
  selectionOf,
  zoomOf,
} from './chart-state'
import { unknownField } from './fields'
import { resetZoom } from './zooming'

const indexType = t.integer({ min: 0 })

function checkSelection(w: ChartWidget): void {
  const [held, records] = [w.get('selectedIndices'), w.get('data')]
  if (held.records || held.rows.size === 0) return
  if (held.rows.countBefore(records.count) < held.rows.size) {
    const range = records.count > 0 ? `its records are 0 to ${records.count - 1}` : 'it is empty'
    throw new TeeterError(`${w} has no record ${held.rows.runs.at(-1)![1] - 1}: ${range}.`)
  }
  w.set('selectedIndices', { ...held, records })
}

function check(w: ChartWidget, written: readonly string[]): void {
  // New data that lacks a field is not refused, since the field may be changed next. The chart then says so itself.
  const namesField = ['x', 'y', 'series'].some((name) => written.includes(name))
  const mistake = namesField && unknownField(w.get('data').sequence!, requestOf(w))
  if (mistake) throw new TeeterError(`chart: ${mistake}`)
  const zoom = w.get('zoom')
  if (zoom && written.includes('zoom') && zoom.axes === null) {
    if (w.get('type') === 'pie')
      throw new TeeterError(`chart: a pie has no axes, so zoom cannot be ${brief(zoom.x ?? zoom.y)}.`)
    w.set('zoom', zoom.x || zoom.y ? { ...zoom, axes: axesOf(w) } : null)
  }
  checkSelection(w)
}

function selectionMayHaveChanged(w: ChartWidget): void {
  const [before, { rows }] = [w.state.announced, selectionOf(w)]
  w.state.announced = rows
  if (!rows.equals(before)) w.emit('valueChanged')
}

function zoomMenu(w: ChartWidget): Widget[] {
  if (w.get('type') === 'pie') return []
  const enabled = zoomOf(w) !== undefined
  return [
    menuItem({ text: word('zoomIn'), action: () => zoomIn(w) }),
    menuItem({ text: word('zoomOut'), enabled, action: () => zoomOut(w) }),
    menuItem({ text: word('resetZoom'), enabled, action: () => resetZoom(w) }),
  ]
}

export const chart = defineWidget({
  name: 'chart',
  doc: 'Records or numbers as lines, bars, dots, areas, a pie or a histogram.',
  options: chartOptions,
  events: chartEvents,
  state: initialState,
  selection: {
    get: (w): number[] => [...selectionOf(w).rows],
    first: (w): number | undefined => selectionOf(w).rows.first,
    set: (w, rows) =>
      w.set(
        'selectedIndices',
        rows.map((row) => parseArgument(indexType, row, 'selection', "a record's index")),
      ),
  },
  role: 'figure',
  accessible: accessibleChart,
  mirrors: false,
  shorthand: 'data',
  defaults: { focusable: true },
  themed: { background: ({ colors }) => colors.field },
  check,
  read: {
    selectedIndices: (w) => [...selectionOf(w).rows],
    zoom: (w) => (zoomOf(w) ? chartOptions.zoom.type.publish!(w.get('zoom')) : null),
  },
  changed: { selectedIndices: selectionMayHaveChanged, data: selectionMayHaveChanged },
  measure: ({ theme: { metrics } }) => [105 * metrics.unit, 65 * metrics.unit],
  minimum: ({ theme: { metrics } }) => [30 * metrics.unit, 20 * metrics.unit],
  // Reading starts here rather than in painting, so that an export waits for it.
  layout: (w) => void datasetOf(w),
  paintsBackground: true,
  showsHover: true,
  paint: paintChart,
  cursor: cursorAt,
  defaultPopup: zoomMenu,
  keys: chartKeys,
  on: {
    mousePressed: press,
    mouseDragged: drag,
    mouseReleased: release,
    mouseMoved: moveTip,
    mouseExited: (w) => moveTip(w, undefined),
    mouseWheelMoved: (w, e) => turnWheel(w, e) && e.consume(),
    keyTyped: (w, e) => typeCharacter(w, e.char) && e.consume(),
  },
  summary(w) {
    const { count } = w.get('data')
    return `${w.get('type')}, ${count} ${count === 1 ? 'record' : 'records'}`
  },
})
