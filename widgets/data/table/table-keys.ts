import { clamp, type KeyAction, type KeyDetail, updateLayout } from '../../../runtime/kit'
import { activateRecord } from '../records/record-view'
import { leadOrNeighbour } from '../rows/place'
import { moveByKey, rowKeys, selectRow, whileFocused } from '../rows/row-keys'
import { beginEdit, cancelEdit, commitEdit, showCell } from './cell-editing'
import { storeCell } from './cell-storing'
import { currentColumn, editorOf, shownColumns, tableRow } from './cells'
import { placedColumn, resizeColumn } from './column-layout'
import type { Column } from './columns'
import { cycleSort, shiftColumn } from './header'
import { pasteCells } from './pasting'
import type { Table } from './table-options'
import { tabsWithin } from './widget-editor'

type Keys = Readonly<Record<string, KeyAction<Table>>>

/** In theme units. */
const RESIZE_STEP = 4

function leadOf(w: Table): number {
  return w.methods.marks().lead
}

function goTo(w: Table, row: number, column: Column | undefined): void {
  if (!column || w.methods.rowCount() === 0) return
  const at = clamp(row, 0, w.methods.rowCount() - 1)
  w.set('currentColumn', column.key)
  if (at !== leadOf(w)) selectRow(w, at)
  showCell(w, at, column)
}

function stepColumn(w: Table, by: number): void {
  const columns = shownColumns(w)
  goTo(w, leadOrNeighbour(w), columns[clamp(columns.indexOf(currentColumn(w)!) + by, 0, columns.length - 1)])
}

/** Tab in an editor goes on to the next cell of the row that is typed in. */
function editNext(w: Table, direction: 1 | -1): void {
  const columns = direction > 0 ? shownColumns(w) : shownColumns(w).reverse()
  const row = leadOf(w)
  if (row < 0) return
  const isTyped = (column: Column): boolean =>
    ![undefined, 'boolean'].includes(editorOf(w, tableRow(w, row), column) as string)
  const next = columns.slice(columns.indexOf(currentColumn(w)!) + 1).find(isTyped)
  goTo(w, row, next)
  beginEdit(w, row, next)
}

/** A key that ends an edit and then does `next`, or else does what it does among rows. */
function afterEdit(stroke: string, next: (w: Table, key: KeyDetail) => unknown): Keys {
  const act: KeyAction<Table> = (w, key) => {
    if (!w.state.edit) return rowKeys[stroke] ? rowKeys[stroke](w, key) : false
    if (key.key === 'tab' && tabsWithin(w.state.edit.editor, key.shift ? -1 : 1)) return false
    if (commitEdit(w, key.key === 'enter')) next(w, key)
    return true
  }
  return { [stroke]: act }
}

function withColumn(act: (w: Table, column: Column) => unknown): KeyAction<Table> {
  return (w) => {
    const column = currentColumn(w)
    return column !== undefined && act(w, column)
  }
}

function resizeBy(direction: 1 | -1): KeyAction<Table> {
  return withColumn((w, { key }) => {
    updateLayout(w)
    resizeColumn(w, key, placedColumn(w, key)!.width + direction * RESIZE_STEP * w.theme.metrics.unit)
  })
}

const emptyCell = withColumn((w, column) => {
  const row = w.get('cellSelection') && leadOf(w) >= 0 ? tableRow(w, leadOf(w)) : undefined
  const how = row && editorOf(w, row, column)
  return (
    row !== undefined &&
    (how === 'text' || how === 'number') &&
    storeCell(w, row.index, column, how === 'text' ? '' : null)
  )
})

const tab = (direction: 1 | -1) => (w: Table) =>
  w.get('cellSelection') ? stepColumn(w, direction) : editNext(w, direction)

export const tableKeys: Keys = {
  ...whileFocused<Table>({
    left: (w) => stepColumn(w, -1),
    right: (w) => stepColumn(w, 1),
    'mod+left': (w) => stepColumn(w, -Infinity),
    'mod+right': (w) => stepColumn(w, Infinity),
    f2: (w) => beginEdit(w, leadOf(w), currentColumn(w)),
    'mod+v': pasteCells,
    'shift+insert': pasteCells,
    delete: emptyCell,
    backspace: emptyCell,
    space(w, key) {
      const [row, column] = [leadOf(w), currentColumn(w)]
      const how = row >= 0 && column && !w.state.typeAhead.active ? editorOf(w, tableRow(w, row), column) : undefined
      return how === 'boolean' || how === 'widget' || Array.isArray(how)
        ? beginEdit(w, row, column)
        : rowKeys.space!(w, key)
    },
    'alt+down': withColumn(cycleSort),
    'alt+shift+down': withColumn((w, column) => cycleSort(w, column, true)),
    'alt+left': withColumn((w, column) => shiftColumn(w, column, -1)),
    'alt+right': withColumn((w, column) => shiftColumn(w, column, 1)),
    'alt+shift+left': resizeBy(-1),
    'alt+shift+right': resizeBy(1),
  }),
  escape: cancelEdit,
  ...afterEdit(
    'enter',
    (w) => w.get('cellSelection') && goTo(w, leadOf(w) < 0 ? leadOrNeighbour(w) : leadOf(w) + 1, currentColumn(w)),
  ),
  ...afterEdit('up', moveByKey),
  ...afterEdit('down', moveByKey),
  ...afterEdit('tab', tab(1)),
  ...afterEdit('shift+tab', tab(-1)),
}

/** A double click edits a cell that can be edited. Enter does so only where nothing listens for the row's action. */
export function activateCell(w: Table, row: number, by: 'pointer' | 'keyboard'): boolean {
  const column = currentColumn(w)
  if (by === 'keyboard') return activateRecord(w, row) || beginEdit(w, row, column)
  const how = column && editorOf(w, tableRow(w, row), column)
  return how === 'boolean' || beginEdit(w, row, column) || activateRecord(w, row)
}
