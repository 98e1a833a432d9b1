import { FAILED, type Insets, type Rect, updateLayout } from '../../../runtime/kit'
import { itemText } from '../rows/item-text'
import { rowArea, toContent } from '../rows/rows'
import { columnsOf, keysOf, shownColumns } from './cells'
import { fittedWidths } from './column-fitting'
import { samplesOf } from './column-samples'
import type { Column } from './columns'
import type { PlacedColumn, Table } from './table-options'

/** The least that a column can be dragged to, in theme units. */
const NARROWEST = 6

export function rowHeightOf(w: Table): number {
  return w.get('rowHeight') ?? samplesOf(w).rowHeight
}

export function rowHeading(w: Table, index: number): string {
  const heading = w.get('rowHeader')
  const text = typeof heading === 'function' ? w.attempt('rowHeader', () => heading(index)) : index + 1
  return text === FAILED ? '' : itemText(text)
}

export function guttersOf(w: Table): Insets {
  const { controlHeight, gap } = w.theme.metrics
  const top = columnsOf(w).length > 0 ? Math.max(controlHeight, w.font.lineHeight + gap) : 0
  if (!w.get('rowHeader')) return { top, left: 0, bottom: 0, right: 0 }
  const { count } = w.get('model')
  const ends = count > 0 ? [0, count - 1].map((index) => rowHeading(w, index).replace(/\d/g, '0')) : []
  const left = Math.ceil(Math.max(...['00', ...ends].map((text) => w.font.width(text)))) + 2 * gap
  return { top, left, bottom: 0, right: 0 }
}

/** The width that `columnWidths` gives a column. */
function heldWidth(w: Table, column: Column): number | null {
  const { widths, keys = keysOf(columnsOf(w)) } = w.get('columnWidths')
  const width = widths[keys.indexOf(column.key)] ?? null
  return width === null ? null : Math.max(width, column.minWidth ?? 0)
}

/** From left to right, each at the width that it would like. */
function wishesOf(w: Table): Array<Omit<PlacedColumn, 'x'>> {
  const [columns, samples] = [columnsOf(w), samplesOf(w).columns]
  return shownColumns(w).map((column) => {
    const { width, least, halign } = samples[columns.indexOf(column)]!
    const [given, minWidth] = [heldWidth(w, column) ?? column.width, Math.ceil(column.minWidth ?? 0)]
    const fixed = given !== undefined
    return { column, halign, fixed, width: Math.max(given ?? width, minWidth), least: Math.max(least, minWidth) }
  })
}

export function naturalWidth(w: Table): number {
  return wishesOf(w).reduce((sum, { width }) => sum + width, 0)
}

export function placeColumns(w: Table, room: number): PlacedColumn[] {
  const wishes = wishesOf(w)
  const widths =
    w.get('autoResize') === 'off' ? wishes.map(({ width }) => width) : fittedWidths(wishes, room, w.theme.metrics.unit)
  let edge = 0
  return wishes.map((wish, i) => {
    const x = Math.round(edge)
    edge += widths[i]!
    return { ...wish, x, width: Math.round(edge) - x }
  })
}

/** Gives a column a width, as dragging its edge does. `autoResize` says which others keep theirs. */
export function resizeColumn(w: Table, key: string, wanted: number): void {
  const { placed, viewport } = w.state
  const leastOf = ({ minWidth = 0 }: Column): number => Math.max(NARROWEST * w.theme.metrics.unit, minWidth)
  const at = placed.findIndex(({ column }) => column.key === key)
  if (at < 0) return
  const mode = w.get('autoResize')
  const width = Math.round(Math.max(leastOf(placed[at]!.column), Math.min(wanted, 10_000)))
  const overflows = placed.at(-1)!.x + placed.at(-1)!.width > viewport.width
  const giver = overflows ? -1 : mode === 'nextColumn' ? at + 1 : mode === 'lastColumn' ? placed.length - 1 : -1
  const widthAt = (i: number): number | null => {
    const { column, width: now } = placed[i]!
    if (i === at) return width
    if (i === giver) return Math.max(leastOf(column), now - (width - placed[at]!.width))
    const keeps = giver >= 0 || (i < at && mode !== 'allColumns' && mode !== 'off')
    return keeps ? now : heldWidth(w, column)
  }
  const columns = columnsOf(w)
  const widths = columns.map((column) => widthAt(placed.findIndex((other) => other.column === column)))
  w.set('columnWidths', { widths, keys: keysOf(columns) })
}

/** In the model's order: what each column was given, or else what it found. */
export function widthsInForce(w: Table): Array<number | null> {
  const columns = columnsOf(w)
  if (columns.length === 0) return [...w.get('columnWidths').widths]
  updateLayout(w)
  return columns.map((column) => heldWidth(w, column) ?? placedColumn(w, column.key)?.width ?? null)
}

export function placedColumn(w: Table, key: string | undefined): PlacedColumn | undefined {
  return w.state.placed.find(({ column }) => column.key === key)
}

/** The column at `x` of the widget. */
export function columnAt(w: Table, x: number): PlacedColumn | undefined {
  const [along] = toContent(w, x, 0)
  return x < w.state.viewport.x
    ? undefined
    : w.state.placed.find((placed) => along >= placed.x && along < placed.x + placed.width)
}

/** In the widget's coordinates. */
export function cellArea(w: Table, row: number, { x, width }: PlacedColumn): Rect {
  const area = rowArea(w, row)
  return { ...area, x: area.x + x, width }
}
