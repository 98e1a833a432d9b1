import { brief, isDate, writeDate } from '../../runtime/kit'
import type { Steps } from '../../runtime/kit/internal'
import type { Sequence } from '../data/records/sequence'
import { LARGEST } from './chart-options'
import { type AxisKind, fieldOf, isMissing } from './fields'

/** Reading a field may run the user's getter, or look a long text up. */
const RECORDS_PER_STEP = 1024

/** A number for each record, or `NaN` where it has none. A category's number is its place in `categories`. */
export interface Column {
  readonly values: Float64Array
  readonly categories: readonly string[]
}

export function dateText(date: Date): string {
  const isMidnight = date.getHours() + date.getMinutes() + date.getSeconds() === 0
  return writeDate(date, isMidnight ? 'date' : 'dateTime')
}

/** Nothing is converted: `null`, `''` and `true` would all pass for numbers. */
function numberIn(value: unknown): number {
  const number = typeof value === 'bigint' ? Number(value) : value
  if (typeof number !== 'number' || !(Math.abs(number) <= LARGEST)) return Number.NaN
  return Math.abs(number) < 1 / LARGEST ? 0 : number
}

function timeIn(value: unknown): number {
  return isDate(value) ? value.getTime() : Number.NaN
}

function categoryName(value: unknown): string {
  if (isDate(value)) return dateText(value)
  return typeof value === 'object' ? brief(value) : String(value)
}

/** Reads a field, or with `null` the index. `blank` names the category of the records that have no value. */
export function* readColumn(items: Sequence, field: string | null, kind: AxisKind, blank?: string): Steps<Column> {
  const values = new Float64Array(items.length)
  const places = new Map<string, number>()
  const placeOf = (value: unknown): number => {
    const name = isMissing(value) ? blank : categoryName(value)
    if (name === undefined) return Number.NaN
    return places.get(name) ?? places.set(name, places.size).size - 1
  }
  const read = kind === 'category' ? placeOf : kind === 'date' ? timeIn : numberIn
  for (let row = 0; row < values.length; row++) {
    values[row] = read(field === null ? row : fieldOf(items.at(row), field))
    if (row % RECORDS_PER_STEP === 0) yield row / values.length / 2
  }
  return { values, categories: [...places.keys()] }
}
