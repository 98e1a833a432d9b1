// What lists, tables and trees tell a screen reader of their rows.
import type { AccessibleItem, AccessibleItems, AccessibleSelection } from '../../../runtime/kit'
import { spokenText } from '../../../runtime/kit/internal'
import { type Bookmark, rowNow } from './place'
import type { Rendering } from './renderer'
import { selectRow } from './row-keys'
import { RowSet } from './row-set'
import { type RowView, rowArea, showRow } from './rows'

type RowItems = { readonly [Field in Exclude<keyof AccessibleItems, 'columns'>]: NonNullable<AccessibleItems[Field]> }

/** A picture alone goes by its tip. */
export function wordsOf({ text, tip, widget }: Rendering): Pick<AccessibleItem, 'name' | 'description'> {
  const name = (widget && spokenText(widget)) || text
  return name ? { name, description: tip ?? '' } : { name: tip ?? '' }
}

export function rowItem(w: RowView, row: number, rendering: Rendering = w.methods.lookAt(row)): AccessibleItem {
  const isSelected = (): boolean => w.methods.marks().rows.has(row)
  const focus = (): void => selectRow(w, row)
  return {
    role: 'option',
    ...wordsOf(rendering),
    area: rowArea(w, row),
    selected: isSelected(),
    focus,
    reveal: () => showRow(w, row),
    select(selected) {
      if (selected !== isSelected()) selectRow(w, row, { toggle: true })
    },
    actions: {
      activate() {
        const bookmark = { rows: w.methods.snapshot(), row }
        focus()
        // A selection listener may have moved the row, or taken it away.
        const now = rowNow(w, bookmark)
        if (now >= 0) w.methods.activate(now, 'keyboard')
      },
    },
  }
}

export function rowSelection(w: RowView): AccessibleSelection {
  const marks = w.methods.marks()
  const multiple = w.get('selectionMode') !== 'single'
  const select = (rows: RowSet) => () => w.methods.mark({ ...marks, rows })
  return {
    count: marks.rows.size,
    indices: () => marks.rows,
    multiple,
    selectAll: multiple ? select(RowSet.all(w.methods.rowCount())) : undefined,
    clear: select(RowSet.EMPTY),
  }
}

export function rowItems(w: RowView, at: (row: number) => AccessibleItem = (row) => rowItem(w, row)): RowItems {
  const { grid, viewport, offset } = w.state
  const count = w.methods.rowCount()
  const [start, end] = grid.rowsIn({ ...viewport, x: offset[0], y: offset[1] })
  return {
    count,
    at,
    active: w.methods.marks().lead,
    inView: [Math.min(start, count), Math.min(end, count)],
    selection: rowSelection(w),
    mark: (row): Bookmark => ({ rows: w.methods.snapshot(), row }),
    find: (mark) => rowNow(w, mark as Bookmark),
  }
}
