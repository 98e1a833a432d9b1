import {
  brief,
  clamp,
  contains,
  defineWidget,
  didYouMean,
  insets,
  type Point,
  TeeterError,
  updateLayout,
  type Widget,
} from '../../../runtime/kit'
import type { TableKind, TraitsOfKind } from '../item-types'
import { finishedOrder, type RecordView, selectedIndices } from '../records/record-state'
import { noSuchRow, recordView, selectIndices, selectionMayHaveChanged } from '../records/record-view'
import { Records } from '../records/records'
import { Grid } from '../rows/grid'
import { dropAnchor } from '../rows/place'
import { tipFor } from '../rows/renderer'
import { copiesBy } from '../rows/row-copying'
import { paintProgress } from '../rows/row-jobs'
import { selectRow } from '../rows/row-keys'
import { paintFrame } from '../rows/row-painting'
import { rowAt } from '../rows/rows'
import { accessibleTable } from './accessible-table'
import { beginEdit, commitPendingEdit, followEdit, placeCellEditor, resumeEdit } from './cell-editing'
import {
  columnsOf,
  columnTip,
  currentColumn,
  editorOf,
  keysOf,
  renderCell,
  selectionAsTsv,
  shownColumns,
  sortedColumns,
  tableRow,
  tsvCopier,
  valueIn,
} from './cells'
import { cellArea, columnAt, guttersOf, naturalWidth, placeColumns, rowHeightOf, widthsInForce } from './column-layout'
import { inheritTypes, rememberTypes } from './column-types'
import { withCells } from './columns'
import { dragHeader, edgeAt, headingAt, hoverHeading, pressHeader, releaseHeader } from './header'
import { comparerOf, inTurn, sortsIn } from './sorting'
import { activateCell, tableKeys } from './table-keys'
import { isRecord, RECORD_HINT } from './table-model'
import { type Table, type TableState, tableEvents, tableOptions } from './table-options'
import { paintTable, paintTableRow, rowHeaderArea, showsTick, tickArea } from './table-painting'

/** The least and the most width that it asks for, in theme units. */
const WIDTHS = [50, 180] as const

function selectRows(w: RecordView, rows: readonly unknown[]): void {
  for (const row of rows) {
    if (!Number.isInteger(row))
      throw new TeeterError(`${w}: a selection is a row's index in the model, not ${brief(row)}.`)
    if ((row as number) < 0 || (row as number) >= w.methods.records().count) throw new TeeterError(noSuchRow(w, row))
  }
  selectIndices(w, rows as number[])
}

function toRecord(verb: string, given: unknown): object {
  if (isRecord(given)) return given
  throw new TeeterError(`${verb}: ${brief(given)} is not a row. ${RECORD_HINT}`)
}

/** A table that has no columns yet takes any key, since its model may be on its way. */
function checkKeys(w: Table, written: readonly string[]): void {
  const named = [
    ...(written.includes('sort') ? sortsIn(w.get('sort')).map(({ key }) => key) : []),
    written.includes('currentColumn') ? w.get('currentColumn') : undefined,
  ].filter((key) => typeof key === 'string')
  const keys = named.length > 0 ? keysOf(columnsOf(w)) : []
  const stray = keys.length > 0 ? named.find((key) => !keys.includes(key)) : undefined
  if (stray === undefined) return
  throw new TeeterError(
    `${w} has no column ${brief(stray)}.${didYouMean(stray, keys)} Its columns are ${keys.join(', ')}.`,
  )
}

function press(w: Table, row: number, [x, y]: Point, clickCount: number): boolean {
  if (row < 0) return pressHeader(w, x, y, clickCount)
  if (x < w.state.viewport.x) {
    selectRow(w, row)
    return true
  }
  const placed = columnAt(w, x)
  if (!placed) return false
  if (w.get('currentColumn') !== placed.column.key) w.set('currentColumn', placed.column.key)
  const cell = tableRow(w, row)
  const ticks = showsTick(w, cell, placed) && editorOf(w, cell, placed.column) === 'boolean'
  if (!ticks || !contains(tickArea(w, cellArea(w, row, placed), placed), x, y)) return false
  selectRow(w, row)
  // A selection listener may have put another record there.
  if (w.methods.marks().lead === row) beginEdit(w, row, placed.column)
  return true
}

function tipAt(w: Table, x: number, y: number): string | null {
  const [at, placed] = [rowAt(w, x, y), columnAt(w, x)]
  if (at < 0 || !placed) return null
  const row = tableRow(w, at)
  const rendering = renderCell(w, row, placed.column)
  return rendering.tip ?? columnTip(w, row, placed.column) ?? tipFor(w, rendering, placed.width)
}

