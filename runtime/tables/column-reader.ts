import { brief } from '../errors/printable'
import { type DateOrder, writeDate } from '../locale/dates'
import {
  booleanIn,
  dateIn,
  FIRST_YEAR,
  isCode,
  isMarkedAsText,
  NO_VALUE,
  numberIn,
  SPREADSHEET_ERROR,
  typeOfCell,
  unmarked,
} from './cell-values'
import type { ColumnType, Source, TableRecord } from './options'

/** One way to read a column. `read` gives a date as milliseconds, and `undefined` for a cell that does not fit. */
export interface Reading {
  readonly type: ColumnType
  /** The value of the `decimal` or `dateOrder` option that it stands for. */
  readonly variant: string
  read(cell: string): number | boolean | undefined
}

interface Cell {
  readonly text: string
  readonly place: string
}

const MOST_REMEMBERED_DATES = 8192
const JUDGED_CELLS = 200

function dateReading(name: string, order: DateOrder, source: Source): Reading {
  const { firstYear } = source.options
  // Days repeat, and reading one takes far longer than looking it up.
  const known = new Map<string, number>()
  const read = (cell: string): number | undefined => {
    const isFull = known.size >= MOST_REMEMBERED_DATES
    const remembered = isFull && cell.length > 12 ? undefined : known.get(cell)
    if (remembered !== undefined) return remembered
    const date = dateIn(cell, order, firstYear)
    if (!date) return undefined
    if (date.shortYear && firstYear === undefined) {
      const span = `${FIRST_YEAR} to ${FIRST_YEAR + 99}`
      source.warn(
        `date ${name}`,
        () =>
          `the years in ${brief(name)} have two digits, and were read as ${span}. The 'firstYear' option changes that.`,
      )
    } else if (date.skipped) {
      source.warn(
        `date ${name}`,
        () =>
          `the local clocks go forward past ${cell} (${source.place()}), so it was read as ${writeDate(new Date(date.time), 'time')}. To keep it, give ${typesOption(name, 'text')}.`,
      )
    }
    if (!isFull) known.set(cell, date.time)
    return date.time
  }
  return { type: 'date', variant: order, read }
}

export function typesOption(name: string, type: ColumnType): string {
  return `{ types: { ${/^[a-z]\w*$/i.test(name) ? name : brief(name)}: '${type}' } }`
}

function readingsOf(name: string, stated: ColumnType | undefined, source: Source): Reading[] {
  const { decimal, dateOrder } = source.options
  const all: Reading[] = [
    ...(decimal ? [decimal] : (['.', ','] as const)).map(
      (mark): Reading => ({ type: 'number', variant: mark, read: (cell) => numberIn(cell, mark, stated === 'number') }),
    ),
    ...(dateOrder ? [dateOrder] : (['dmy', 'mdy'] as const)).map((order) => dateReading(name, order, source)),
    { type: 'boolean', variant: '', read: booleanIn },
  ]
  return stated ? all.filter(({ type }) => type === stated) : all
}

/** Reads a column's cells by the first reading that all of them so far have fitted. With none left, they are text. */
export class ColumnReader {
  readings: readonly Reading[]
  /** A cell to which the readings that are left give different values. */
  doubt: Cell | undefined
  /** Cells that it has already given were read in a way that has since been ruled out. */
  stale = false
  /** Whether a cell has fitted one decimal mark or date order and not the other. */
  proven = false
  private readonly stated: ColumnType | undefined
  private readonly missing: ReadonlySet<string> | undefined
  private hasValues = false
  private hasGaps = false
  /** The cell that made it text. */
  private misfit: Cell | undefined

  constructor(
    readonly name: string,
    private readonly source: Source,
  ) {
    const { types = {}, missing } = source.options
    this.stated = types === 'text' ? types : Object.hasOwn(types, name) ? types[name] : undefined
    this.missing = missing && new Set(missing)
    this.readings = readingsOf(name, this.stated, source)
  }

  read(cell: string): unknown {
    if (cell === '' || this.missing?.has(cell)) return null
    const { readings } = this
    if (readings.length === 0) return unmarked(cell)
    const first = readings[0]!
    const value = first.read(cell)
    if (value === undefined || !this.hasValues || (readings.length > 1 && !Object.is(readings[1]!.read(cell), value)))
      return this.narrow(cell)
    return first.type === 'date' ? new Date(value as number) : value
  }

  /** Decides between the readings that are left. */
  choose(variant: string): void {
    if (this.readings[0]!.variant !== variant) this.stale = true
    this.readings = this.readings.filter((reading) => reading.variant === variant)
    this.doubt = undefined
  }

  /** Called after the last cell. A column of nothing but words such as None is text. */
  finish(): void {
    if (this.hasValues || !this.hasGaps || this.stated || this.readings.length === 0) return
    this.readings = []
    this.stale = true
  }

  /** Warns if a few cells have kept a column of numbers or dates as text. */
  explain(records: readonly TableRecord[]): void {
    const { misfit, name, source } = this
    if (!misfit) return
    for (const topic of ['date', 'error']) source.warnings.delete(`${topic} ${name}`)
    if (isCode(misfit.text) || isMarkedAsText(misfit.text)) return
    const cells = records.slice(0, JUDGED_CELLS).flatMap((record) => (record[name] as string | null) ?? [])
    const type = ['number', 'date'].find(
      (each) => cells.filter((cell) => typeOfCell(cell) === each).length > cells.length / 2,
    )
    if (!type) return
    source.warn(`text ${name}`, () => {
      const remedy = `If it means no value, give { missing: [${brief(misfit.text)}] }; if the column is text, ${typesOption(name, 'text')}.`
      return `${brief(name)} stays text, because ${brief(misfit.text)} on ${misfit.place} does not fit its ${type}s. ${remedy}`
    })
  }

  private narrow(cell: string): unknown {
    const { readings, source } = this
    const text = cell.trim()
    const fitting = readings.filter(({ read }) => read(text) !== undefined)
    const [first, second] = fitting
    if (!first) return this.readMisfit(cell)
    if (first !== readings[0] && this.doubt) this.stale = true
    if (!second && readings.filter(({ type }) => type === first.type).length > 1) this.proven = true
    const value = first.read(text)
    if (!second) this.doubt = undefined
    else if (!Object.is(second.read(text), value)) this.doubt ??= { text, place: source.place() }
    this.readings = fitting
    this.hasValues = true
    return first.type === 'date' ? new Date(value as number) : value
  }

  private readMisfit(cell: string): string | null {
    const { source, name, stated } = this
    const isError = SPREADSHEET_ERROR.test(cell)
    if (isError)
      source.warn(
        `error ${name}`,
        () =>
          `${cell} in ${brief(name)} on ${source.place()} was read as empty. To keep it, give ${typesOption(name, 'text')}.`,
      )
    if (isError || NO_VALUE.test(cell) || cell.trim() === '') {
      this.hasGaps = true
      return null
    }
    if (stated)
      source.refuse(
        `${brief(cell)} in ${brief(name)} on ${source.place()} does not fit its ${stated}s. If it means no value, give { missing: [${brief(cell)}] }.`,
      )
    this.misfit = { text: cell, place: source.place() }
    this.stale ||= this.hasValues || this.hasGaps
    this.readings = []
    this.doubt = undefined
    return unmarked(cell)
  }
}
