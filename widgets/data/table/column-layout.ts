import {
  clamp,
  FAILED,
  type Font,
  type HorizontalAlignment,
  type Insets,
  type Rect,
  sameValue,
  updateLayout,
} from '../../../runtime/kit'
import { itemText } from '../rows/item-text'
import { sizeOf } from '../rows/renderer'
import { naturalRowHeight, SAMPLED_ROWS } from '../rows/row-view'
import { rowArea, toContent } from '../rows/rows'
import { columnsOf, firstRecords, keysOf, renderCell, rowOfIndex, shownColumns, type TableRow, valueIn } from './cells'
import { rememberTypes } from './column-types'
import type { Column } from './columns'
import type { ColumnSample, PlacedColumn, Table, TableState } from './table-options'

/** In theme units: the least that a column can be dragged to, is squeezed to, and the most that it asks for. */
const NARROWEST = 6
const SQUEEZED = 18
const WIDEST = 80

export function headingFont(w: Table): Font {
  return w.font.with({ weight: 600 })
}

export function headingOf({ key, text }: Column): string {
  return text ?? key
}

/** Numbers line up by their last digit, which is at the right in a mirrored table too. */
function alignmentFor(w: Table, value: unknown): HorizontalAlignment {
  if (typeof value === 'number' || typeof value === 'bigint') return w.mirrored ? 'left' : 'right'
  return typeof value === 'boolean' ? 'center' : 'leading'
}

export function headingWidth(w: Table, column: Column): number {
  const { gap, indicator } = w.theme.metrics
  return Math.ceil(headingFont(w).width(headingOf(column))) + 2 * gap + (column.sortable === false ? 0 : indicator)
}

/** Taken again only when the columns change or the first rows arrive, so that widths hold still under live data. */
function samplesOf(w: Table): TableState['samples'] {
  const columns = columnsOf(w)
  const described = columns.flatMap(({ key, text, halign, renderer }) => [key, text, halign, renderer])
  const by = [w.font, w.theme, w.mirrored, Math.min(w.get('model').count, SAMPLED_ROWS), ...described]
  if (sameValue(by, w.state.samples.by)) return w.state.samples
  const { count, sequence } = w.get('model')
  const rows: TableRow[] = firstRecords(w).map((record, index) => ({ record, index, columns }))
  // Numbers that count up are widest at the end.
  if (sequence && count > rows.length) rows.push(rowOfIndex(w, count - 1))
  rememberTypes(
    w,
    columns,
    rows.map(({ record }) => record),
  )
  const samples = columns.map((column) => rows.map((row) => renderCell(w, row, column)))
  const sampled = columns.map((column, i): ColumnSample => {
    const widest = Math.max(headingWidth(w, column), ...samples[i]!.map((rendering) => sizeOf(rendering, w)[0]))
    const value = rows.map((row) => valueIn(row, column)).find((cell) => cell !== null && cell !== undefined)
    return { width: Math.min(widest, WIDEST * w.theme.metrics.unit), halign: column.halign ?? alignmentFor(w, value) }
  })
  w.state.samples = { by, columns: sampled, rowHeight: naturalRowHeight(w, samples.flat()) }
  return w.state.samples
}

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
  return widths[keys.indexOf(column.key)] ?? null
}

interface Wish extends ColumnSample {
  readonly column: Column
  readonly fixed: boolean
}

function wishesOf(w: Table): Wish[] {
  const [columns, samples] = [columnsOf(w), samplesOf(w).columns]
  return shownColumns(w).map((column) => {
    const sample = samples[columns.indexOf(column)]!
    const given = heldWidth(w, column) ?? column.width
    return { column, halign: sample.halign, width: given ?? sample.width, fixed: given !== undefined }
  })
}

export function naturalWidth(w: Table): number {
  return wishesOf(w).reduce((sum, { width }) => sum + width, 0)
}

/** The width that the widest of these are cut to, so that together they give up `lack`. */
function ceilingFor(widths: readonly number[], lack: number): number {
  const widest = widths.toSorted((a, b) => b - a)
  let kept = -lack
  for (const [i, width] of widest.entries()) {
    kept += width
    if (kept / (i + 1) >= (widest[i + 1] ?? 0)) return kept / (i + 1)
  }
  return 0
}

/** Columns that were given no width share what is spare, and the widest of them give up what is lacking. */
function fittedWidths(w: Table, wishes: readonly Wish[], room: number): number[] {
  const spare = w.get('autoResize') === 'off' ? 0 : room - wishes.reduce((sum, { width }) => sum + width, 0)
  const free = wishes.filter(({ fixed }) => !fixed).map(({ width }) => width)
  const total = free.reduce((sum, width) => sum + width, 0)
  const ceiling = Math.max(ceilingFor(free, -spare), SQUEEZED * w.theme.metrics.unit)
  return wishes.map(({ width, fixed }, i) => {
    if (!fixed) return spare < 0 ? Math.min(width, ceiling) : width + (spare * width) / total
    return free.length === 0 && i === wishes.length - 1 ? width + Math.max(0, spare) : width
  })
}

export function placeColumns(w: Table, room: number): PlacedColumn[] {
  const wishes = wishesOf(w)
  const widths = fittedWidths(w, wishes, room)
  let edge = 0
  return wishes.map(({ column, halign }, i) => {
    const x = Math.round(edge)
    edge += widths[i]!
    return { column, halign, x, width: Math.round(edge) - x }
  })
}

/** Gives a column a width, as dragging its edge does. `autoResize` says which others keep theirs. */
export function resizeColumn(w: Table, key: string, wanted: number): void {
  const { placed, viewport } = w.state
  const least = NARROWEST * w.theme.metrics.unit
  const at = placed.findIndex(({ column }) => column.key === key)
  if (at < 0) return
  const mode = w.get('autoResize')
  const width = Math.round(clamp(wanted, least, 10_000))
  const overflows = placed.at(-1)!.x + placed.at(-1)!.width > viewport.width
  const giver = overflows ? -1 : mode === 'nextColumn' ? at + 1 : mode === 'lastColumn' ? placed.length - 1 : -1
  const widthAt = (i: number): number | null => {
    const { column, width: now } = placed[i]!
    if (i === at) return width
    if (i === giver) return Math.max(least, now - (width - placed[at]!.width))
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