const tableKind = defineWidget({
  name: 'table',
  doc: 'Records in rows and columns, to sort, select and edit.',
  extends: recordView,
  options: tableOptions,
  events: tableEvents,
  state: (): TableState => ({
    implied: { records: Records.NONE, columns: [] },
    samples: { by: [], columns: [], rowHeight: 1 },
    columnTypes: new Map(),
    placed: [],
    hoveredHeading: null,
    headerDrag: null,
    edit: null,
    copied: null,
  }),
  value: {
    get: (w: Widget): number | null => selectedIndices(w as RecordView).first ?? null,
    set: (w: Widget, row: unknown): void => selectRows(w as RecordView, row === null ? [] : [row]),
  },
  selection: {
    get: (w): number[] => [...selectedIndices(w)],
    first: (w): number | undefined => selectedIndices(w).first,
    set: (w, rows) => selectRows(w, rows),
  },
  role: 'grid',
  accessible: accessibleTable,
  shorthand: 'model',
  overrides: {
    records: (w) => w.get('model'),
    orderedBy(w) {
      const sorts = sortedColumns(w)
      const searched = typeof w.get('filter') === 'string' ? columnsOf(w) : []
      return [
        sorts.length || null,
        ...sorts.flatMap(({ key, descending, column }) => [key, descending, column.compare]),
        ...searched.flatMap(({ key, renderer }) => [key, renderer]),
      ]
    },
    comparer(w, records) {
      const columns = columnsOf(w)
      const comparers = sortedColumns(w).map(({ column, descending }) => {
        const valueAt = (index: number): unknown => valueIn({ record: records.at(w, index), index, columns }, column)
        return comparerOf(records.count, valueAt, descending, column.compare)
      })
      return inTurn(comparers)
    },
    textsOf(w, record, index) {
      const columns = columnsOf(w)
      return columns.map((column) => renderCell(w, { record, index, columns }, column).text)
    },
    toRecord: (_w, verb, given) => toRecord(verb, given),
    changedRecord(w, record, changes) {
      rememberTypes(w, columnsOf(w), [record])
      return withCells(record, columnsOf(w), toRecord('updateAt', changes))
    },
    lookAt(w, row) {
      const column = sortedColumns(w)[0]?.column ?? shownColumns(w)[0]
      return column ? renderCell(w, tableRow(w, row), column) : { text: '' }
    },
    frame: (w) => insets(w.theme.metrics.hairline),
    gutters: guttersOf,
    gridFor(w, [width]) {
      w.state.placed = placeColumns(w, width)
      const last = w.state.placed.at(-1)
      return new Grid(w.methods.rowCount(), [Math.max(1, width, last ? last.x + last.width : 0), rowHeightOf(w)])
    },
    arrange(w) {
      recordView.methods.arrange(w)
      placeCellEditor(w)
    },
    locate(w, { row: index, column }) {
      const row = index === undefined ? undefined : finishedOrder(w).rowOf(index)
      updateLayout(w)
      const { grid, offset, placed } = w.state
      const across =
        column === undefined ? { x: offset[0], width: 0 } : placed.find((at) => at.column === columnsOf(w)[column])
      if (!across || (row ?? 0) < 0 || (row === undefined && column === undefined)) return undefined
      return {
        ...(row === undefined ? { y: offset[1], height: 0 } : grid.areaOf(row)),
        x: across.x,
        width: across.width,
      }
    },
    paintRow: paintTableRow,
    rowUnder: (w, x, y) => rowAt(w, contains(rowHeaderArea(w), x, y) ? w.state.viewport.x : x, y),
    press,
    type: (w, char) => char !== ' ' && beginEdit(w, w.methods.marks().lead, currentColumn(w), char),
    activate: activateCell,
    copyText: selectionAsTsv,
    rowCopier: (w) => (copiesBy(w, selectionAsTsv) ? tsvCopier(w) : undefined),
  },
  read: {
    showGrid: (w) => w.get('showHorizontalLines') && w.get('showVerticalLines'),
    columnOrder: (w) => keysOf(shownColumns(w)),
    columnWidths: widthsInForce,
  },
  write: {
    showGrid(w, shown) {
      if (shown === (w.get('showHorizontalLines') && w.get('showVerticalLines'))) return
      w.set('showHorizontalLines', shown)
      w.set('showVerticalLines', shown)
    },
  },
  check: checkKeys,
  changed: {
    columns: selectionMayHaveChanged,
    sort: dropAnchor,
    model(w) {
      columnsOf(w)
      followEdit(w)
      selectionMayHaveChanged(w)
    },
  },
  measure(w) {
    const { unit, hairline, scrollbar } = w.theme.metrics
    const { top, left } = guttersOf(w)
    const width = clamp(left + naturalWidth(w) + scrollbar + 2 * hairline, WIDTHS[0] * unit, WIDTHS[1] * unit)
    return [width, top + w.get('visibleRowCount') * rowHeightOf(w) + 2 * hairline]
  },
  paint: paintTable,
  commitEdit: (w) => commitPendingEdit(w),
  paintOver(w, p) {
    paintFrame(w, p, p.theme.metrics.unit)
    paintProgress(w, p)
  },
  cursor: (w, x, y) =>
    typeof w.state.headerDrag?.resizing === 'number' || (!w.state.headerDrag && edgeAt(w, x, y)) ? 'eResize' : null,
  succeed(w, old) {
    inheritTypes(w, old)
    resumeEdit(w, old)
  },
  keys: tableKeys,
  on: {
    mouseDragged: (w, e) => dragHeader(w, e.x),
    mouseReleased: (w, e) => releaseHeader(w, e),
    mouseMoved: (w, e) => hoverHeading(w, headingAt(w, e.x, e.y)?.column.key ?? null),
    mouseExited: (w) => hoverHeading(w, null),
  },
  tipAt,
})

export const table = tableKind as TableKind<TraitsOfKind<typeof tableKind>>
