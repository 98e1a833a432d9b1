import { FAILED, isWidget, sameValue } from '../../../runtime/kit'
import { currentOrder } from '../records/record-state'
import { itemText } from '../rows/item-text'
import { type Rendering, render } from '../rows/renderer'
import { SAMPLED_ROWS } from '../rows/row-view'
import type { PaintedRow } from '../rows/rows'
import { columnType } from './column-types'
import { type CellContext, type Column, cellOf, columnsImplied } from './columns'
import { type Sort, sortsIn } from './sorting'
import type { Table } from './table-options'
import { tsvCell } from './tsv'

function firstRecords(w: Table): unknown[] {
  const records = w.get('model')
  return Array.from({ length: Math.min(records.count, SAMPLED_ROWS) }, (_, index) => records.at(w, index))
}

/** In the model's order. */
export function columnsOf(w: Table): readonly Column[] {
  const records = w.get('model')
  const named = w.get('columns') ?? records.columns
  if (named) return named
  const { implied } = w.state
  if (implied.records !== records && records.count > 0) {
    const columns = columnsImplied(firstRecords(w))
    const same = sameValue(keysOf(columns), keysOf(implied.columns))
    w.state.implied = { records, columns: same ? implied.columns : columns }
  }
  return w.state.implied.columns
}

export function keysOf(columns: readonly Column[]): string[] {
  return columns.map(({ key }) => key)
}

export function columnKeyed(w: Table, key: string | null | undefined): Column | undefined {
  return columnsOf(w).find((column) => column.key === key)
}

/** What it is sorted by, in order of rank. A column that has gone does not count. */
export function sortedColumns(w: Table): Array<Sort & { readonly column: Column }> {
  return sortsIn(w.get('sort')).flatMap((sort) => {
    const column = columnKeyed(w, sort.key)
    return column ? { ...sort, column } : []
  })
}

/** From left to right. */
export function shownColumns(w: Table): Column[] {
  const ordered = w.get('columnOrder').flatMap((key) => columnKeyed(w, key) ?? [])
  return [...new Set([...ordered, ...columnsOf(w)])]
}

export function currentColumn(w: Table): Column | undefined {
  return columnKeyed(w, w.get('currentColumn')) ?? shownColumns(w)[0]
}

/** A record, with what its cells need to know. */
export interface TableRow {
  readonly record: unknown
  readonly index: number
  readonly columns: readonly Column[]
  readonly painted?: PaintedRow | undefined
}

export function rowOfIndex(w: Table, index: number, painted?: PaintedRow): TableRow {
  return { record: w.get('model').at(w, index), index, columns: columnsOf(w), painted }
}

export function tableRow(w: Table, row: number, painted?: PaintedRow): TableRow {
  return rowOfIndex(w, currentOrder(w).indexAt(row), painted)
}

export function valueIn({ record, columns }: TableRow, column: Column): unknown {
  return cellOf(record, columns, column)
}

export function contextOf({ record, index, painted }: TableRow, { key }: Column): CellContext {
  const row = record as CellContext['row']
  return { row, index, column: key, selected: painted?.selected ?? false, focused: painted?.focused ?? false }
}

/** The option that the columns came in, whose owner answers for their functions. */
export function sourceOption(w: Table): string {
  return w.get('columns') ? 'columns' : 'model'
}

export function renderCell(w: Table, row: TableRow, column: Column): Rendering {
  const value = valueIn(row, column)
  if (!column.renderer || row.record === undefined) return { text: itemText(value) }
  return render(w, sourceOption(w), column.renderer, value, () => contextOf(row, column))
}

export function columnTip(w: Table, row: TableRow, column: Column): string | null {
  const { tip } = column
  if (typeof tip !== 'function') return tip ?? null
  const text = w.attempt(sourceOption(w), () => tip(valueIn(row, column), contextOf(row, column)))
  return text === FAILED ? null : itemText(text) || null
}

export type Editing = 'text' | 'number' | 'boolean' | 'widget' | readonly unknown[]

/** How a cell is edited, if it is. An empty cell goes by its column. */
export function editorOf(w: Table, row: TableRow, column: Column): Editing | undefined {
  const editor = column.editor ?? w.get('editable')
  if (typeof editor === 'function' || isWidget(editor)) return 'widget'
  if (editor !== true) return (editor as Editing | false) || undefined
  const own = valueIn(row, column) ?? undefined
  const type = own === undefined ? columnType(w, row.columns, column) : typeof own
  if (type === 'number' || type === 'boolean') return type
  // Typing over a date or an object would leave a text in its place.
  return type === 'string' || type === undefined ? 'text' : undefined
}

/** Gives each row as a line of tab-separated text, as the table is now. The copy is remembered for a paste. */
export function tsvCopier(w: Table): (row: number) => string {
  const copied = w.get('cellSelection') ? [currentColumn(w) ?? []].flat() : shownColumns(w)
  const [order, columns] = [currentOrder(w), columnsOf(w)]
  const cellsAt = (at: number, textOf: (row: TableRow, column: Column) => string): string[] => {
    const index = order.indexAt(at)
    const row = { record: order.records.at(w, index), index, columns }
    return copied.map((column) => textOf(row, column))
  }
  const lineAt = (at: number): string =>
    cellsAt(at, (row, column) => tsvCell(renderCell(w, row, column).text, valueIn(row, column))).join('\t')
  const textsAt = (at: number): string[] => cellsAt(at, (row, column) => itemText(valueIn(row, column)))
  w.state.copied = { rows: w.methods.marks().rows, lineAt, textsAt }
  return lineAt
}

export function selectionAsTsv(w: Table): string {
  return Array.from(w.methods.marks().rows, tsvCopier(w)).join('\n')
}
