import { clipboard, foldText, readOption, value as readValue, Unreadable, word } from '../../../runtime/kit'
import { abbreviate, localeSetting } from '../../../runtime/kit/internal'
import { explainAt } from '../../tips/tips'
import { itemText } from '../rows/item-text'
import { readNumberCell } from './cell-editing'
import { type CellChange, storeCells } from './cell-storing'
import {
  currentColumn,
  type Editing,
  editorOf,
  renderCell,
  shownColumns,
  type TableRow,
  tableRow,
  valueIn,
} from './cells'
import { rowHeading } from './column-layout'
import { type Column, headingOf } from './columns'
import type { Table } from './table-options'
import { parseTsv } from './tsv'
import { makeEditor, offerValue } from './widget-editor'

/** A paste is one step, which the window waits for. */
const MOST_CELLS = 200_000
const LONGEST_QUOTED = 40

type Block = ReadonlyArray<readonly string[]>

/** The block's texts, or for the table's own last copy, what the editors of those cells would hold. */
function blockIn(w: Table, text: string): Block | Unreadable {
  const { copied } = w.state
  if (!copied || copied.rows.size > Math.min(text.length + 1, MOST_CELLS)) return parseTsv(text)
  // A renderer's text, such as `3390 km`, may not be one that the editor reads.
  const isOwn = Array.from(copied.rows, copied.lineAt).join('\n') === text
  return isOwn ? Array.from(copied.rows, copied.textsAt) : parseTsv(text)
}

function readBoolean(text: string): boolean | null | Unreadable {
  const typed = foldText(text.trim())
  if (typed === '') return null
  if (['true', '1', foldText(word('yes'))].includes(typed)) return true
  return ['false', '0', foldText(word('no'))].includes(typed) ? false : new Unreadable(word('enterBoolean'))
}

function readChoice(text: string, choices: readonly unknown[]): unknown {
  const texts = choices.map(itemText)
  const at = texts.includes(text) ? texts.indexOf(text) : texts.map(foldText).indexOf(foldText(text.trim()))
  return at < 0 ? new Unreadable(word('enterChoice')) : choices[at]
}

/** The text is read as what the editor holds, and must be a value that it takes unchanged. */
function readByEditor(w: Table, text: string, row: TableRow, column: Column): unknown {
  const editor = makeEditor(w, row, column, { commit() {}, cancel() {} })
  if (!editor) return new Unreadable(word('notValid'))
  if (editor.isA('combobox') && !readOption(editor, 'editable')) {
    const choices = readOption(editor, 'model')
    if (Array.isArray(choices)) return readChoice(text, choices)
  }
  const held = readValue(editor) ?? valueIn(row, column)
  const read = typeof held === 'number' ? readNumberCell(text) : typeof held === 'boolean' ? readBoolean(text) : text
  if (read instanceof Unreadable || read === null) return read
  return offerValue(editor, read) && readValue(editor) === read ? read : new Unreadable(word('notValid'))
}

function readCell(text: string, how: Exclude<Editing, 'widget'>): unknown {
  if (how === 'text') return text
  if (how === 'number') return readNumberCell(text)
  return how === 'boolean' ? readBoolean(text) : readChoice(text, how)
}

/** The selected rows, if the block is one value or has as many. Otherwise, those from the top of the selection on. */
function targetRows(w: Table, block: Block, fills: boolean): number[] {
  const { rows, lead } = w.methods.marks()
  if (rows.size > 0 && (fills || rows.size === block.length)) return [...rows]
  const top = rows.runs.find(([start, end]) => lead >= start && lead < end)?.[0] ?? lead
  return block.map((_, i) => top + i)
}

/** Those from the current one on. Where whole rows are selected, a whole row begins at the first. */
function targetColumns(w: Table, across: number): Column[] {
  const columns = shownColumns(w)
  const wholeRows = !w.get('cellSelection') && across === columns.length
  return wholeRows ? columns : columns.slice(columns.indexOf(currentColumn(w)!))
}

/** `editorOf`, which may search a whole column for an empty cell's type, and here does so once. */
function editorFinder(w: Table): (row: TableRow, column: Column) => Editing | undefined {
  const ofEmpty = new Map<Column, Editing | undefined>()
  return (row, column) => {
    if ((valueIn(row, column) ?? null) !== null) return editorOf(w, row, column)
    if (!ofEmpty.has(column)) ofEmpty.set(column, editorOf(w, row, column))
    return ofEmpty.get(column)
  }
}

function cellName(w: Table, at: number, column: Column): { row: string | number; column: string } {
  return { row: w.get('rowHeader') ? rowHeading(w, tableRow(w, at).index) : at + 1, column: headingOf(column) }
}

/** What pasting a block would change, or why it cannot be pasted. */
function changesFor(w: Table, block: Block): CellChange[] | Unreadable {
  if (w.methods.marks().lead < 0) return new Unreadable(word('pasteNoCell'))
  const across = block.reduce((most, line) => Math.max(most, line.length), 0)
  const fills = block.length === 1 && across === 1
  if ((fills ? w.methods.marks().rows.size : block.length * across) > MOST_CELLS) {
    return new Unreadable(word('pasteTooMany', { count: MOST_CELLS.toLocaleString(localeSetting.value) }))
  }
  const [rows, columns, editorAt] = [targetRows(w, block, fills), targetColumns(w, across), editorFinder(w)]
  if (across > columns.length || rows.at(-1)! >= w.methods.rowCount()) {
    const corner = cellName(w, rows[0]!, columns[0]!)
    return new Unreadable(word('pasteDoesNotFit', { ...corner, rows: block.length, columns: across }))
  }
  const changes: CellChange[] = []
  for (const [i, at] of rows.entries()) {
    const row = tableRow(w, at)
    for (const [j, text] of block[fills ? 0 : i]!.entries()) {
      const column = columns[j]!
      const how = editorAt(row, column)
      // A cell that stays as it is needs no editor, so that a copied row goes back past its read-only cells.
      if (text === itemText(valueIn(row, column)) || (!how && text === renderCell(w, row, column).text)) continue
      if (!how) return new Unreadable(word('pasteNotEditable', cellName(w, at, column)))
      const value = how === 'widget' ? readByEditor(w, text, row, column) : readCell(text, how)
      if (value instanceof Unreadable) {
        const details = { ...cellName(w, at, column), text: abbreviate(text, LONGEST_QUOTED), reason: value.reason }
        return new Unreadable(word('pasteUnreadable', details))
      }
      changes.push({ index: row.index, column, value })
    }
  }
  return changes
}

/** Pastes all of the clipboard's cells, or says why it pastes none. A table with no editors leaves the key to others. */
export function pasteCells(w: Table): boolean {
  if (!shownColumns(w).some(({ editor }) => editor ?? w.get('editable'))) return false
  const block = blockIn(w, clipboard.read())
  const changes = block instanceof Unreadable ? block : block.length === 0 ? [] : changesFor(w, block)
  if (changes instanceof Unreadable) explainAt(w, changes.reason)
  else storeCells(w, changes)
  return true
}
