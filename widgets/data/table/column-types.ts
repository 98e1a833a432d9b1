import { SAMPLED_ROWS } from '../rows/row-view'
import { type Column, cellOf } from './columns'
import type { Table } from './table-options'

// An empty cell is edited as the others of its column are, or as they were before the last was emptied.

function isGiven(value: unknown): boolean {
  return value !== null && value !== undefined
}

/** Remembers the types of the cells of these records. The first that is not empty decides. */
export function rememberTypes(w: Table, columns: readonly Column[], records: readonly unknown[]): void {
  for (const column of columns) {
    const record = records.find((other) => isGiven(cellOf(other, columns, column)))
    if (record) w.state.columnTypes.set(column.key, typeof cellOf(record, columns, column))
  }
}

/** The `typeof` of the column's cells, or `undefined` if it never had one. */
export function columnType(w: Table, columns: readonly Column[], column: Column): string | undefined {
  const [records, known] = [w.get('model'), w.state.columnTypes.get(column.key)]
  const count = records.sequence && !known ? records.count : Math.min(records.count, SAMPLED_ROWS)
  for (let index = 0; index < count; index++) {
    const value = cellOf(records.at(w, index), columns, column)
    if (isGiven(value)) return typeof value
  }
  return known
}

/** After a reload that kept the rows, an emptied column keeps its type. */
export function inheritTypes(w: Table, old: Table): void {
  const [records, before] = [w.get('model'), old.get('model')]
  if (!records.sequence || records.sameRows(before)) w.state.columnTypes = old.state.columnTypes
}
