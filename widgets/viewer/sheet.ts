import { types } from 'node:util'
import type { Steps } from '../../runtime/kit/internal'
import { columnsRead } from '../table-files/read-table'
import type { Live } from './live'
import { plainDate, preview } from './preview'
import { ABSENT, isList, isObject, keysOf, ownValue, type Part, type Parts, Placeholder, partsOf } from './reflection'

export const MOST_COLUMNS = 200
const SAMPLED_ROWS = 50
/** The table's columns come from about this many cells. An export looks at them all. */
const SAMPLED_CELLS = 20_000

export interface SheetColumn {
  readonly name: string
  read(part: Part): unknown
}

function isRecord(value: unknown): value is object {
  if (typeof value !== 'object' || value === null || Placeholder.is(value) || types.isProxy(value)) return false
  return !(
    types.isDate(value) ||
    types.isMap(value) ||
    types.isSet(value) ||
    types.isBoxedPrimitive(value) ||
    types.isRegExp(value)
  )
}

/** Indexes from the start, and as many again from all over a list. Only a list can be reached anywhere at once. */
export function sampleOf(value: unknown, count: number, size: number = SAMPLED_ROWS): number[] {
  const first = Array.from({ length: Math.min(count, size) }, (_, index) => index)
  if (count <= size || !isList(value)) return first
  return [...first, ...first.map((i) => size + Math.floor(((count - 1 - size) * (i + 1)) / size))]
}

/** Whether most of a value's parts are records. */
export function holdsRecords(value: unknown, live: Live): boolean {
  const parts = live.partsOf(value)
  const sample = sampleOf(value, parts.count)
  if (sample.length === 0) return isObject(value) && columnsRead(value) !== undefined
  return sample.filter((index) => isRecord(parts.at(index).value)).length > sample.length / 2
}

function fieldsOf(record: object, most: number): string[] {
  if (isList(record)) return Array.from({ length: Math.min(partsOf(record).count, most) }, (_, index) => String(index))
  return keysOf(record)
    .slice(0, most)
    .filter((key) => typeof key === 'string')
}

/** A value's parts as rows. Records have a column for each field, and anything else a key and a value. */
export class Sheet {
  readonly parts: Parts
  readonly ofRecords: boolean
  readonly columns: readonly SheetColumn[]
  /** Whether some columns are left out. */
  readonly isCut: boolean

  constructor(
    readonly value: unknown,
    private readonly live: Live,
  ) {
    this.parts = live.partsOf(value)
    this.ofRecords = holdsRecords(value, live)
    const fields = new Set<string | null>(this.ofRecords ? columnsRead(value as object) : [null])
    let budget = this.ofRecords ? SAMPLED_CELLS : 0
    for (const index of [...sampleOf(value, this.parts.count), ...sampleOf(value, this.parts.count, 5000)]) {
      if (budget <= 0) break
      budget -= this.addFields(fields, index, MOST_COLUMNS + 1)
    }
    const columns = this.columnsFor(fields)
    this.isCut = columns.length > MOST_COLUMNS
    this.columns = columns.slice(0, MOST_COLUMNS)
  }

  /** A primitive or a date, which a table and a chart can use without running any of the value's code. */
  cell(part: Part, column: SheetColumn): unknown {
    const found = column.read(part)
    if (!isObject(found)) return typeof found === 'symbol' ? String(found) : found
    const value = this.live.present(found)
    if (value === ABSENT) return null
    return types.isDate(value)
      ? plainDate(value)
      : isObject(value) || typeof value === 'symbol'
        ? preview(value)
        : value
  }

  rowAt(index: number, columns: readonly SheetColumn[] = this.columns): unknown[] {
    const part = this.parts.at(index)
    return columns.map((column) => this.cell(part, column))
  }

  /** The columns of every record, and not only of a sample. */
  *allColumns(): Steps<readonly SheetColumn[]> {
    if (!this.ofRecords) return this.columns
    const fields = new Set<string | null>(columnsRead(this.value as object))
    for (let index = 0; index < this.parts.count; index++) {
      this.addFields(fields, index, Infinity)
      if (index % 200 === 0) yield 0
    }
    return this.columnsFor(fields)
  }

  /** `null` stands for the column of the rows that are no records. Gives the number of cells that it looked at. */
  private addFields(fields: Set<string | null>, index: number, most: number): number {
    const { value } = this.parts.at(index)
    const own = isRecord(value)
      ? fieldsOf(value, most)
      : value === ABSENT || value === null || value === undefined
        ? []
        : [null]
    for (const field of own) fields.add(field)
    return own.length + 1
  }

  private columnsFor(fields: ReadonlySet<string | null>): SheetColumn[] {
    const { ofRecords } = this
    const unused = (name: string): string => (fields.has(name) ? unused(`(${name})`) : name)
    const columns = Array.from(
      fields,
      (field): SheetColumn =>
        field === null
          ? { name: unused('value'), read: ({ value }) => (ofRecords && isRecord(value) ? null : value) }
          : { name: field, read: ({ value }) => (isRecord(value) ? ownValue(value, field) : null) },
    )
    return this.parts.kind === 'list' ? columns : [{ name: unused('key'), read: ({ key }) => key }, ...columns]
  }
}
