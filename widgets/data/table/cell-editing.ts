import {
  asUser,
  FAILED,
  readNumber,
  readOption,
  rect,
  Unreadable,
  updateLayout,
  type Widget,
} from '../../../runtime/kit'
import { explainAt } from '../../tips/tips'
import { open } from '../combobox/choosing'
import { combobox } from '../combobox/combobox'
import type { InlineField } from '../inline-field'
import { updateRecords } from '../records/edits'
import { selectionIn } from '../records/model-selection'
import { currentOrder } from '../records/record-state'
import type { VirtualRows } from '../records/records'
import { itemText } from '../rows/item-text'
import { addTextEditor, focusEditor, placeEditor, removeEditor } from '../rows/row-editor'
import { only } from '../rows/row-selection'
import { columnKeyed, editorOf, rowOfIndex, tableRow, valueIn } from './cells'
import { cellArea, placedColumn } from './column-layout'
import { rememberTypes } from './column-types'
import { type Column, headingOf } from './columns'
import type { CellEdit, CellEditDetail, Table } from './table-options'

export function showCell(w: Table, row: number, { key }: Column): void {
  updateLayout(w)
  const placed = placedColumn(w, key)
  if (placed) w.methods.scrollToShow({ ...w.state.grid.areaOf(row), x: placed.x, width: placed.width })
}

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

/** No text empties the cell. */
export function readNumberCell(text: string): number | null | Unreadable {
  const typed = text.trim()
  return typed === '' ? null : readNumber(typed)
}

/** Where the record that is being edited is now, or -1. */
function indexOf(w: Table, { row }: CellEdit): number {
  return selectionIn(w, row, w.get('model'), w.get('rowKey')).lead
}

function editedValue({ editor }: CellEdit): unknown {
  return readOption(editor, editor.isA('inlineField') ? 'text' : 'selectedItem')
}

export function cancelEdit(w: Table): boolean {
  const { edit } = w.state
  w.state.edit = null
  if (edit) removeEditor(w, edit.editor)
  return edit !== null
}

/** Returns `false`, and goes on editing, if what was typed will not do. */
export function commitEdit(w: Table): boolean {
  const { edit } = w.state
  if (!edit) return true
  const [index, column] = [indexOf(w, edit), columnKeyed(w, edit.key)]
  if (index < 0 || !column) return cancelEdit(w)
  let value = editedValue(edit)
  const row = rowOfIndex(w, index)
  const untouched = edit.editor.isA('inlineField') ? value === itemText(valueIn(row, column)) : value === null
  if (!untouched && editorOf(w, row, column) === 'number') {
    value = readNumberCell(String(value))
    if (value instanceof Unreadable) {
      ;(edit.editor as InlineField).set('error', value.reason)
      explainAt(edit.editor, value.reason)
      return false
    }
  }
  cancelEdit(w)
  if (!untouched) storeCell(w, index, column, value)
  return true
}

function addChoiceEditor(w: Table, choices: readonly unknown[], value: unknown, left: () => void): Widget {
  const selectedIndex = choices.indexOf(value)
  const finish = (): void => asUser(left)
  return w.addPart(() => combobox({ model: choices, selectedIndex, listen: { action: finish, focusLost: finish } }))
}

/** Starts to edit a cell, or ticks it. `typed` takes the place of its text. Returns whether it can be edited. */
export function beginEdit(w: Table, row: number, column: Column | undefined, typed?: string): boolean {
  if (row < 0 || row >= w.methods.rowCount() || !column) return false
  const cell = tableRow(w, row)
  const [how, value] = [editorOf(w, cell, column), valueIn(cell, column)]
  if (!how || (typed !== undefined && how !== 'text' && how !== 'number')) return false
  showCell(w, row, column)
  if (how === 'boolean') {
    storeCell(w, cell.index, column, !value)
    return true
  }
  const left = (): void => {
    if (w.state.edit?.editor === editor && !commitEdit(w)) cancelEdit(w)
  }
  const editor =
    typeof how === 'string' ? addTextEditor(w, typed ?? itemText(value), left) : addChoiceEditor(w, how, value, left)
  w.state.edit = { row: { ...only(cell.index), records: w.get('model') }, key: column.key, editor }
  editor.set('accessibleName', headingOf(column))
  focusEditor(w, editor, left)
  if (typeof how !== 'string') open(editor as Parameters<typeof open>[0])
  else if (typed === undefined && !w.get('cellSelection')) (editor as InlineField).methods.selectAll()
  return true
}

/** The edit stays with its record through a change of the model, and ends if that is gone. */
export function followEdit(w: Table): void {
  const { edit } = w.state
  if (!edit) return
  const row = selectionIn(w, edit.row, w.get('model'), w.get('rowKey'))
  if (row.lead < 0) cancelEdit(w)
  else w.state.edit = { ...edit, row }
}

export function placeCellEditor(w: Table): void {
  const { edit } = w.state
  if (!edit) return
  const [row, placed] = [currentOrder(w).rowOf(indexOf(w, edit)), placedColumn(w, edit.key)]
  placeEditor(w, edit.editor, row >= 0 && placed ? cellArea(w, row, placed) : rect(0, 0, 0, 0))
}

/** What was being typed when the script was saved goes on being typed. */
export function resumeEdit(w: Table, old: Table): void {
  const { edit } = old.state
  old.state.edit = null
  if (!edit?.editor.isA('inlineField')) return
  const row = currentOrder(w).rowOf(indexOf(w, edit))
  beginEdit(w, row, columnKeyed(w, edit.key), editedValue(edit) as string)
}
