import { optionTypes as t } from '../../../runtime/kit'
import { RowSet } from './row-set'

/** What is selected. `lead` is the row that keys move from and `anchor` the one that Shift extends from, or -1. */
export interface Marks {
  readonly rows: RowSet
  readonly lead: number
  readonly anchor: number
}

export const NO_MARKS: Marks = { rows: RowSet.EMPTY, lead: -1, anchor: -1 }

/** The last two are what Swing's trees call the two before them. */
export const selectionModeType = t.choice('single', 'singleInterval', 'multiInterval', 'contiguous', 'discontiguous')
export type SelectionMode = ReturnType<typeof selectionModeType.parse>

export function allowsGaps(mode: SelectionMode): boolean {
  return mode === 'multiInterval' || mode === 'discontiguous'
}

export function marksOf(rows: RowSet): Marks {
  const lead = rows.first ?? -1
  return { rows, lead, anchor: lead }
}

export function only(row: number): Marks {
  return marksOf(RowSet.between(row, row))
}

/** `move` gives a row's new number, or -1 for one that is gone. */
export function movedMarks({ rows, lead, anchor }: Marks, move: (row: number) => number, moved?: RowSet): Marks {
  return { rows: moved ?? rows.map(move), lead: lead < 0 ? -1 : move(lead), anchor: anchor < 0 ? -1 : move(anchor) }
}

export function sameMarks(a: Marks, b: Marks): boolean {
  return a.lead === b.lead && a.anchor === b.anchor && a.rows.equals(b.rows)
}

/** What picking a row makes of the marks: Shift extends, and the platform's shortcut key toggles. */
export function afterPicking(
  marks: Marks,
  row: number,
  mode: SelectionMode,
  { extend = false, toggle = false },
): Marks {
  const { rows, anchor } = marks
  const picked = only(row)
  if (extend && mode !== 'single' && anchor >= 0) {
    const span = RowSet.between(anchor, row)
    return { rows: toggle && allowsGaps(mode) ? rows.union(span) : span, lead: row, anchor }
  }
  if (!toggle) return picked
  const toggled = rows.has(row) ? rows.minus(picked.rows) : rows.union(picked.rows)
  const allowed = allowsGaps(mode) || (mode === 'single' ? toggled.size : toggled.runs.length) <= 1
  return allowed ? { ...picked, rows: toggled } : picked
}

/** As much of the marks as the mode allows. */
export function fitted(marks: Marks, mode: SelectionMode): Marks {
  const { rows } = marks
  if (allowsGaps(mode) || rows.size <= 1) return marks
  const [start, end] = rows.runs[0]!
  const kept = RowSet.between(start, mode === 'single' ? start : end - 1)
  return kept.equals(rows) ? marks : marksOf(kept)
}
