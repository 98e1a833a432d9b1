import {
  type HorizontalAlignment,
  hasField,
  isPlainObject,
  isWidget,
  type OptionType,
  refuse,
  optionTypes as t,
  type Widget,
} from '../../../runtime/kit'
import { asCopyOf, canCopy, withFields } from '../records/record-copy'
import { type OfItem, type Renderer, type RowContext, rendererType } from '../rows/renderer'

export interface CellContext<Row = unknown> extends RowContext {
  /** The whole record. */
  readonly row: Row & Readonly<Record<string, unknown>>
  /** The column's key. */
  readonly column: string
}

export interface EditorControls {
  /** Ends the edit and stores `value`, by default the editor's own. */
  commit(...value: [] | [value: unknown]): void
  /** Ends the edit and stores nothing. */
  cancel(): void
}

export interface EditorContext<Row = unknown> extends CellContext<Row>, EditorControls {}

/** A widget for all the cells of a column, or a function that makes one for each edit. With `null` a cell has none. */
export type WidgetEditor = Widget | OfItem<Widget | null | undefined, [context: EditorContext]>

/** `true` picks by the type of the cell's value. A list gives the choices. */
export type CellEditor = boolean | 'text' | 'number' | 'boolean' | readonly unknown[] | WidgetEditor

export interface Column {
  /** The field of each record that it shows. */
  readonly key: string
  /** Its heading. By default, its key. */
  readonly text?: string
  /** By default, what its content needs. */
  readonly width?: number
  /** The least width that it has, however it is fitted, dragged or set. */
  readonly minWidth?: number
  /** By default, right for numbers and left for the rest. */
  readonly halign?: HorizontalAlignment
  readonly renderer?: Renderer<CellContext>
  readonly editor?: CellEditor
  readonly tip?: string | OfItem<string | null | undefined, [context: CellContext]>
  readonly sortable?: boolean
  readonly movable?: boolean
  /** Orders two of its values, as for `Array#sort`. */
  compare?(a: unknown, b: unknown): number
}

const columnFields = t.fields({
  key: t.text,
  text: t.text,
  width: t.pixels,
  minWidth: t.pixels,
  halign: t.halign,
  renderer: rendererType<CellContext>(),
  editor: t.either(
    t.boolean,
    t.choice('text', 'number', 'boolean'),
    t.list(t.anything()),
    t.checked('widget', isWidget),
    t.callback('(value, context) => widget'),
  ),
  tip: t.either(t.string, t.callback('(value, context) => string')),
  sortable: t.boolean,
  movable: t.boolean,
  compare: t.callback('(a, b) => number'),
})

const columnType: OptionType<Column, string | Column> = {
  name: 'key | { key, text, … }',
  holds: hasField('key'),
  parse(input) {
    const column = typeof input === 'string' ? { key: input } : columnFields.parse(input)
    const { editor } = column as Column
    if (typeof editor === 'function' && 'definition' in editor)
      refuse(`Call the kind to make an editor: ${editor.name}().`)
    return column.key === undefined ? refuse("A column needs a 'key'.") : (column as Column)
  },
  publish: (column) => ({ ...column }),
  equal: columnFields.equal as (a: Column, b: Column) => boolean,
}

const columnList = t.list(columnType)

export const columnsType: typeof columnList = {
  ...columnList,
  parse(input) {
    const columns = columnList.parse(input)
    const keys = new Set<string>()
    for (const { key } of columns) {
      if (keys.has(key)) refuse(`Two columns have the key '${key}'.`)
      keys.add(key)
    }
    return columns
  },
}

export function headingOf({ key, text }: Column): string {
  return text ?? key
}

/** The columns that these records imply, in the order that their fields first appear. */
export function columnsImplied(records: readonly unknown[]): Column[] {
  const keys = records.flatMap((record) => (typeof record === 'object' && record ? Object.keys(record) : []))
  return [...new Set(keys)].map((key) => ({ key }))
}

/** A record is an object keyed as the columns are, or a list in their order. */
export function cellOf(record: unknown, columns: readonly Column[], column: Column): unknown {
  if (Array.isArray(record)) return record[columns.indexOf(column)]
  const value = (record as Record<string, unknown> | null | undefined)?.[column.key]
  // A column called `constructor` is empty where a record lacks it.
  return typeof value === 'function' && isPlainObject(record) && !Object.hasOwn(record, column.key) ? undefined : value
}

/** A copy of a record with some fields changed. An instance that cannot be merged with it takes its place. */
export function withCells(record: unknown, columns: readonly Column[], changes: object): unknown {
  if (Array.isArray(changes)) return changes
  if (!Array.isArray(record)) {
    if (typeof record !== 'object' || !record) return { ...changes }
    return isPlainObject(changes) || (canCopy(changes) && canCopy(record)) ? withFields(record, changes) : changes
  }
  const copy = [...record]
  columns.forEach(({ key }, i) => {
    if (Object.hasOwn(changes, key)) copy[i] = (changes as Record<string, unknown>)[key]
  })
  return asCopyOf(record, copy)
}
