import {
  CLICK_SLACK,
  type Cursor,
  contains,
  type KeyAction,
  type MouseDetail,
  type Point,
  type Rect,
  rect,
  word,
} from '../../runtime/kit'
import { holdsShortcutKey } from '../data/rows/row-keys'
import { RowSet } from '../data/rows/row-set'
import { type ChartWidget, datasetOf, plotOf, selectionOf, zoomOf } from './chart-state'
import { moveByKey, selectBand, selectRows, selectSpot, toggleSeries } from './selecting'
import { panBetween, panBy, resetZoom, zoomBy, zoomingAxes } from './zooming'

/** For a step of the wheel or a press of a key. */
const ZOOM_STEP = 1.25
const PAN_STEP = 0.1

function inPicture({ content }: ChartWidget, { x, y }: { readonly x: number; readonly y: number }): Point {
  return [x - content.x, y - content.y]
}

/** The button that shows on a zoomed chart while the user is at it. */
export function resetButtonArea(w: ChartWidget): Rect | undefined {
  if (!zoomOf(w) || !w.enabled || !(w.hovered || w.focusVisible)) return undefined
  const { content, font } = w
  const { gap, unit } = w.theme.metrics
  const width = Math.ceil(font.width(word('resetZoom'))) + 2 * gap
  return rect(content.x + content.width - width - gap, content.y + gap, width, font.lineHeight + unit)
}

function isOnResetButton(w: ChartWidget, x: number, y: number): boolean {
  const area = resetButtonArea(w)
  return area !== undefined && contains(area, x, y)
}

export function moveTip(w: ChartWidget, e: MouseDetail | undefined): void {
  const { tip, drawn } = w.state
  const at = e && !isOnResetButton(w, e.x, e.y) ? inPicture(w, e) : undefined
  const [before, after] = [tip, at].map((place) => (Array.isArray(place) ? drawn.plot?.spotAt(place as never) : place))
  w.state.tip = at
  if (JSON.stringify(before) !== JSON.stringify(after)) w.repaint()
}

export function press(w: ChartWidget, e: MouseDetail): void {
  if (e.button !== 'left') return
  const start = inPicture(w, e)
  const entry = plotOf(w)?.legendAt(start) ?? -1
  w.state.gesture = undefined
  if (isOnResetButton(w, e.x, e.y)) resetZoom(w)
  else if (entry >= 0) toggleSeries(w, entry)
  else if (e.clickCount === 2 && resetZoom(w)) return
  // With all of it in view there is nowhere to pan to.
  else w.state.gesture = { start, last: start, selects: e.shift || !zoomOf(w), dragged: false }
}

export function drag(w: ChartWidget, e: MouseDetail): void {
  const { gesture, read } = w.state
  const at = inPicture(w, e)
  if (!gesture || !read.dataset || zoomingAxes(read.dataset).length === 0) return
  gesture.dragged ||= Math.hypot(at[0] - gesture.start[0], at[1] - gesture.start[1]) > CLICK_SLACK
  if (!gesture.dragged) return
  if (!gesture.selects) panBetween(w, gesture.last, at)
  gesture.last = at
  w.state.tip = undefined
  w.repaint()
}

export function release(w: ChartWidget, e: MouseDetail): void {
  const [{ gesture }, plot] = [w.state, plotOf(w)]
  w.state.gesture = undefined
  if (!gesture || !plot) return
  w.repaint()
  if (gesture.dragged) {
    if (gesture.selects) selectBand(w, plot, gesture.start, gesture.last)
    return
  }
  const how = { extend: e.shift, toggle: holdsShortcutKey(e) }
  const spot = plot.spotAt(gesture.start)
  if (spot) selectSpot(w, plot.scene.dataset, spot, how)
  else if (!how.extend && !how.toggle) clearSelection(w)
}

/** Returns whether it used the turn. Otherwise that is left to whatever scrolls around it. */
export function turnWheel(w: ChartWidget, e: MouseDetail & { readonly dx: number; readonly dy: number }): boolean {
  const sideways = e.dx || (e.shift ? e.dy : 0)
  return sideways ? panBy(w, { x: sideways * PAN_STEP }) : zoomBy(w, ZOOM_STEP ** -e.dy, inPicture(w, e))
}

export function cursorAt(w: ChartWidget, x: number, y: number): Cursor | null {
  const { gesture, drawn } = w.state
  if (gesture?.dragged) return gesture.selects ? 'crosshair' : 'move'
  return isOnResetButton(w, x, y) || (drawn.plot?.legendAt(inPicture(w, { x, y })) ?? -1) >= 0 ? 'hand' : null
}

function clearSelection(w: ChartWidget): boolean {
  if (selectionOf(w).rows.size === 0) return false
  w.set('selectedIndices', [])
  return true
}

export const zoomIn = (w: ChartWidget): boolean => zoomBy(w, ZOOM_STEP ** 2)
export const zoomOut = (w: ChartWidget): boolean => zoomBy(w, ZOOM_STEP ** -2)

/** These go by the character, since its key differs between layouts. Returns whether it means anything. */
export function typeCharacter(w: ChartWidget, char: string): boolean {
  if (char === '+' || char === '=') return zoomIn(w)
  if (char === '-') return zoomOut(w)
  if (char === '0') return resetZoom(w)
  return /^[1-9]$/.test(char) && toggleSeries(w, Number(char) - 1)
}

const moves = ['left', 'right', 'up', 'down', 'home', 'end'].flatMap((key) => [key, `shift+${key}`])

export const chartKeys: Readonly<Record<string, KeyAction<ChartWidget>>> = {
  ...Object.fromEntries(moves.map((stroke) => [stroke, moveByKey])),
  'mod+left': (w) => panBy(w, { x: -PAN_STEP }),
  'mod+right': (w) => panBy(w, { x: PAN_STEP }),
  'mod+up': (w) => panBy(w, { y: PAN_STEP }),
  'mod+down': (w) => panBy(w, { y: -PAN_STEP }),
  'mod+a'(w) {
    const dataset = datasetOf(w)
    return dataset !== undefined && selectRows(w, dataset, RowSet.all(dataset.records.count))
  },
  escape: (w) => resetZoom(w) || clearSelection(w),
}
