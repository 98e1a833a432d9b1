import { TeeterError } from '../errors/teeter-error'
import type { DateOrder } from '../locale/dates'
import { isPlainObject, refuse } from '../options/option-type'
import { t } from '../options/types'

export type ColumnType = 'text' | 'number' | 'date' | 'boolean'

/** A row of a table, by column name. From CSV, a cell is a string, a number, a `Date`, a boolean or `null`. */
export type TableRecord = Record<string, unknown>

/** How a table is written. Whatever is left out is found from the file. */
export interface TableFormat {
  /** By default the file's ending decides, or else its first character. */
  readonly format?: 'csv' | 'tsv' | 'json' | 'jsonl'
  /** Such as `windows-1251`. A byte-order mark overrules it. */
  readonly encoding?: string
  readonly separator?: string
  /** `false` if quotation marks are ordinary characters. */
  readonly quotes?: boolean
  /** How many lines stand above the table. */
  readonly skip?: number
  /** Whether the first row names the columns; or their names, for a file that has none. */
  readonly header?: boolean | readonly string[]
  readonly decimal?: '.' | ','
  readonly dateOrder?: DateOrder
  /** The earliest year that two digits stand for. By default 1969. */
  readonly firstYear?: number
  /** The types of columns, by name. `'text'` alone leaves every cell as it is written. */
  readonly types?: 'text' | Readonly<Record<string, ColumnType>>
  /** Texts that mean an empty cell, in any column. */
  readonly missing?: readonly string[]
  /** In a JSON object with several lists, the one to read. */
  readonly key?: string
}

const columnType = t.choice('text', 'number', 'date', 'boolean')

export const formatFields = {
  format: t.choice('csv', 'tsv', 'json', 'jsonl'),
  encoding: t.string,
  separator: t.checked<string>(
    'text without quotes or control characters',
    (input) => typeof input === 'string' && /^(\t|[^"\p{C}])+$/u.test(input),
  ),
  quotes: t.boolean,
  skip: t.integer({ min: 0 }),
  header: t.either(t.boolean, t.list(t.string)),
  decimal: t.choice('.', ','),
  dateOrder: t.choice('dmy', 'mdy', 'ymd'),
  firstYear: t.integer({ min: 100, max: 9900 }),
  types: {
    ...t.anything<NonNullable<TableFormat['types']>>(),
    name: `'text' | { column: ${columnType.name} }`,
    parse(input: unknown): NonNullable<TableFormat['types']> {
      if (input === 'text') return input
      if (!isPlainObject(input)) refuse()
      return Object.fromEntries(Object.entries(input).map(([name, type]) => [name, columnType.parse(type)]))
    },
  },
  missing: t.list(t.string),
  key: t.string,
}

/** One reading of one file: what was asked for, and what there is to say about it. */
export class Source {
  /** By topic, so that a fault in a million rows is told once. */
  readonly warnings: Map<string, string> = new Map()
  /** What is being read, such as `line 7`. It is worked out only for a message. */
  place: () => string = () => 'line 1'

  constructor(
    readonly name: string,
    readonly options: TableFormat,
  ) {}

  warn(topic: string, message: () => string): void {
    if (!this.warnings.has(topic)) this.warnings.set(topic, `${this.name}: ${message()}`)
  }

  refuse(message: string): never {
    throw new TeeterError(`${this.name}: ${message}`)
  }
}

export interface Table {
  /** In the file's order, which an object does not keep for names such as 2030. */
  readonly columns: readonly string[]
  readonly records: TableRecord[]
}
