import {
  type DateParts,
  FAILED,
  isDate,
  type OptionType,
  option,
  readDate,
  readNumber,
  refuse,
  optionTypes as t,
  Unreadable,
  type Widget,
  word,
  writeDate,
} from '../../runtime/kit'
import { perLocale, readDateBy } from '../../runtime/kit/internal'

/** Turns values into text and back. */
export interface Format {
  format(value: unknown): string
  /** `Unreadable` for a text that stands for no value. `present` is the value before the edit. */
  parse(text: string, present: unknown): unknown
  accepts(value: unknown): boolean
  /** What it takes, for an error message. */
  readonly takes: string
  /** The text of an empty field, if it has one. */
  readonly blank?: string
}

const FORMAT_NAMES = ['number', 'integer', 'percent', 'date', 'time', 'dateTime'] as const
type FormatName = (typeof FORMAT_NAMES)[number]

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
const formatters = new WeakMap<Formatter, Format>()

type Formatter = Intl.NumberFormat | Intl.DateTimeFormat

/** What the `format` option takes. */
export type GivenFormat = FormatName | Formatter | ((value: never) => string)

/** By its tag, since one from the prompt may come from another `vm` context. */
const isIntl = (input: unknown, name: string): boolean =>
  Object.prototype.toString.call(input) === `[object Intl.${name}]`

function formatterFormat(formatter: Formatter): Format {
  if (isIntl(formatter, 'NumberFormat')) return numberFormat(formatter as Intl.NumberFormat)
  const dates = formatter as Intl.DateTimeFormat
  return {
    ...dateFormat('date'),
    format: (value) => dates.format(value as Date),
    parse: (text, present) => readDateBy(text, dates, isDate(present) ? present : undefined),
  }
}

export function builtInFormat(given: FormatName | Formatter): Format {
  if (typeof given === 'string') return named()(given)
  return formatters.get(given) ?? formatters.set(given, formatterFormat(given)).get(given)!
}

/** One with another calendar or time zone would be misread, so each is tried on a date. */
export const dateFormatterType: OptionType<Intl.DateTimeFormat> = {
  name: 'Intl.DateTimeFormat',
  parse(input) {
    const formatter = isIntl(input, 'DateTimeFormat') ? (input as Intl.DateTimeFormat) : refuse()
    for (const sample of [new Date(2030, 2, 5, 0, 5), new Date(2030, 8, 27, 23, 55)]) {
      const text = formatter.format(sample)
      const read = readDateBy(text, formatter, sample)
      if (!isDate(read) || read.getTime() !== sample.getTime())
        refuse(`It writes dates such as ${text}, which cannot be read back. Give a function, with 'parse'.`)
    }
    return formatter
  },
}

export const formatType: OptionType<GivenFormat> = t.either(
  t.choice(...FORMAT_NAMES),
  t.checked<Intl.NumberFormat>('Intl.NumberFormat', (input) => isIntl(input, 'NumberFormat')),
  dateFormatterType,
  t.callback<(value: never) => string>('(value) => string'),
)

export const formatOptions = {
  format: option(t.nullable(formatType), {
    default: null,
    doc: "How the value is written. By default 'date' for a Date, and otherwise 'number'.",
    examples: ['integer', 'date'],
  }),
  parse: option(t.nullable(t.callback<(text: string) => unknown>('(text) => value')), {
    default: null,
    doc: 'Reads what was typed, in place of the format. It refuses by throwing, or with undefined, null or NaN.',
    examples: [(text) => Number(text)],
  }),
}

/** The format for a widget's `format` option. A function only writes, so `parse` reads for it. */
export function formatFrom(w: Widget, given: GivenFormat, parse: Format['parse']): Format {
  if (typeof given !== 'function') return builtInFormat(given)
  const format = (value: unknown): string => {
    const text = w.attempt('format', () => given(value as never))
    return String(text === FAILED ? value : text)
  }
  return { takes: 'anything', accepts: () => true, format, parse }
}

export const notValid = (): Unreadable => new Unreadable(word('notValid'))

/** A format that reads with the widget's `parse` option, if it has been given one. */
export function withParse<F extends Pick<Format, 'parse'>>(w: Widget, format: F): F {
  const given = w.valueOfOption('parse') as ((text: string) => unknown) | null
  if (!given) return format
  const tryParse = (text: string): unknown => {
    try {
      return given(text)
    } catch (error) {
      return error instanceof Error && error.message ? new Unreadable(error.message) : notValid()
    }
  }
  const parse = (text: string): unknown => {
    const value = w.attempt('parse', () => tryParse(text)) ?? FAILED
    return value === FAILED || Number.isNaN(value) || (value instanceof Date && !isDate(value)) ? notValid() : value
  }
  return { ...format, parse }
}
