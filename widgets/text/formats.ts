import { type DateParts, isDate, readDate, readNumber, Unreadable, word, writeDate } from '../../runtime/kit'
import { perLocale } from '../../runtime/kit/internal'

/** Turns values into text and back. */
export interface Format {
  format(value: unknown): string
  /** `Unreadable` for a text that stands for no value. `present` is the value before the edit. */
  parse(text: string, present: unknown): unknown
  accepts(value: unknown): boolean
  /** What it takes, for an error message. */
  readonly takes: string
}

export const FORMAT_NAMES = ['number', 'integer', 'percent', 'date', 'time', 'dateTime'] as const
export type FormatName = (typeof FORMAT_NAMES)[number]

const NUMBER_OPTIONS = {
  number: { maximumSignificantDigits: 15 },
  integer: { maximumFractionDigits: 0 },
  percent: { style: 'percent', maximumSignificantDigits: 15 },
} as const

function numberFormat(formatter: Intl.NumberFormat): Format {
  const { style, notation, maximumFractionDigits } = formatter.resolvedOptions()
  const whole = maximumFractionDigits === 0 && style === 'decimal' && notation === 'standard'
  return {
    takes: whole ? 'an integer' : 'a number',
    accepts: whole ? Number.isSafeInteger : Number.isFinite,
    format: (value) => formatter.format(value as number),
    parse(text) {
      const value = readNumber(text, formatter)
      return whole && typeof value === 'number' && !Number.isSafeInteger(value)
        ? new Unreadable(word('enterWholeNumber'))
        : value
    },
  }
}

/** What the field does not show, such as the time of a day, is kept through an edit. */
function dateFormat(parts: DateParts): Format {
  return {
    takes: 'a Date',
    accepts: isDate,
    format: (value) => writeDate(value as Date, parts),
    parse: (text, present) => readDate(text, parts, parts !== 'dateTime' && isDate(present) ? present : undefined),
  }
}

const named = perLocale((locale) => {
  const made = new Map<FormatName, Format>()
  const make = (name: FormatName): Format =>
    name === 'date' || name === 'time' || name === 'dateTime'
      ? dateFormat(name)
      : numberFormat(new Intl.NumberFormat(locale, NUMBER_OPTIONS[name]))
  return (name: FormatName): Format => made.get(name) ?? made.set(name, make(name)).get(name)!
})
const formatters = new WeakMap<Intl.NumberFormat, Format>()

export function builtInFormat(given: FormatName | Intl.NumberFormat): Format {
  if (typeof given === 'string') return named()(given)
  return formatters.get(given) ?? formatters.set(given, numberFormat(given)).get(given)!
}
