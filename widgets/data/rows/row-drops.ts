import { clamp, contains, intersect, type Rect } from '../../../runtime/kit'
import type { RowSet } from './row-set'
import { type RowView, rowArea, rowAt, toContent } from './rows'

export interface RowDrop {
  /** The row that it lands on, or before. After the last row, the number of rows. */
  readonly row: number
  readonly insert: boolean
  readonly indicator: Rect
}

/** With `onOrInsert`, this share of a row at each end means "between". */
const EDGE = 0.25

/** Where among the rows a drop at a point lands. `canHold` says which rows can be dropped on. */
export function rowDropAt(
  w: RowView,
  x: number,
  y: number,
  canHold: (row: number) => boolean = () => true,
): RowDrop | null {
  const { grid, viewport } = w.state
  const mode = w.get('dropMode')
  const under = rowAt(w, x, y)
  const on = (): RowDrop => ({ row: under, insert: false, indicator: intersect(rowArea(w, under), viewport) })
  if (mode === 'on' || mode === 'useSelection') return under >= 0 && canHold(under) ? on() : null
  if (!contains(w.content, x, y)) return null
  if (grid.count === 0) return { row: 0, insert: true, indicator: { ...viewport, height: 0 } }
  const row = grid.nearestRow(...toContent(w, x, y))
  const area = rowArea(w, row)
  const sideways = grid.perLine > 1 && !grid.downwards
  const share = sideways && under >= 0 ? (x - area.x) / area.width : (y - area.y) / area.height
  if (mode.startsWith('onOr') && under >= 0 && share > EDGE && share < 1 - EDGE && canHold(under)) return on()
  const after = share >= 0.5 ? 1 : 0
  const lineY = clamp(area.y + after * area.height, viewport.y, viewport.y + viewport.height)
  const indicator = sideways
    ? { ...area, x: area.x + after * area.width, width: 0 }
    : { ...intersect(area, viewport), y: lineY, height: 0 }
  return { row: row + after, insert: true, indicator }
}

export function captionFor(w: RowView, rows: RowSet): string {
  const { text } = w.methods.lookAt(rows.first!)
  return rows.size > 1 ? `${text} and ${rows.size - 1} more` : text
}
