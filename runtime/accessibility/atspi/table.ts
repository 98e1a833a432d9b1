import { type AccessibleNode, ItemNode, MOST_LISTED } from '../nodes'
import { type Interface, int32 } from './protocol'
import { selectItem } from './selection'

function columnCount({ items }: AccessibleNode): number {
  return items?.columns ?? 0
}

/** Without the row of headings. */
function rowCount(table: AccessibleNode): number {
  return columnCount(table) > 0 ? int32(Math.ceil(table.items!.count / columnCount(table)) - 1) : 0
}

function indexAt(table: AccessibleNode, row: number, column: number): number {
  const inside = row >= 0 && row < rowCount(table) && column >= 0 && column < columnCount(table)
  return inside ? (row + 1) * columnCount(table) + column : -1
}

function cellAt(table: AccessibleNode, row: number, column: number): AccessibleNode | undefined {
  return table.childAt(indexAt(table, row, column))
}

function headingOf(table: AccessibleNode, column: number): AccessibleNode | undefined {
  return column < columnCount(table) ? table.childAt(column) : undefined
}

/** A heading is in row -1. */
function placeOf(table: AccessibleNode, index: number): [row: number, column: number] {
  const columns = columnCount(table)
  return index >= 0 && index < table.items!.count ? [int32(Math.floor(index / columns) - 1), index % columns] : [-1, -1]
}

function isSelected(table: AccessibleNode, row: number, column: number): boolean {
  return cellAt(table, row, column)?.description.selected === true
}

function selectedRows(table: AccessibleNode): number[] {
  const rows = new Set<number>()
  for (const index of table.items!.selection?.indices() ?? []) {
    if (rows.add(placeOf(table, index)[0]).size >= MOST_LISTED) break
  }
  return [...rows]
}

function selectedRowCount(table: AccessibleNode): number {
  return int32(Math.ceil((table.items!.selection?.count ?? 0) / Math.max(1, columnCount(table))))
}

function cellExtents(table: AccessibleNode, index: number): unknown[] {
  const [row, column] = placeOf(table, index)
  return [row >= 0, row, column, 1, 1, isSelected(table, row, column)]
}

export const table: Interface = {
  offeredBy: ({ items }) => items?.columns !== undefined,
  properties: {
    NRows: ['i', ({ node }) => rowCount(node)],
    NColumns: ['i', ({ node }) => columnCount(node)],
    NSelectedRows: ['i', ({ node }) => selectedRowCount(node)],
    NSelectedColumns: ['i', () => 0],
    Caption: ['(so)', ({ refer }) => refer(null)],
    Summary: ['(so)', ({ refer }) => refer(null)],
  },
  methods: {
    GetAccessibleAt: ['ii', '(so)', ({ node, refer }, row: number, column: number) => refer(cellAt(node, row, column))],
    GetIndexAt: ['ii', 'i', ({ node }, row: number, column: number) => int32(indexAt(node, row, column))],
    GetRowAtIndex: ['i', 'i', ({ node }, index: number) => placeOf(node, index)[0]],
    GetColumnAtIndex: ['i', 'i', ({ node }, index: number) => placeOf(node, index)[1]],
    GetRowColumnExtentsAtIndex: ['i', 'biiiib', ({ node }, index: number) => cellExtents(node, index)],
    GetRowExtentAt: ['ii', 'i', () => 1],
    GetColumnExtentAt: ['ii', 'i', () => 1],
    GetRowHeader: ['i', '(so)', ({ refer }) => refer(null)],
    GetRowDescription: ['i', 's', () => ''],
    GetColumnHeader: ['i', '(so)', ({ node, refer }, column: number) => refer(headingOf(node, column))],
    GetColumnDescription: ['i', 's', ({ node }, column: number) => headingOf(node, column)?.description.name ?? ''],
    GetSelectedRows: ['', 'ai', ({ node }) => selectedRows(node)],
    GetSelectedColumns: ['', 'ai', () => []],
    IsRowSelected: ['i', 'b', ({ node }, row: number) => isSelected(node, row, 0)],
    IsColumnSelected: ['i', 'b', () => false],
    IsSelected: ['ii', 'b', ({ node }, row: number, column: number) => isSelected(node, row, column)],
    AddRowSelection: ['i', 'b', ({ node }, row: number) => selectItem(cellAt(node, row, 0), true)],
    RemoveRowSelection: ['i', 'b', ({ node }, row: number) => selectItem(cellAt(node, row, 0), false)],
    AddColumnSelection: ['i', 'b', () => false],
    RemoveColumnSelection: ['i', 'b', () => false],
  },
}

function placeOfCell({ parent, indexInParent }: AccessibleNode): [row: number, column: number] {
  return placeOf(parent!, indexInParent)
}

export const tableCell: Interface = {
  offeredBy: (node) => node instanceof ItemNode && columnCount(node.parent) > 0 && placeOfCell(node)[0] >= 0,
  properties: {
    Position: ['(ii)', ({ node }) => placeOfCell(node)],
    RowSpan: ['i', () => 1],
    ColumnSpan: ['i', () => 1],
    Table: ['(so)', ({ node, refer }) => refer(node.parent)],
  },
  methods: {
    GetRowColumnSpan: ['', 'iiii', ({ node }) => [...placeOfCell(node), 1, 1]],
    GetColumnHeaderCells: ['', 'a(so)', ({ node, refer }) => [refer(headingOf(node.parent!, placeOfCell(node)[1]))]],
    GetRowHeaderCells: ['', 'a(so)', () => []],
  },
}
