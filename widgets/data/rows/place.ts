import { type Point, sameValue, unowned } from '../../../runtime/kit'
import type { Grid } from './grid'
import type { RowView } from './rows'

// The user keeps their place while rows come and go: the current row, and the row at the top of the view.

/** The rows of a view at one time. A kind gives the same object until they change. */
export interface RowSnapshot {
  readonly count: number
}

/** Where a row of a snapshot is now, or -1. */
export type RowMapper = (row: number) => number

/** A row as it was numbered at some time. */
export interface Bookmark {
  readonly rows: RowSnapshot
  readonly row: number
}

/** The first row in view, and the `scrollPosition` that showed it there. */
export interface ScrollAnchor extends Bookmark {
  readonly position: Point
}

export function rowNow(w: RowView, { rows, row }: Bookmark): number {
  return row < 0 || rows === w.methods.snapshot() ? row : w.methods.mapperFrom(rows)(row)
}

/** The row that now follows the place of one that is gone. `undefined` if none within `reach` of it is left. */
function gapAt(w: RowView, { rows, row }: Bookmark, move: RowMapper, reach: number): number | undefined {
  const survivor = (step: 1 | -1): readonly [distance: number, now: number] | undefined => {
    for (let at = row + step; at >= 0 && at < rows.count && Math.abs(at - row) <= reach; at += step) {
      const now = move(at)
      if (now >= 0) return [Math.abs(at - row), now]
    }
    return undefined
  }
  const [before, after] = [survivor(-1), survivor(1)]
  if (!before) return after && Math.min(row, after[1])
  // Newcomers between the two take the places of those that left.
  return Math.max(before[1] + 1, Math.min(before[1] + before[0], after?.[1] ?? w.methods.rowCount()))
}

export function rememberLead(w: RowView): void {
  const [rows, { lead }] = [w.methods.snapshot(), w.methods.marks()]
  if (lead >= 0) w.state.lastLead = { rows, row: lead }
  else if (w.state.lastLead?.rows === rows) w.state.lastLead = null
}

/** If the current row was removed or hidden, the row after its place, which may be one past the last. */
export function gapOfLead(w: RowView): number | undefined {
  const { lastLead } = w.state
  if (!lastLead || w.methods.marks().lead >= 0) return undefined
  const move = w.methods.mapperFrom(lastLead.rows)
  return move(lastLead.row) < 0 ? gapAt(w, lastLead, move, Infinity) : undefined
}

/** The current row, or else the neighbour of one that is gone, or else the first. */
export function leadOrNeighbour(w: RowView): number {
  return Math.max(0, Math.min(gapOfLead(w) ?? w.methods.marks().lead, w.methods.rowCount() - 1))
}

/** How far a layout looks for a row that is left, and how many rows it checks for a new order. */
const REACH = 5000
const COMPARED = 16

/** Where the view should now begin. `undefined` if the rows are other ones, or in another order. */
function topNow(w: RowView, { rows, row: top }: Bookmark, move: RowMapper): number | undefined {
  const near = Array.from({ length: Math.min(COMPARED, rows.count - top) }, (_, i) => move(top + i))
  const descents = near.filter((row) => row >= 0).filter((row, i, left) => i > 0 && row < left[i - 1]!)
  if (descents.length > 1) return undefined
  // The median of three, so that the view does not follow one row that moved away.
  const estimates = [top - 1, top, top + 1].flatMap((row) => {
    if (row < 0 || row >= rows.count) return []
    const now = move(row) >= 0 ? move(row) : gapAt(w, { rows, row }, move, REACH)
    return now === undefined ? [] : [now + top - row]
  })
  return estimates.sort((a, b) => a - b)[estimates.length >> 1]
}

/**
 * Scrolls by as much as the rows above the view have grown or shrunk. `grid` is that of the last layout.
 * A view at the very top stays there, to show what is put first.
 */
export function followAnchor(w: RowView, grid: Grid): void {
  const { state } = w
  // A reload puts back the position and the rows one after the other, before anything is shown.
  if (!state.seen) dropAnchor(w)
  const { anchor, anchoredAt } = state
  const rows = w.methods.snapshot()
  if (!anchor || rows === state.shownRows || !sameValue(anchoredAt, w.get('scrollPosition'))) return
  state.shownRows = rows
  const move = w.methods.mapperFrom(anchor.rows)
  const top = topNow(w, anchor, move)
  if (top === undefined) {
    if (rows.count > anchor.row) state.anchor = null
    return
  }
  const [from, to] = [grid.areaOf(anchor.row), grid.areaOf(Math.max(0, top))]
  const position: Point = [
    Math.max(0, anchor.position[0] + to.x - from.x),
    Math.max(0, anchor.position[1] + to.y - from.y),
  ]
  state.anchoredAt = position
  // A row that is filtered out or still loading may come back, so the anchor stays with it.
  if (move(anchor.row) >= 0 && top > 0) state.anchor = { rows, row: top, position }
  unowned(() => w.set('scrollPosition', position))
}

/** The view stays where it is through the next change, as it should for a new sort. */
export function dropAnchor(w: RowView): void {
  w.state.anchor = null
}

/** After a layout. The anchor is chosen anew when something else has scrolled the view. */
export function rememberPlace(w: RowView): void {
  const { state } = w
  const [rows, position] = [w.methods.snapshot(), w.get('scrollPosition')]
  state.shownRows = rows
  rememberLead(w)
  if (state.anchor && sameValue(position, state.anchoredAt)) return
  const [row] = state.grid.rowsIn({ ...state.viewport, x: state.offset[0], y: state.offset[1] })
  state.anchor = row > 0 ? { rows, row, position } : null
  state.anchoredAt = position
}
