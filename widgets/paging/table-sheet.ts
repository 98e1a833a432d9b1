import { clamp, type HorizontalAlignment, linesOf } from '../../runtime/kit'
import type { Steps } from '../../runtime/kit/internal'
import { finishedOrder } from '../data/records/record-state'
import { type Rendering, sizeOf } from '../data/rows/renderer'
import { columnsOf, renderCell, shownColumns, valueIn } from '../data/table/cells'
import { fittedWidths } from '../data/table/column-fitting'
import { rowHeading, widthsInForce } from '../data/table/column-layout'
import { mustStayWhole, samplesOf } from '../data/table/column-samples'
import { headingOf } from '../data/table/columns'
import type { Table } from '../data/table/table-options'
import { showsTick } from '../data/table/table-painting'

/** In theme units: the most that a column asks for, the least that its text is wrapped to, and the longest word that is kept whole. */
const WIDEST = 160
const NARROWEST = 28
const LONGEST_WORD = 40

export interface PrintedCell extends Rendering {
  /** It is useless if it wraps. */
  readonly whole?: boolean
  /** For a cell that shows as a tick. */
  readonly ticked?: boolean
}

export interface PrintedColumn {
  readonly heading: PrintedCell
  readonly halign: HorizontalAlignment
  cellAt(row: number): PrintedCell
}

/** A table's rows and columns as they showed when the export began. */
export interface Sheet {
  readonly rowCount: number
  readonly rowHeight: number
  readonly columns: readonly PrintedColumn[]
}

export function sheetOf(w: Table): Sheet {
  const [order, all, widths, samples] = [finishedOrder(w), columnsOf(w), widthsInForce(w), samplesOf(w)]
  // The cells of a row are asked for in turn, and a virtual model makes the row once for them.
  let last = { record: undefined as unknown, index: -1, columns: all }
  const rowAt = (row: number): typeof last => {
    const index = order.indexAt(row)
    if (index !== last.index) last = { record: order.records.at(w, index), index, columns: all }
    return last
  }
  const columns = shownColumns(w)
    .filter((column) => widths[all.indexOf(column)] !== 0)
    .map(
      (column): PrintedColumn => ({
        heading: { text: headingOf(column), font: { weight: 600 } },
        halign: samples.columns[all.indexOf(column)]!.halign,
        cellAt(at) {
          const [row, value] = [rowAt(at), valueIn(rowAt(at), column)]
          if (showsTick(w, row, { column })) return { text: '', ticked: Boolean(value) }
          const rendering = renderCell(w, row, column)
          return { ...rendering, whole: mustStayWhole(value, rendering) }
        },
      }),
    )
  const numbers: PrintedColumn = {
    heading: { text: '' },
    halign: 'center',
    cellAt: (row) => ({ text: rowHeading(w, order.indexAt(row)), foreground: w.theme.colors.mutedText, whole: true }),
  }
  return {
    rowCount: order.count,
    rowHeight: w.get('rowHeight') ?? samples.rowHeight,
    columns: w.get('rowHeader') ? [numbers, ...columns] : columns,
  }
}

/** The width at which a cell does not wrap, and the least at which its words stay whole. */
function widthsOf(w: Table, cell: PrintedCell): readonly [width: number, least: number] {
  const { unit, indicator, gap } = w.theme.metrics
  if (cell.ticked !== undefined) return [indicator + 2 * gap, indicator + 2 * gap]
  const widest = (texts: readonly string[]): number =>
    texts.reduce((most, text) => Math.max(most, sizeOf({ ...cell, text }, w)[0]), 0)
  const width = widest(linesOf(cell.text))
  if (cell.widget) return [width, Math.min(width, NARROWEST * unit)]
  if (cell.whole) return [width, width]
  const longestWord = cell.text.split(/\s/).reduce((a, b) => (b.length > a.length ? b : a))
  const least = clamp(widest([longestWord]), NARROWEST * unit, LONGEST_WORD * unit)
  return [Math.min(width, WIDEST * unit), Math.min(width, least)]
}

/** Measures every cell, since what is cut on paper cannot be scrolled to. The widths may add up to more than `room`. */
export function* fitColumns(w: Table, { columns, rowCount }: Sheet, room: number): Steps<number[]> {
  const wanted = columns.map(() => ({ width: 0, least: 0, fixed: false }))
  for (let row = -1; row < rowCount; row++) {
    wanted.forEach((column, i) => {
      const [width, least] = widthsOf(w, row < 0 ? columns[i]!.heading : columns[i]!.cellAt(row))
      column.width = Math.max(column.width, width, least)
      column.least = Math.max(column.least, least)
    })
    yield 0
  }
  return fittedWidths(wanted, room, w.theme.metrics.unit)
}
