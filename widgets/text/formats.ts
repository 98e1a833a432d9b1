/** Turns values into text and back. */
export interface Format {
  format(value: unknown): string
  /** `undefined` for a text that stands for no value. */
  parse(text: string): unknown
  accepts(value: unknown): boolean
  /** What it takes, for an error message. */
  readonly takes: string
}

export const FORMAT_NAMES = ['number', 'integer', 'percent', 'date', 'time', 'dateTime'] as const
export type FormatName = (typeof FORMAT_NAMES)[number]

const SAMPLE = -1234567.5
const DIGITS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]

/** Reads what `formatter` writes, with or without its grouping, currency and unit. */
function numberFormat(formatter: Intl.NumberFormat): Format {
  const { locale, numberingSystem, style, maximumFractionDigits } = formatter.resolvedOptions()
  const plain = new Intl.NumberFormat(locale, {
    numberingSystem,
    style: style === 'currency' ? style : 'decimal',
    currency: 'USD',
  })
  const symbol = (type: string): string => plain.formatToParts(SAMPLE).find((part) => part.type === type)?.value ?? ''
  const [group, decimal, minus] = [symbol('group'), symbol('decimal'), symbol('minusSign')]
  const digits = DIGITS.map((digit) => digit.toLocaleString(locale, { numberingSystem }))
  // A unit's name may change with the number.
  const ornaments = [SAMPLE, 1, 2, 3, 11]
    .flatMap((sample) => formatter.formatToParts(sample))
    .filter(({ type }) => ['currency', 'percentSign', 'unit'].includes(type))
    .sort((a, b) => b.value.length - a.value.length)
  const whole = maximumFractionDigits === 0 && style === 'decimal'
  return {
    takes: whole ? 'an integer' : 'a number',
    accepts: whole ? Number.isSafeInteger : Number.isFinite,
    format: (value) => formatter.format(value as number),
    parse(text) {
      const bare = ornaments.reduce((rest, { value }) => rest.replace(value, ''), text).replace(/[\s\p{Cf}]/gu, '')
      const symbols = { [group]: ',', [decimal]: '.', [minus]: '-' }
      const neutral = Array.from(bare, (char) => symbols[char] ?? (digits.includes(char) ? digits.indexOf(char) : char))
        .join('')
        .replace(/^\((.*)\)$/, '-$1')
      // A separator out of place is refused: whoever types 1,5 does not mean 15.
      if (!/^[-+]?(?=\.?\d)(\d*|\d{1,3}(,\d{2,3})*,\d{3})(\.\d*)?$/.test(neutral)) return undefined
      return Number(neutral.replaceAll(',', '') + (style === 'percent' ? 'e-2' : '')) + 0
    },
  }
}

const pad = (n: number, width: number = 2): string => String(n).padStart(width, '0')
const dayOf = (date: Date): string => `${pad(date.getFullYear(), 4)}-${pad(date.getMonth() + 1)}-${pad(date.getDate())}`
const timeOf = (date: Date): string =>
  `${pad(date.getHours())}:${pad(date.getMinutes())}${date.getSeconds() ? `:${pad(date.getSeconds())}` : ''}`

const DAY = String.raw`(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)`
const TIME = String.raw`(?<hour>[01]?\d|2[0-3]):(?<minute>[0-5]\d)(?::(?<second>[0-5]\d))?`

/** By its tag, since a date from the prompt may come from another `vm` context. */
export function isDate(value: unknown): value is Date {
  return Object.prototype.toString.call(value) === '[object Date]' && !Number.isNaN(Number(value))
}

/** Year first and in local time, which reads the same in every country. */
function dateFormat(pattern: string, format: (date: Date) => string): Format {
  const expression = new RegExp(`^${pattern}$`)
  return {
    takes: 'a Date',
    accepts: isDate,
    format: (value) => format(value as Date),
    parse(text) {
      const found = expression.exec(text.trim())?.groups
      if (!found) return undefined
      const field = (name: string, otherwise: number): number => Number(found[name] ?? otherwise)
      const [month, day] = [field('month', 1) - 1, field('day', 1)]
      const date = new Date(2000, 0, 1)
      date.setFullYear(field('year', 1970), month, day)
      date.setHours(field('hour', 0), field('minute', 0), field('second', 0))
      return date.getMonth() === month && date.getDate() === day ? date : undefined
    },
  }
}

const MAKERS: Record<FormatName, () => Format> = {
  number: () => numberFormat(new Intl.NumberFormat(undefined, { maximumSignificantDigits: 15 })),
  integer: () => numberFormat(new Intl.NumberFormat(undefined, { maximumFractionDigits: 0 })),
  percent: () => numberFormat(new Intl.NumberFormat(undefined, { style: 'percent', maximumSignificantDigits: 15 })),
  date: () => dateFormat(DAY, dayOf),
  time: () => dateFormat(TIME, timeOf),
  dateTime: () => dateFormat(`${DAY}(?:[ T]+${TIME})?`, (date) => `${dayOf(date)} ${timeOf(date)}`),
}

const known = new Map<FormatName, Format>()
const formatters = new WeakMap<Intl.NumberFormat, Format>()

export function builtInFormat(given: FormatName | Intl.NumberFormat): Format {
  if (typeof given === 'string') return known.get(given) ?? known.set(given, MAKERS[given]()).get(given)!
  return formatters.get(given) ?? formatters.set(given, numberFormat(given)).get(given)!
}
