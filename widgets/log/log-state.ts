import { option, type Point, optionTypes as t, type WidgetWith } from '../../runtime/kit'
import type { InlineField } from '../data/inline-field'
import { NO_SELECTION, type RowSelection } from '../data/rows/row-selection'
import { RowSet } from '../data/rows/row-set'
import type { rowView } from '../data/rows/row-view'
import { emitSelection } from '../data/rows/rows'
import { findOption } from '../text/find/find-bar'
import { Lines } from './lines'
import { type Reader, sourceType } from './sources'

export const logOptions = {
  limit: option(t.integer({ min: 1, max: 1_000_000 }), {
    default: 10_000,
    doc: 'How many of the latest lines it keeps.',
    examples: [20],
  }),
  source: option(t.nullable(sourceType), {
    default: null,
    doc: 'A stream, or several, whose output it shows.',
    examples: [null],
  }),
  text: option(t.text, {
    default: '',
    doc: 'Its lines, without their colours. Writing it replaces them.',
    examples: ['Started\n'],
    userState: true,
  }),
  find: findOption,
}

export interface LogState {
  lines: Lines
  /** By the lines' numbers since the start, which dropping earlier lines does not change. */
  selected: RowSelection
  /** Whether it stays at the end, and the `scrollPosition` at which that was decided. */
  following: boolean
  decidedAt: Point
  /** The widest line that was painted, since not every character is one cell wide. */
  widest: number
  /** Its text at the end of the turn in which it was made, which is what the script wrote as it ran. */
  opening: string | undefined
  reader: Reader | undefined
  /** Made when it is first needed. */
  findField: InlineField | undefined
  /** The numbers of the lines before `end` in which a text was found. */
  found: { readonly sought: string; readonly end: number; readonly numbers: readonly number[] } | undefined
}

export type Log = WidgetWith<typeof rowView, { options: typeof logOptions; state: LogState }>

export const initialState = (): LogState => ({
  lines: new Lines(),
  selected: NO_SELECTION,
  following: true,
  decidedAt: [0, 0],
  widest: 0,
  opening: undefined,
  reader: undefined,
  findField: undefined,
  found: undefined,
})

function shifted({ rows, lead, anchor }: RowSelection, by: number): RowSelection {
  const move = (row: number): number => (row < 0 ? -1 : Math.max(-1, row + by))
  return { rows: rows.slid((row) => row + by), lead: move(lead), anchor: move(anchor) }
}

/** The selection, by rows as they are now. */
export function selectedRows({ state: { lines, selected } }: Log): RowSelection {
  const { rows, lead, anchor } = shifted(selected, -lines.range.first)
  return { rows: rows.intersection(RowSet.all(lines.count)), lead, anchor }
}

export function selectRows(w: Log, selection: RowSelection): void {
  const before = selectedRows(w)
  w.state.selected = shifted(selection, w.state.lines.range.first)
  w.rearrange()
  if (selection.rows.equals(before.rows)) return
  w.notify('selection')
  emitSelection(w)
}

/** Changes the lines, and tells whoever follows them or the selection. */
export function changeLines(w: Log, change: (lines: Lines) => void): void {
  const { lines, selected } = w.state
  const before = lines.range.first
  change(lines)
  w.rearrange()
  w.notify('text')
  if (selected.rows.countBefore(lines.range.first) > selected.rows.countBefore(before)) emitSelection(w)
}
