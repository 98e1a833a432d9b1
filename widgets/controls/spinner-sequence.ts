import { types } from 'node:util'
import { tidy } from './range'

export const DATE_UNITS = ['year', 'month', 'week', 'day', 'hour', 'minute'] as const
export type DateUnit = (typeof DATE_UNITS)[number]

/** The values that a spinner goes through. */
export interface Sequence<T = unknown> {
  /** For errors: "a number". */
  readonly noun: string
  has(value: unknown): boolean
  format(value: T): string
  /** `undefined` for text that names no value. */
  parse(text: string, present: T): T | undefined
  /** The value `steps` further on, or back if negative. It ignores limits. */
  advance(value: T, steps: number): T
  /** Texts that the field should have room for. */
  readonly samples: readonly string[]
}

/** The value that `text` names, if any. Unchanged text gives the present value, including what its format omits. */
export function valueNamed({ format, parse }: Sequence, text: string, present: unknown): unknown {
  return text === format(present) ? present : parse(text.trim(), present)
}

export const isDate = (value: unknown): value is Date => types.isDate(value) && !Number.isNaN(value.getTime())

export function sameItem(a: unknown, b: unknown): boolean {
  return isDate(a) && isDate(b) ? a.getTime() === b.getTime() : Object.is(a, b) || a === b
}

export function numbers(step: number): Sequence<number> {
  return {
    noun: 'a number',
    has: Number.isFinite,
    format: String,
    parse(text) {
      const number = /^[-+]?[\d.]+(e[-+]?\d+)?$/i.test(text) ? Number(text) : Number.NaN
      return Number.isFinite(number) ? number : undefined
    },
    advance: (value, steps) => tidy(value + steps * step, value, step),
    samples: ['00000'],
  }
}

export function listed(items: readonly unknown[]): Sequence {
  const format = (item: unknown): string => (isDate(item) ? formatDate(item, false) : String(item ?? ''))
  const indexOf = (value: unknown): number => items.findIndex((item) => sameItem(item, value))
  return {
    noun: 'an item of its model',
    has: (value) => indexOf(value) >= 0,
    format,
    parse(text) {
      const [typed, names] = [text.toLowerCase(), items.map((item) => format(item).toLowerCase())]
      const exact = names.indexOf(typed)
      return items[exact >= 0 || typed === '' ? exact : names.findIndex((name) => name.startsWith(typed))]
    },
    advance: (value, steps) => items[Math.max(0, Math.min(indexOf(value) + steps, items.length - 1))],
    samples: items.slice(0, 200).map(format),
  }
}

/** In local time and year first, which reads the same in every country. */
function formatDate(date: Date, withTime: boolean): string {
  const pad = (n: number, digits: number = 2): string => String(n).padStart(digits, '0')
  const day = `${pad(date.getFullYear(), 4)}-${pad(date.getMonth() + 1)}-${pad(date.getDate())}`
  return withTime ? `${day} ${pad(date.getHours())}:${pad(date.getMinutes())}` : day
}

function parseDate(text: string, present: Date): Date | undefined {
  const match = /^(\d{4})-(\d\d?)-(\d\d?)(?:[ T]+([01]?\d|2[0-3]):([0-5]\d))?$/.exec(text)
  if (!match) return undefined
  const [year, month, day, hour, minute] = match.slice(1).map(Number) as [number, number, number, number, number]
  const date = new Date(present)
  date.setFullYear(year, month - 1, day)
  if (date.getMonth() !== month - 1 || date.getDate() !== day) return undefined
  if (match[4]) date.setHours(hour, minute, 0, 0)
  return date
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

/** A number as the step counts days. */
export function dates(step: number | DateUnit): Sequence<Date> {
  const [count, unit] = typeof step === 'number' ? ([Math.ceil(step), 'day'] as const) : [1, step]
  const withTime = unit === 'hour' || unit === 'minute'
  return {
    noun: 'a date',
    has: isDate,
    format: (date) => formatDate(date, withTime),
    parse: parseDate,
    advance: (date, steps) => addToDate(date, steps * count, unit),
    samples: [withTime ? '0000-00-00 00:00' : '0000-00-00'],
  }
}
