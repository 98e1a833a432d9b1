import {
  brief,
  contains,
  findWidget,
  isWidget,
  type Point,
  type Target,
  TeeterError,
  updateLayout,
  type Widget,
  windowOrigin,
} from '../../runtime/kit'
import { ownX, toAnyWidget } from '../../runtime/kit/internal'
import { sourceOf } from '../scrolling/scroller'
import { currentOrder, type RecordView } from './records/record-state'
import { rowNow } from './rows/place'
import { pressNear } from './rows/row-press'
import type { RowView } from './rows/rows'
import { currentColumn, tableRow, valueIn } from './table/cells'
import { columnAt } from './table/column-layout'
import type { Table } from './table/table-options'
import type { Tree } from './tree/tree-options'
import { visibleNodes } from './tree/tree-state'

/** A mouse event, the event of a `popup` function, or a drop. */
export interface PointerEventLike {
  readonly target: Widget
  readonly x: number
  readonly y: number
}

/** An event alone, or a widget with an event or a point that counts from its top left corner. */
export type PointArguments = [event: PointerEventLike] | [target: Target, at: Point | Pick<PointerEventLike, 'x' | 'y'>]

export interface CellAddress {
  /** In the model. */
  readonly index: number
  /** The column's key. */
  readonly column: string
  readonly value: unknown
}

interface Hit {
  readonly w: RowView
  /** On screen, or -1. */
  readonly row: number
  /** In the widget's own coordinates. `null` for a menu that a key opened. */
  readonly x: number | null
}

const BUTTON_EVENTS: readonly unknown[] = ['mousePressed', 'mouseReleased', 'mouseClicked']

function hit(verb: string, kinds: readonly string[], args: PointArguments): Hit {
  const at = args.at(-1)
  const { x, y, target, type, button } = Array.isArray(at) ? { x: at[0], y: at[1] } : Object(at)
  const named = toAnyWidget(verb, args.length > 1 ? args[0] : (target ?? at))
  const w: Widget = sourceOf(named)
  if (!kinds.some((kind) => w.isA(kind))) throw new TeeterError(`${verb} takes a ${kinds.join(' or a ')}, not ${w}.`)
  if (isWidget(at) || !Number.isFinite(x) || !Number.isFinite(y)) {
    throw new TeeterError(`${verb} takes a mouse event, a drop, or a widget and [x, y]; not ${brief(type ?? at)}.`)
  }
  updateLayout(w)
  const view = w as RowView
  // The event's point is then only where the menu shows.
  if (type === 'mousePressed' && button === null) return { w: view, row: view.methods.marks().lead, x: null }
  const [[fromX, fromY], [left, top]] = [windowOrigin(findWidget(target) ?? named), windowOrigin(w)]
  const point: Point = [ownX(w, x + fromX - left), y + fromY - top]
  // A press may end an edit or call a listener, and so move the row that it was on.
  const pressed = BUTTON_EVENTS.includes(type) && contains(view.state.viewport, ...point) && pressNear(view, ...point)
  return { w: view, row: pressed ? rowNow(view, pressed) : view.methods.rowUnder(...point), x: point[0] }
}

/** The row under a mouse event, a drop or a point: its index in the model, or in a tree its place from the top. */
export function rowAt(...args: PointArguments): number | null {
  const { w, row } = hit('rowAt', ['listbox', 'table', 'tree'], args)
  if (row < 0) return null
  return w.isA('tree') ? row : currentOrder(w as RecordView).indexAt(row)
}

/** The cell of a table under a mouse event, a drop or a point. */
export function cellAt(...args: PointArguments): CellAddress | null {
  const { w, row, x } = hit('cellAt', ['table'], args)
  const column = x === null ? currentColumn(w as Table) : columnAt(w as Table, x)?.column
  if (row < 0 || !column) return null
  const cell = tableRow(w as Table, row)
  return { index: cell.index, column: column.key, value: valueIn(cell, column) }
}

/** The path of a tree's node under a mouse event, a drop or a point. */
export function pathAt<Node = unknown>(...args: PointArguments): Node[] | null {
  const { w, row } = hit('pathAt', ['tree'], args)
  return row < 0 ? null : (visibleNodes(w as Tree).nodeAt(row).path as Node[])
}
