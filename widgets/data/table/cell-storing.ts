import { asUser, FAILED } from '../../../runtime/kit'
import { updateRecords } from '../records/edits'
import type { VirtualRows } from '../records/records'
import { itemText } from '../rows/item-text'
import { columnKeyed, rowOfIndex, valueIn } from './cells'
import { rememberTypes } from './column-types'
import type { Column } from './columns'
import type { CellEditDetail, Table } from './table-options'

export interface CellChange {
  /** In the model. */
  readonly index: number
  readonly column: Column
  readonly value: unknown
}

/** One update for each row, with all of its cells. */
function updatesOf(edits: readonly CellEditDetail[], field: 'value' | 'oldValue'): Array<[number, object]> {
  const rows = new Map<number, object>()
  for (const edit of edits) rows.set(edit.index, { ...rows.get(edit.index), [edit.column]: edit[field] })
  return [...rows]
}

/** Returns whether the model took them. A virtual one that fails part of the way is given its old values back. */
function writeEdits(w: Table, edits: readonly CellEditDetail[]): boolean {
  const write = (updates: Array<[number, object]>): boolean =>
    w.attempt('model', () => asUser(() => updateRecords(w, updates))) !== FAILED
  if (write(updatesOf(edits, 'value'))) return true
  const wasTaken = ({ index, column: key, value }: CellEditDetail): boolean => {
    const column = columnKeyed(w, key)
    return column !== undefined && Object.is(valueIn(rowOfIndex(w, index), column), value)
  }
  const taken = w.get('model').sequence ? [] : edits.filter(wasTaken)
  if (taken.length > 0) write(updatesOf(taken, 'oldValue'))
  return false
}

/** Changes the model once, and then tells of each cell. A virtual model with no `update` leaves the storing to listeners. */
export function storeCells(w: Table, changes: readonly CellChange[]): void {
  const edits = changes.flatMap(({ index, column, value }): CellEditDetail[] => {
    const row = rowOfIndex(w, index)
    const oldValue = valueIn(row, column)
    if (Object.is(value, oldValue) || (itemText(oldValue) === '' && itemText(value) === '')) return []
    rememberTypes(w, row.columns, [row.record])
    return [{ index, column: column.key, value, oldValue }]
  })
  if (edits.length === 0) return
  const { sequence, source } = w.get('model')
  const refused = (sequence || (source as VirtualRows).update) && !writeEdits(w, edits)
  w.repaint()
  if (refused) return
  for (const edit of edits) w.emit('cellEdited', edit)
}

export function storeCell(w: Table, index: number, column: Column, value: unknown): void {
  storeCells(w, [{ index, column, value }])
}
