import { clamp, type Font, type HorizontalAlignment, sameValue, unowned } from '../../../runtime/kit'
import { withWidestDigits } from '../../controls/widest-digits'
import { type Rendering, sizeOf } from '../rows/renderer'
import { naturalRowHeight, SAMPLED_ROWS } from '../rows/row-view'
import { columnsOf, renderCell, rowOfIndex, type TableRow, valueIn } from './cells'
import { rememberTypes } from './column-types'
import { type Column, headingOf } from './columns'
import type { ColumnSample, PlacedColumn, Table, TableState } from './table-options'

/** The most that a column asks for, in theme units. */
const WIDEST = 80

/** Beyond the first rows: how many cells of a list are looked at, and how many rows where each runs the user's code. */
const SPREAD_CELLS = 2000
const SPREAD_COMPUTED_ROWS = 16
/** Measuring is the slow part, so only the longest texts of those rows are measured. */
const MEASURED = 8

/** In characters: any text, one word, and what is largely digits, such as a time stamp or a UUID. */
const LONGEST_WHOLE = { text: 10, word: 16, figure: 40 }

export function headingFont(w: Table): Font {
  return w.font.with({ weight: 600 })
}

export function headingWidth(w: Table, column: Column): number {
  const { gap, indicator } = w.theme.metrics
  return Math.ceil(headingFont(w).width(headingOf(column))) + 2 * gap + (column.sortable === false ? 0 : indicator)
}

/** Numbers line up by their last digit, which is at the right in a mirrored table too. */
function alignmentFor(w: Table, value: unknown): HorizontalAlignment {
  if (typeof value === 'number' || typeof value === 'bigint') return w.mirrored ? 'left' : 'right'
  return typeof value === 'boolean' ? 'center' : 'leading'
}

/** Whether a cell is useless when cut short, as a number, a date or a code is. The start of a sentence is not. */
export function mustStayWhole(value: unknown, { text, widget }: Rendering): boolean {
  if (widget || text.length > LONGEST_WHOLE.figure) return false
  if (['number', 'bigint', 'boolean'].includes(typeof value) || value instanceof Date) return true
  if (text.length <= (/\s/.test(text) ? LONGEST_WHOLE.text : LONGEST_WHOLE.word)) return true
  return 4 * (text.match(/\p{Nd}/gu)?.length ?? 0) >= text.length
}

function wholeWidth(w: Table, rendering: Rendering): number {
  if (!/\d/.test(rendering.text)) return sizeOf(rendering, w)[0]
  const padded = { ...rendering, text: withWidestDigits(rendering.text, w.font) }
  return Math.max(sizeOf(rendering, w)[0], sizeOf(padded, w)[0])
}

/** Up to `most` indexes after the first rows, ending with the last, since numbers that count up are widest there. */
function spreadIndexes(count: number, most: number): number[] {
  const rest = count - SAMPLED_ROWS
  const taken = clamp(rest, 0, most)
  const step = Math.floor(rest / taken)
  // Steps of one length could all miss what comes back every so many rows.
  return Array.from({ length: taken }, (_, i) => count - 1 - Math.floor((i * rest) / taken) - ((i * i) % step))
}

interface Cell {
  readonly value: unknown
  readonly rendering: Rendering
}

function longest(cells: readonly Cell[]): Cell[] {
  return cells.toSorted((a, b) => b.rendering.text.length - a.rendering.text.length).slice(0, MEASURED)
}

function sampleOf(w: Table, column: Column, first: readonly Cell[], spread: readonly Cell[]): ColumnSample {
  const isWhole = ({ value, rendering }: Cell): boolean => mustStayWhole(value, rendering)
  const whole = [...first.filter(isWhole), ...longest(spread.filter(isWhole))]
  const least = Math.max(0, ...whole.map(({ rendering }) => wholeWidth(w, rendering)))
  const widths = [...first, ...longest(spread)].map(({ rendering }) => sizeOf(rendering, w)[0])
  const width = Math.min(Math.max(headingWidth(w, column), ...widths), WIDEST * w.theme.metrics.unit)
  const given = [...first, ...spread].find(({ value }) => value !== null && value !== undefined)
  return { width: Math.max(width, least), least, halign: column.halign ?? alignmentFor(w, given?.value) }
}

/** Taken again only when the columns change or the first rows arrive, so that widths hold still under live data. */
export function samplesOf(w: Table): TableState['samples'] {
  const columns = columnsOf(w)
  const { count, sequence } = w.get('model')
  const described = columns.flatMap(({ key, text, halign, renderer }) => [key, text, halign, renderer])
  const by = [w.font, w.theme, w.mirrored, Math.min(count, SAMPLED_ROWS), ...described]
  if (sameValue(by, w.state.samples.by)) return w.state.samples
  const rowsAt = (indexes: readonly number[]): TableRow[] => indexes.map((index) => rowOfIndex(w, index))
  const first = rowsAt(Array.from({ length: Math.min(count, SAMPLED_ROWS) }, (_, index) => index))
  const few = rowsAt(spreadIndexes(count, SPREAD_COMPUTED_ROWS))
  const many = sequence ? rowsAt(spreadIndexes(count, Math.ceil(SPREAD_CELLS / Math.max(1, columns.length)))) : few
  rememberTypes(
    w,
    columns,
    [...first, ...few].map(({ record }) => record),
  )
  const cellsOf = (rows: readonly TableRow[], column: Column): Cell[] =>
    rows.map((row) => ({ value: valueIn(row, column), rendering: renderCell(w, row, column) }))
  const top = columns.map((column) => cellsOf(first, column))
  w.state.samples = {
    by,
    columns: columns.map((column, i) => sampleOf(w, column, top[i]!, cellsOf(column.renderer ? few : many, column))),
    rowHeight: naturalRowHeight(
      w,
      top.flat().map(({ rendering }) => rendering),
    ),
  }
  return w.state.samples
}

/** Widens a column for a painted cell that the samples missed, if it would be useless when cut. It never narrows again. */
export function makeRoomFor(w: Table, placed: PlacedColumn, value: unknown, rendering: Rendering): void {
  if (placed.fixed || sizeOf(rendering, w)[0] <= placed.width || !mustStayWhole(value, rendering)) return
  const { samples } = w.state
  const at = columnsOf(w).indexOf(placed.column)
  const [sample, least] = [samples.columns[at], wholeWidth(w, rendering)]
  if (!sample || least <= sample.least) return
  const widened = { ...sample, least, width: Math.max(sample.width, least) }
  w.state.samples = { ...samples, columns: samples.columns.with(at, widened) }
  // The frame that is being painted keeps its layout.
  unowned(() =>
    queueMicrotask(() => {
      w.rearrange()
      w.repaint()
    }),
  )
}
