import {
  eventGroup,
  type HorizontalAlignment,
  hasField,
  type OptionType,
  option,
  sameValue,
  optionTypes as t,
  type Widget,
  type WidgetWith,
} from '../../../runtime/kit'
import type { ModelSelection } from '../records/model-selection'
import type { recordView } from '../records/record-view'
import { carryRows, Records } from '../records/records'
import type { RowSet } from '../rows/row-set'
import { rowHeightOption } from '../rows/rows'
import { type Column, columnsType } from './columns'
import { sortType } from './sorting'
import { tableModelType } from './table-model'

/** What a sample of the rows says of a column. */
export interface ColumnSample {
  readonly width: number
  /** The width of the cells that would be useless when cut. */
  readonly least: number
  readonly halign: HorizontalAlignment
}

/** A column where it lies in the content. */
export interface PlacedColumn extends ColumnSample {
  readonly column: Column
  readonly x: number
  /** The program or the user gave it its width. */
  readonly fixed: boolean
}

/** A press in the header, on its way to becoming a sort, a move or a resize. */
export interface HeaderDrag {
  readonly key: string
  readonly startX: number
  /** The width at the press, if it was on the column's edge. */
  readonly resizing: number | null
  moved: boolean
}

export interface CellEdit {
  /** Its row, which it follows as a selection does. */
  readonly row: ModelSelection
  readonly key: string
  readonly editor: Widget
  /** For an editor that the program gave: the value that it began with, and how to stop following it. */
  readonly given?: { readonly loaded: unknown; release(): void }
}

/** The rows of a copy, as they were then. */
export interface CopiedCells {
  readonly rows: RowSet
  /** A row as tab-separated text. */
  lineAt(row: number): string
  /** What the editors of its cells would hold. */
  textsAt(row: number): string[]
}

export interface TableState {
  /** For a model that names no columns. They outlast its last row. */
  implied: { readonly records: Records; readonly columns: readonly Column[] }
  samples: { readonly by: readonly unknown[]; readonly columns: readonly ColumnSample[]; readonly rowHeight: number }
  /** By key, the `typeof` that a column's cells last had. */
  columnTypes: Map<string, string>
  /** From left to right, as of the last layout. */
  placed: readonly PlacedColumn[]
  hoveredHeading: string | null
  headerDrag: HeaderDrag | null
  edit: CellEdit | null
  copied: CopiedCells | null
}

export interface CellEditDetail {
  /** In the model. */
  readonly index: number
  /** The column's key. */
  readonly column: string
  readonly value: unknown
  readonly oldValue: unknown
}

/** Those that the user dragged know their columns, so that they still fit after a script has added one. */
export interface Widths {
  readonly widths: ReadonlyArray<number | null>
  readonly keys?: readonly string[]
}

const widthList = t.list(t.nullable(t.pixels))

const widthsType: OptionType<Widths, ReadonlyArray<number | null>, Array<number | null>> = {
  name: widthList.name,
  holds: hasField('widths'),
  parse: (input) => ({ widths: widthList.parse(input) }),
  publish: ({ widths }) => [...widths],
  equal: (a, b) => sameValue(a.widths, b.widths),
}

const flag = (initial: boolean, doc: string) =>
  option(t.boolean, { default: initial, doc, examples: [!initial], affects: 'paint' })

export const tableOptions = {
  model: option(tableModelType, {
    default: Records.NONE,
    doc: 'Its rows: a list of objects, { columns, rows }, or { columns, rowCount, rowAt } to make each when it is shown.',
    examples: [[{ name: 'Mars', moons: 2 }], { columns: [{ key: 'name', text: 'Name' }], rows: [{ name: 'Mars' }] }],
    affects: 'layout',
    userState: true,
    carry: carryRows,
  }),
  columns: option(t.nullable(columnsType), {
    default: null,
    doc: "Its columns, in place of the model's, for a model that is a plain list or an atom of one.",
    examples: [[{ key: 'name', text: 'Name' }]],
    affects: 'layout',
    stylable: false,
  }),
  sort: option(sortType, {
    default: null,
    doc: 'The column that it is sorted by, or a list of several. A click on a heading sets it, and a Shift-click adds to it.',
    examples: [{ key: 'name', descending: true }],
    affects: 'layout',
    userState: true,
  }),
  columnOrder: option(t.list(t.string), {
    default: [],
    doc: 'The keys of its columns from left to right. Those left out come after.',
    examples: [[]],
    affects: 'layout',
    userState: true,
  }),
  columnWidths: option(widthsType, {
    default: { widths: [] },
    doc: "The widths of its columns, in the model's order. With null, a column finds its own.",
    examples: [[120, null]],
    affects: 'layout',
    userState: true,
  }),
  autoResize: option(t.choice('subsequentColumns', 'nextColumn', 'lastColumn', 'allColumns', 'off'), {
    default: 'subsequentColumns',
    doc: "Which columns give way when one is resized. With 'off' they do not stretch to its width either.",
    examples: ['off', 'lastColumn'],
    affects: 'layout',
  }),
  currentColumn: option(t.nullable(t.string), {
    default: null,
    doc: 'The key of the column that holds the current cell.',
    examples: [null],
    affects: 'paint',
    userState: true,
  }),
  rowHeader: option(t.either(t.boolean, t.callback<(index: number) => string | number>('(index) => text')), {
    default: false,
    doc: "A fixed column at the left, with each row's number from 1, or what this function makes of its index.",
    examples: [true, (index) => index],
    affects: 'layout',
  }),
  rowHeight: rowHeightOption,
  editable: {
    ...flag(false, 'Whether the cells of columns that name no editor can be edited, each by its type.'),
    stylable: false,
  },
  cellSelection: {
    ...flag(false, 'Whether only the current column of the selected rows is marked, as in a spreadsheet.'),
    stylable: false,
  },
  fillsViewportHeight: flag(true, 'Whether its background goes on below the last row.'),
  showGrid: flag(false, 'Sets showHorizontalLines and showVerticalLines at once.'),
  showHorizontalLines: flag(false, 'Whether there are lines between rows, in place of stripes.'),
  showVerticalLines: flag(false, 'Whether there are lines between columns.'),
}

export const tableEvents = {
  edit: eventGroup<{ cellEdited: CellEditDetail }>('The user changed a cell.', 'cellEdited'),
}

export type Table = WidgetWith<
  typeof recordView,
  { options: typeof tableOptions; events: typeof tableEvents; state: TableState }
>
