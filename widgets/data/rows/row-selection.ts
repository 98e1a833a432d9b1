import { optionTypes as t } from '../../../runtime/kit'
import { RowSet } from './row-set'

/** What is selected. `lead` is the row that keys move from and `anchor` the one that Shift extends from, or -1. */
export interface RowSelection {
  readonly rows: RowSet
  readonly lead: number
  readonly anchor: number
}

export const NO_SELECTION: RowSelection = { rows: RowSet.EMPTY, lead: -1, anchor: -1 }

/** The last two are what Swing's trees call the two before them. */
export const selectionModeType = t.choice('single', 'singleInterval', 'multiInterval', 'contiguous', 'discontiguous')
export type SelectionMode = ReturnType<typeof selectionModeType.parse>

export function allowsGaps(mode: SelectionMode): boolean {
  return mode === 'multiInterval' || mode === 'discontiguous'
}

export function selectionOf(rows: RowSet): RowSelection {
  const lead = rows.first ?? -1
  return { rows, lead, anchor: lead }
}

export function only(row: number): RowSelection {
  return selectionOf(RowSet.between(row, row))
}

/** `move` gives a row's new number, or -1 for one that is gone. */
export function movedSelection(
  { rows, lead, anchor }: RowSelection,
  move: (row: number) => number,
  moved?: RowSet,
): RowSelection {
  return { rows: moved ?? rows.map(move), lead: lead < 0 ? -1 : move(lead), anchor: anchor < 0 ? -1 : move(anchor) }
}

export function sameRowSelection(a: RowSelection, b: RowSelection): boolean {
  return a.lead === b.lead && a.anchor === b.anchor && a.rows.equals(b.rows)
}

/** The selection after a click on a row: Shift extends, and the platform's shortcut key toggles. */
export function afterSelecting(
  selection: RowSelection,
  row: number,
  mode: SelectionMode,
  { extend = false, toggle = false },
): RowSelection {
  const { rows, anchor } = selection
  const selected = only(row)
  if (extend && mode !== 'single' && anchor >= 0) {
    const span = RowSet.between(anchor, row)
    return { rows: toggle && allowsGaps(mode) ? rows.union(span) : span, lead: row, anchor }
  }
  if (!toggle) return selected
  const toggled = rows.has(row) ? rows.minus(selected.rows) : rows.union(selected.rows)
  const allowed = allowsGaps(mode) || (mode === 'single' ? toggled.size : toggled.runs.length) <= 1
  return allowed ? { ...selected, rows: toggled } : selected
}

/** As much of the selection as the mode allows. */
export function fitted(selection: RowSelection, mode: SelectionMode): RowSelection {
  const { rows } = selection
  if (allowsGaps(mode) || rows.size <= 1) return selection
  const [start, end] = rows.runs[0]!
  const kept = RowSet.between(start, mode === 'single' ? start : end - 1)
  return kept.equals(rows) ? selection : selectionOf(kept)
}
