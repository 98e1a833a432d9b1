import { brief, isPlainObject, type OptionType, refuse, optionTypes as t } from '../../../runtime/kit'
import { Records, requireVirtual, type VirtualRows, virtualFields } from '../records/records'
import { Sequence } from '../records/sequence'
import { type Column, columnsType } from './columns'

interface Headed {
  readonly columns?: ReadonlyArray<string | Column>
}

export type TableModel =
  readonly object[] | (Headed & { readonly rows?: readonly object[] }) | (Headed & VirtualRows<object>)

export const RECORD_HINT = 'A row is an object keyed as the columns are, or a list in their order.'

export function isRecord(value: unknown): value is object {
  return typeof value === 'object' && value !== null
}

const shape = t.fields({
  columns: columnsType,
  rows: t.checked<readonly unknown[]>('list of rows', Array.isArray),
  ...virtualFields,
})

function toSequence(rows: readonly unknown[]): Sequence {
  const stray = rows.findIndex((row) => !isRecord(row))
  return stray < 0 ? Sequence.of(rows) : refuse(`Row ${stray} is ${brief(rows[stray])}. ${RECORD_HINT}`)
}

/** One object for each state of the model, so that an atom can tell its own value when it comes back. */
const published = new WeakMap<Records, TableModel>()

export const tableModelType: OptionType<Records, TableModel, TableModel> = {
  name: 'list of objects | { columns, rows } | { columns, rowCount, rowAt }',
  holds: (value) => value instanceof Records,
  parse(input) {
    if (Array.isArray(input)) return new Records(toSequence(input))
    if (!isPlainObject(input)) refuse()
    const { columns, rows, ...virtual } = shape.parse(input)
    if (Object.keys(virtual).length === 0) return new Records(toSequence(rows ?? []), columns)
    return rows ? refuse("Give either 'rows', or 'rowCount' and 'rowAt'.") : new Records(requireVirtual(input), columns)
  },
  publish(records) {
    const { source, columns } = records
    if (!(source instanceof Sequence)) return source as TableModel
    if (!columns) return source.toArray() as object[]
    const model = published.get(records) ?? {
      columns: columnsType.publish!(columns),
      rows: source.toArray() as object[],
    }
    published.set(records, model)
    return model
  },
  equal: (a, b) =>
    a.sameRows(b) && (a.columns && b.columns ? columnsType.equal!(a.columns, b.columns) : a.columns === b.columns),
}
