import { foldText, isDate, readDate, readNumber, Unreadable, word, writeDate, writeNumber } from '../../runtime/kit'
import { tidy } from './range'

export const DATE_UNITS = ['year', 'month', 'week', 'day', 'hour', 'minute'] as const
export type DateUnit = (typeof DATE_UNITS)[number]

/** The values that a spinner goes through. */
export interface Sequence<T = unknown> {
  /** For errors: "a number". */
  readonly noun: string
  has(value: unknown): boolean
  format(value: T): string
  /** `Unreadable` for text that names no value. */
  parse(text: string, present: T): T | Unreadable
  /** The value `steps` further on, or back if negative. It ignores limits. */
  advance(value: T, steps: number): T
  /** Texts that the field should have room for. */
  samples(): readonly string[]
}

/** The value that `text` names, or `Unreadable`. Unchanged text gives the present value, including what its format omits. */
export function valueNamed({ format, parse }: Sequence, text: string, present: unknown): unknown {
  return text === format(present) ? present : parse(text.trim(), present)
}

export function sameItem(a: unknown, b: unknown): boolean {
  return isDate(a) && isDate(b) ? a.getTime() === b.getTime() : Object.is(a, b) || a === b
}

export function numbers(step: number): Sequence<number> {
  return {
    noun: 'a number',
    has: Number.isFinite,
    format: writeNumber,
    parse: (text) => readNumber(text),
    advance: (value, steps) => tidy(value + steps * step, value, step),
    samples: () => ['00000'],
  }
}

const itemText = (item: unknown): string => (isDate(item) ? writeDate(item, 'date') : String(item ?? ''))

export function listed(items: readonly unknown[], format: (item: unknown) => string = itemText): Sequence {
  const indexOf = (value: unknown): number => items.findIndex((item) => sameItem(item, value))
  return {
    noun: 'an item of its model',
    has: (value) => indexOf(value) >= 0,
    format,
    parse(text) {
      const [typed, names] = [foldText(text), items.map((item) => foldText(format(item)))]
      const exact = names.indexOf(typed)
      const index = exact >= 0 || typed === '' ? exact : names.findIndex((name) => name.startsWith(typed))
      return index >= 0 ? items[index] : new Unreadable(word('enterChoice'))
    },
    advance: (value, steps) => items[Math.max(0, Math.min(indexOf(value) + steps, items.length - 1))],
    samples: () => items.slice(0, 200).map(format),
  }
}

/** By the calendar: a day on keeps the time of day, and a month on from 31 January is the end of February. */
function addToDate(from: Date, count: number, unit: DateUnit): Date {
  const date = new Date(from)
  if (unit === 'hour' || unit === 'minute') return new Date(+from + count * (unit === 'hour' ? 3_600_000 : 60_000))
  if (unit === 'day' || unit === 'week') date.setDate(date.getDate() + count * (unit === 'week' ? 7 : 1))
  else {
    date.setMonth(date.getMonth() + count * (unit === 'year' ? 12 : 1))
    if (date.getDate() !== from.getDate()) date.setDate(0)
  }
  return date
}

/** A number as the step counts in `counted`. */
export function dates(step: number | DateUnit, counted: DateUnit): Sequence<Date> {
  const [count, unit] = typeof step === 'number' ? ([Math.ceil(step), counted] as const) : [1, step]
  const withTime = unit === 'hour' || unit === 'minute'
  return {
    noun: 'a date',
    has: isDate,
    format: (date) => writeDate(date, withTime ? 'dateTime' : 'date', false),
    parse: (text, present) => readDate(text, 'dateTime', present),
    advance: (date, steps) => addToDate(date, steps * count, unit),
    samples: () => [withTime ? '0000-00-00 00:00' : '0000-00-00'],
  }
}
