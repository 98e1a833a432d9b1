import { isDeepStrictEqual } from 'node:util'
import {
  asUser,
  readNumber,
  readOption,
  value as readValue,
  rect,
  Unreadable,
  updateLayout,
  type Widget,
} from '../../../runtime/kit'
import { explainAt } from '../../tips/tips'
import { open } from '../combobox/choosing'
import type { Combo } from '../combobox/combo-state'
import { combobox } from '../combobox/combobox'
import type { InlineField } from '../inline-field'
import { selectionIn } from '../records/model-selection'
import { currentOrder } from '../records/record-state'
import { itemText } from '../rows/item-text'
import { addTextEditor, focusEditor, placeEditor, removeEditor } from '../rows/row-editor'
import { only } from '../rows/row-selection'
import { storeCell } from './cell-storing'
import { columnKeyed, editorOf, rowOfIndex, tableRow, valueIn } from './cells'
import { cellArea, placedColumn } from './column-layout'
import { type Column, headingOf } from './columns'
import type { CellEdit, Table } from './table-options'
import { acceptTyping, fieldOf, focusOf, followEditor, heldBy, makeEditor, restore } from './widget-editor'

export function showCell(w: Table, row: number, { key }: Column): void {
  updateLayout(w)
  const placed = placedColumn(w, key)
  if (placed) w.methods.scrollToShow({ ...w.state.grid.areaOf(row), x: placed.x, width: placed.width })
}

/** No text empties the cell. */
export function readNumberCell(text: string): number | null | Unreadable {
  const typed = text.trim()
  return typed === '' ? null : readNumber(typed)
}

/** Where the record that is being edited is now, or -1. */
function indexOf(w: Table, { row }: Pick<CellEdit, 'row'>): number {
  return selectionIn(w, row, w.get('model'), w.get('rowKey')).lead
}

function editedValue({ editor }: CellEdit): unknown {
  return readOption(editor, editor.isA('inlineField') ? 'text' : 'selectedItem')
}

export function cancelEdit(w: Table): boolean {
  const { edit } = w.state
  w.state.edit = null
  edit?.given?.release()
  if (edit) removeEditor(w, edit.editor)
  return edit !== null
}

/** Stores a value in the cell that an edit is or was of, if that is still there. */
function storeEdit(w: Table, edit: Pick<CellEdit, 'row' | 'key'>, edited: unknown): void {
  const [index, column] = [indexOf(w, edit), columnKeyed(w, edit.key)]
  if (index >= 0 && column) storeCell(w, index, column, edited)
}

/** An editor that cannot show an empty cell fills it only when it is `confirmed`, or changed. */
function commitWidget(w: Table, edit: CellEdit, confirmed: boolean): boolean {
  if (!acceptTyping(edit.editor)) return false
  // Accepting may have ended the edit already.
  if (w.state.edit?.editor !== edit.editor) return true
  const [edited, index, column] = [readValue(edit.editor), indexOf(w, edit), columnKeyed(w, edit.key)]
  const fills = confirmed && index >= 0 && column && (valueIn(rowOfIndex(w, index), column) ?? null) === null
  cancelEdit(w)
  if (fills || !isDeepStrictEqual(edited, edit.given!.loaded)) storeEdit(w, edit, edited)
  return true
}

/** Returns `false`, and goes on editing, if what was typed will not do. `confirmed` is for Enter. */
export function commitEdit(w: Table, confirmed: boolean = false): boolean {
  const { edit } = w.state
  if (!edit) return true
  if (edit.given) return commitWidget(w, edit, confirmed)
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

/** Before an action runs. The buttons of a dialog that the editor has opened do not end its edit. */
export function commitPendingEdit(w: Table): void {
  if (!(w.state.edit?.given && w.surface?.blocked)) commitEdit(w)
}

function leaveEditor(w: Table, editor: Widget): void {
  if (w.state.edit?.editor === editor && !commitEdit(w)) cancelEdit(w)
}

function beginWidgetEdit(w: Table, row: number, column: Column, typed: string | undefined): boolean {
  const cell = tableRow(w, row)
  const place = { row: { ...only(cell.index), records: w.get('model') }, key: column.key }
  let given: CellEdit['given']
  const isOpen = (): boolean => given !== undefined && w.state.edit?.given === given
  const cancel = (): void => void (isOpen() && cancelEdit(w))
  const commit = (...values: unknown[]): void => {
    if (values.length === 0) return void (isOpen() && commitEdit(w, true))
    const edited = isOpen() ? w.state.edit! : place
    cancel()
    // An answer that comes after the edit has ended, or after a reload, still goes to its record.
    if (!w.current.disposed) storeEdit(w.current as Table, edited, values[0])
  }
  const editor = makeEditor(w, cell, column, { commit, cancel })
  const field = editor && fieldOf(editor)
  if (!editor || (typed !== undefined && !field)) return false
  showCell(w, row, column)
  w.addPart(() => editor)
  const leave = (): void => leaveEditor(w, editor)
  given = { loaded: readValue(editor), release: followEditor(editor, { finish: () => commit(), leave, cancel }) }
  w.state.edit = { ...place, editor, given }
  if (!editor.get('accessibleName')) asUser(() => editor.set('accessibleName', headingOf(column)))
  focusEditor(w, editor, leave, focusOf(editor))
  if (editor.isA('combobox') && !field) open(editor as Combo)
  field?.methods.selectAll()
  if (typed !== undefined) field?.methods.replaceSelection(typed)
  return true
}

/** Starts to edit a cell, or ticks it. `typed` takes the place of its text. Returns whether it can be edited. */
export function beginEdit(w: Table, row: number, column: Column | undefined, typed?: string): boolean {
  if (row < 0 || row >= w.methods.rowCount() || !column) return false
  const cell = tableRow(w, row)
  const [how, value] = [editorOf(w, cell, column), valueIn(cell, column)]
  if (how === 'widget') return beginWidgetEdit(w, row, column, typed)
  if (!how || (typed !== undefined && how !== 'text' && how !== 'number')) return false
  showCell(w, row, column)
  if (how === 'boolean') {
    storeCell(w, cell.index, column, !value)
    return true
  }
  const left = (): void => leaveEditor(w, editor)
  const editor =
    typeof how === 'string' ? addTextEditor(w, typed ?? itemText(value), left) : addChoiceEditor(w, how, value, left)
  w.state.edit = { row: { ...only(cell.index), records: w.get('model') }, key: column.key, editor }
  editor.set('accessibleName', headingOf(column))
  focusEditor(w, editor, left)
  if (typeof how !== 'string') open(editor as Combo)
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
  edit?.given?.release()
  if (!edit || !(edit.given || edit.editor.isA('inlineField'))) return
  const [row, column] = [currentOrder(w).rowOf(indexOf(w, edit)), columnKeyed(w, edit.key)]
  if (!edit.given) {
    beginEdit(w, row, column, editedValue(edit) as string)
    return
  }
  const held = heldBy(edit.editor, old.state.editor?.focus)
  // A widget that outlives the run, such as one made at the prompt, may be the new table's editor too.
  old.removePart(edit.editor)
  if (row < 0 || !column || editorOf(w, tableRow(w, row), column) !== 'widget') return
  if (beginEdit(w, row, column)) restore(w.state.edit!.editor, held)
}
