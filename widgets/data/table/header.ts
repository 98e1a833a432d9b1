import { CLICK_SLACK, clamp, contains, type MouseDetail, type Rect, rect, updateLayout } from '../../../runtime/kit'
import { sizeOf } from '../rows/renderer'
import { showRow, toContent } from '../rows/rows'
import { keysOf, renderCell, shownColumns, sortedColumns, tableRow } from './cells'
import { columnAt, placedColumn, resizeColumn } from './column-layout'
import { headingWidth } from './column-samples'
import type { Column } from './columns'
import { sortOrderOf } from './sorting'
import type { PlacedColumn, Table } from './table-options'

/** How near to a column's edge the pointer takes hold of it. */
const EDGE_REACH = 4

export function headerArea(w: Table): Rect {
  const { content } = w
  const { hairline } = w.theme.metrics
  const top = content.y + hairline
  return rect(content.x + hairline, top, content.width - 2 * hairline, w.state.viewport.y - top)
}

/** The column whose right edge is at a point of the header. */
export function edgeAt(w: Table, x: number, y: number): PlacedColumn | undefined {
  if (!contains(headerArea(w), x, y) || x < w.state.viewport.x) return undefined
  const [along] = toContent(w, x, y)
  return w.state.placed.findLast((placed) => Math.abs(placed.x + placed.width - along) <= EDGE_REACH)
}

export function headingAt(w: Table, x: number, y: number): PlacedColumn | undefined {
  return contains(headerArea(w), x, y) ? columnAt(w, x) : undefined
}

export function hoverHeading(w: Table, key: string | null): void {
  if (key !== w.state.hoveredHeading) w.repaint(headerArea(w))
  w.state.hoveredHeading = key
}

/** Ascending, then descending, then not at all. With `keepOthers`, the other sorted columns stay, and a new one comes last. */
export function cycleSort(w: Table, { key, sortable }: Column, keepOthers: boolean = false): void {
  if (sortable === false) return
  const all = sortedColumns(w).map(({ key, descending }) => ({ key, descending }))
  const sorts = keepOthers || (all.length === 1 && all[0]!.key === key) ? all : []
  const at = sorts.findIndex((sort) => sort.key === key)
  if (at < 0) sorts.push({ key, descending: false })
  else if (sorts[at]!.descending) sorts.splice(at, 1)
  else sorts[at] = { key, descending: true }
  w.set('sort', sortOrderOf(sorts))
  const { lead } = w.methods.marks()
  // A table that shows all its rows stays put, or a pane around it would scroll the heading away.
  if (lead >= 0 && w.state.extent[1] > w.state.viewport.height) showRow(w, lead)
}

/** Moves a column past its neighbour, if both may move. */
export function shiftColumn(w: Table, column: Column, direction: 1 | -1): void {
  const columns = shownColumns(w)
  const at = columns.indexOf(column)
  const other = columns[at + direction]
  if (!other || column.movable === false || other.movable === false) return
  w.set('columnOrder', keysOf(columns.with(at, other).with(at + direction, column)))
  updateLayout(w)
}

/** To what is on screen, since the rest may be a million rows. */
function fitColumn(w: Table, column: Column): void {
  const { grid, viewport, offset } = w.state
  const [start, end] = grid.rowsIn({ ...viewport, y: offset[1] })
  const widths = Array.from(
    { length: end - start },
    (_, i) => sizeOf(renderCell(w, tableRow(w, start + i), column), w)[0],
  )
  resizeColumn(w, column.key, Math.max(headingWidth(w, column), ...widths))
}

/** Returns whether the press was in the header. */
export function pressHeader(w: Table, x: number, y: number, clickCount: number): boolean {
  const edge = edgeAt(w, x, y)
  const held = edge ?? headingAt(w, x, y)
  if (edge && clickCount === 2) fitColumn(w, edge.column)
  else if (held) w.state.headerDrag = { key: held.column.key, startX: x, resizing: edge?.width ?? null, moved: false }
  w.repaint(headerArea(w))
  return contains(headerArea(w), x, y)
}

export function dragHeader(w: Table, x: number): void {
  const { headerDrag: drag, viewport } = w.state
  if (!drag) return
  if (drag.resizing !== null) {
    if (x !== drag.startX || drag.moved) resizeColumn(w, drag.key, drag.resizing + x - drag.startX)
    drag.moved = true
    return
  }
  drag.moved ||= Math.abs(x - drag.startX) > CLICK_SLACK
  const [along] = toContent(w, clamp(x, viewport.x, viewport.x + viewport.width - 1), 0)
  for (let steps = w.state.placed.length; drag.moved && steps > 0; steps--) {
    const held = placedColumn(w, drag.key)
    if (!held) return
    const at = w.state.placed.indexOf(held)
    const [left, right] = [w.state.placed[at - 1], w.state.placed[at + 1]]
    // Only once the pointer would still be over it afterwards, or a narrow column would flip to and fro.
    if (right && along >= held.x + Math.max(held.width, right.width)) shiftColumn(w, held.column, 1)
    else if (left && along < left.x + Math.min(held.width, left.width)) shiftColumn(w, held.column, -1)
    else return
  }
}

export function releaseHeader(w: Table, { x, y, shift }: MouseDetail): void {
  const { headerDrag: drag } = w.state
  if (!drag) return
  w.state.headerDrag = null
  w.repaint(headerArea(w))
  const heading = w.hovered ? headingAt(w, x, y) : undefined
  if (!drag.moved && drag.resizing === null && heading?.column.key === drag.key) cycleSort(w, heading.column, shift)
}
