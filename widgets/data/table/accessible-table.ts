import { type Accessible, type AccessibleItem, word } from '../../../runtime/kit'
import { activateRecord } from '../records/record-view'
import { rowItem, rowItems } from '../rows/accessible-rows'
import { selectRow } from '../rows/row-keys'
import { shownPlaceholder } from '../rows/rows'
import { beginEdit, showCell } from './cell-editing'
import { columnTip, currentColumn, editorOf, renderCell, shownColumns, sortedColumns, tableRow, valueIn } from './cells'
import { cellArea, placedColumn } from './column-layout'
import { type Column, headingOf } from './columns'
import { cycleSort, headerArea } from './header'
import type { Table } from './table-options'
import { showsTick } from './table-painting'

function headingItem(w: Table, column: Column): AccessibleItem {
  const placed = placedColumn(w, column.key)
  const { y, height } = headerArea(w)
  const sorts = sortedColumns(w)
  const at = sorts.findIndex(({ key }) => key === column.key)
  const sortable = column.sortable !== false
  return {
    role: 'columnheader',
    name: headingOf(column),
    area: placed && { ...cellArea(w, 0, placed), y, height },
    sorted: at < 0 ? undefined : sorts[at]!.descending ? 'descending' : 'ascending',
    description: at >= 0 && sorts.length > 1 ? word('sortRank', { number: at + 1, count: sorts.length }) : undefined,
    actions: {
      sort: sortable ? () => cycleSort(w, column) : undefined,
      'add to sort': sortable && sorts.length > 0 ? () => cycleSort(w, column, true) : undefined,
    },
  }
}

function cellItem(w: Table, row: number, column: Column): AccessibleItem {
  const [cell, placed] = [tableRow(w, row), placedColumn(w, column.key)]
  const ticks = placed !== undefined && showsTick(w, cell, placed)
  const item = rowItem(w, row, ticks ? { text: '' } : renderCell(w, cell, column))
  const how = editorOf(w, cell, column)
  const focus = (): void => {
    w.set('currentColumn', column.key)
    selectRow(w, row)
    showCell(w, row, column)
  }
  const thenOnRow = (act: () => unknown) => (): void => {
    focus()
    // A selection listener may have put another record there.
    if (w.methods.marks().lead === row) act()
  }
  const edit = thenOnRow(() => beginEdit(w, row, column))
  return {
    ...item,
    role: 'gridcell',
    description: item.description || (columnTip(w, cell, column) ?? ''),
    area: placed && cellArea(w, row, placed),
    checked: ticks ? valueIn(cell, column) === true : undefined,
    focus,
    reveal: () => showCell(w, row, column),
    actions: {
      // Orca knows a cell's tick by this action, so a box that cannot be changed has it too.
      toggle: ticks || how === 'boolean' ? edit : undefined,
      edit: how && how !== 'boolean' ? edit : undefined,
      activate: thenOnRow(() => activateRecord(w, row)),
    },
  }
}

/** Its items are its headings, and then its cells row after row. */
export function accessibleTable(w: Table): Accessible {
  const [rows, columns] = [rowItems(w), shownColumns(w)]
  const across = columns.length
  const firstOf = (row: number): number => (row + 1) * across
  const placeOf = (index: number) => [Math.floor(index / across) - 1, columns[index % across]!] as const
  const indexOf = (row: number, key: string | undefined): number => {
    const column = columns.findIndex((one) => one.key === key)
    return row < 0 || column < 0 ? -1 : firstOf(row) + column
  }
  return {
    description: shownPlaceholder(w) || undefined,
    items: {
      count: firstOf(rows.count),
      columns: across,
      at: (index) => (index < across ? headingItem(w, columns[index]!) : cellItem(w, ...placeOf(index))),
      active: indexOf(rows.active, currentColumn(w)?.key),
      inView: [firstOf(rows.inView[0]), firstOf(rows.inView[1])],
      selection: {
        ...rows.selection,
        count: rows.selection.count * across,
        *indices() {
          for (const row of across > 0 ? rows.selection.indices() : []) yield* columns.map((_, i) => firstOf(row) + i)
        },
      },
      mark: (index) => [rows.mark(placeOf(index)[0]), placeOf(index)[1].key],
      find(mark) {
        const [row, key] = mark as [unknown, string]
        return indexOf(rows.find(row), key)
      },
    },
  }
}
