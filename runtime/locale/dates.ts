import { types } from 'node:util'
import { localeSetting, perLocale } from './locale'
import { ambiguous, normalize, Unreadable } from './reading'
import { word } from './words'

/** Which of a `Date`'s parts a field shows. */
export type DateParts = 'date' | 'time' | 'dateTime'

type Day = readonly [year: number, month: number, day: number]
type Time = readonly [hour: number, minute: number, second: number]

const HOUR_MS = 3_600_000
const TIME = /(?:^|[ ,t]+)(\d\d?)(?::(\d\d)(?::(\d\d))?)? ?(?:([ap])\.? ?m\.?)?$/
const NUMERIC_DAY = /^(\d{1,4}) ?([-/. 年년]) ?(\d\d?) ?(?:\2|[月월]) ?(\d{1,4})(?:\.|[日일]| ?[гр]\.)?$/

/** By its tag, since a date from the prompt may come from another `vm` context. */
export function isDate(value: unknown): value is Date {
  return types.isDate(value) && !Number.isNaN(value.getTime())
}

const pad = (n: number, width: number = 2): string => String(n).padStart(width, '0')
const dayText = ([year, month, day]: Day): string =>
  `${year < 0 ? '-' : ''}${pad(Math.abs(year), 4)}-${pad(month)}-${pad(day)}`
const dayOf = (date: Date): Day => [date.getFullYear(), date.getMonth() + 1, date.getDate()]

/** In local time, and year first, which reads the same in every country. Seconds show unless they are 0. */
export function writeDate(date: Date, parts: DateParts, seconds: boolean = true): string {
  if (parts === 'date') return dayText(dayOf(date))
  const rest = seconds && date.getSeconds() ? `:${pad(date.getSeconds())}` : ''
  const time = `${pad(date.getHours())}:${pad(date.getMinutes())}${rest}`
  return parts === 'time' ? time : `${dayText(dayOf(date))} ${time}`
}

/** How the locale writes a day in numbers: which part comes first, and what follows it. */
const localOrder = perLocale((locale) => {
  const [first, separator] = new Intl.DateTimeFormat(locale, { calendar: 'gregory' }).formatToParts(0)
  return { first: first!.type, separator: normalize(separator!.value) }
})

/** In lower case and without accents, which people leave out and some languages add within a date. */
function wordsIn(text: string): string[] {
  return (
    text
      .toLowerCase()
      .normalize('NFD')
      .replace(/[\u0300-\u036f\u0654]/g, '')
      .match(/[\p{L}\p{M}]+/gu) ?? []
  )
}

/** The locale's names and the English ones, long and short, alone and as they are declined in a date. */
function monthNamesIn(locale: string | undefined): Map<string, number> {
  const names = new Map<string, number>()
  for (const tag of ['en', locale]) {
    for (const month of ['long', 'short'] as const) {
      for (const day of [undefined, 'numeric'] as const) {
        const formatter = new Intl.DateTimeFormat(tag, { month, day, calendar: 'gregory' })
        for (let index = 0; index < 12; index++) {
          const name = formatter.formatToParts(new Date(2000, index, 15)).find(({ type }) => type === 'month')!.value
          names.set(wordsIn(name).at(-1) ?? '', index + 1)
        }
      }
    }
  }
  return names
}

const monthNames = perLocale(monthNamesIn)

function exists([year, month, day]: Day): boolean {
  const date = new Date(0)
  date.setUTCFullYear(year, month - 1, day)
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day
}

/** `17 May 2030`, `May 17th, 2030`. */
function namedDays(text: string): Day[] {
  const [month, ...others] = new Set(wordsIn(text).flatMap((word) => monthNames().get(word) ?? []))
  const [day = '', year = '', ...rest] = text.match(/\d+/g)?.sort((a, b) => a.length - b.length) ?? []
  const fits = others.length === 0 && day.length <= 2 && year.length === 4 && rest.length === 0 && !/:/.test(text)
  return month && fits ? [[Number(year), month, Number(day)]] : []
}

/** All the days that a text may mean. The locale settles the order only for what is written its way. */
function daysIn(text: string): Day[] {
  const match = NUMERIC_DAY.exec(text)
  if (!match) return namedDays(text)
  const [, head = '', separator, middle, tail = ''] = match
  const [a, b, c] = [Number(head), Number(middle), Number(tail)]
  if (head.length === 4) return tail.length <= 2 ? [[a, b, c]] : []
  if (head.length > 2 || (tail.length !== 2 && tail.length !== 4)) return []
  const local = localOrder()
  // With slashes both orders are usual, and the system's locale is often a default that nobody chose.
  const settles = (local.first === 'day' || local.separator === separator) && (separator !== '/' || localeSetting.value)
  const first = settles ? local.first : undefined
  if (first === 'year' && tail.length === 2) return [1900, 2000].map((century) => [century + a, b, c])
  return (tail.length === 2 ? [1900 + c, 2000 + c] : [c]).flatMap((year): Day[] => {
    const dayFirst: Day[] = first === 'month' ? [] : [[year, b, a]]
    return first === 'day' || (a === b && dayFirst.length > 0) ? dayFirst : [[year, a, b], ...dayFirst]
  })
}

/** The text before a time of day, and that time. A bare number is no time, since it may end a date. */
function splitOffTime(text: string): [rest: string, time: Time | undefined] {
  const match = TIME.exec(text)
  const [, hour, minute, second, half] = match ?? []
  if (!match || (minute === undefined && !half)) return [text, undefined]
  const [h, m, s] = [Number(hour), Number(minute ?? 0), Number(second ?? 0)]
  if (m > 59 || s > 59 || (half ? h < 1 || h > 12 : h > 23)) return [text, undefined]
  return [text.slice(0, match.index), [half ? (h % 12) + (half === 'p' ? 12 : 0) : h, m, s]]
}

/** The time of `date`, or the one given, on another day. Where the clocks skip that time, it moves with them. */
export function onDay(date: Date, day: Day, time?: Time): Date {
  const moved = new Date(date)
  // An hour that comes twice stays the one that it was.
  if (!time && dayText(day) === dayText(dayOf(date))) return moved
  const [hour, minute, second] = time ?? [date.getHours(), date.getMinutes(), date.getSeconds()]
  // By way of noon, which every day has.
  moved.setHours(12)
  moved.setFullYear(day[0], day[1] - 1, day[2])
  const noon = moved.getDate()
  moved.setHours(hour, minute, second, time ? 0 : date.getMilliseconds())
  // Greenland skips the last hour of a day.
  return moved.getDate() === noon ? moved : new Date(moved.getTime() - HOUR_MS)
}

/**
 * Reads a day, a time or both: year first, in the order of the program's locale, or with the month's name.
 * What the text leaves out is taken from `present`, or else from the start of 1970.
 */
export function readDate(text: string, parts: DateParts, present?: Date): Date | Unreadable {
  const typed = normalize(text).toLowerCase()
  const [rest, time] = splitOffTime(parts === 'time' ? typed.replace(/^(\d\d?)[.h](\d\d)$/, '$1:$2') : typed)
  const base = present ?? new Date(1970, 0, 1)
  const days = parts === 'time' ? (time && rest === '' ? [dayOf(base)] : []) : daysIn(rest).filter(exists)
  const [day, other] = time && parts === 'date' ? [] : days
  if (!day) {
    const example = writeDate(new Date(2030, 4, 17, 14, 30), parts)
    return new Unreadable(word(parts === 'time' ? 'enterTime' : 'enterDate', { example }))
  }
  if (other) return ambiguous(rest, dayText(day), dayText(other))
  const date = onDay(base, day, time)
  const skipped = time && (date.getHours() !== time[0] || date.getMinutes() !== time[1])
  return skipped ? new Unreadable(word('skippedTime')) : date
}

const DAY_FIELDS = ['year', 'month', 'day'] as const
const formatterMonths = new WeakMap<Intl.DateTimeFormat, Map<string, number>>()

/** The day in a text that has the fields of `formatter` in their order. The others are those of `present`. */
function formattedDay(text: string, formatter: Intl.DateTimeFormat, present: Date): Day | undefined {
  if (!formatterMonths.has(formatter)) formatterMonths.set(formatter, monthNamesIn(formatter.resolvedOptions().locale))
  const parts = formatter.formatToParts(present).filter(({ type }) => DAY_FIELDS.includes(type as never))
  const numbers = text.match(/\d+/g) ?? []
  // The last name counts, since Spanish has "mar" for Tuesday too.
  const months = wordsIn(text).flatMap((name) => formatterMonths.get(formatter)!.get(name) ?? [])
  const named = numbers.length < parts.length ? months.at(-1) : undefined
  const inDigits = parts.filter(({ type }) => !named || type !== 'month')
  if (numbers.length !== inDigits.length) return undefined
  const [year, month, day] = DAY_FIELDS.map((field) => numbers[inDigits.findIndex(({ type }) => type === field)])
  const isShort = year?.length === 2 && parts.find(({ type }) => type === 'year')!.value.length <= 2
  if ((year && year.length !== 4 && !isShort) || [month, day].some((digits) => digits && digits.length > 2))
    return undefined
  const now = dayOf(present)
  // A format that writes two digits of a year means the nearest year that ends in them.
  const century = isShort ? 100 * Math.max(0, Math.round((now[0] - Number(year)) / 100)) : 0
  const [y, m] = [century + Number(year ?? now[0]), named ?? Number(month ?? now[1])]
  return [y, m, day ? Number(day) : ([now[2], 30, 29].find((d) => d <= now[2] && exists([y, m, d])) ?? 28)]
}

/** Reads what `formatter` writes, such as `05/2030`, and besides that what `readDate` does. */
export function readDateBy(text: string, formatter: Intl.DateTimeFormat, present?: Date): Date | Unreadable {
  const shows = (...fields: string[]): boolean => formatter.formatToParts(0).some(({ type }) => fields.includes(type))
  if (!shows(...DAY_FIELDS)) return readDate(text, 'time', present)
  const typed = normalize(text).toLowerCase()
  const [rest] = splitOffTime(typed)
  const day = formattedDay(rest, formatter, present ?? new Date(new Date().getFullYear(), 0, 1))
  return readDate(day ? dayText(day) + typed.slice(rest.length) : text, shows('hour') ? 'dateTime' : 'date', present)
}

/** Which comes first in a date such as 01/02/2030. One that begins with a whole year needs no order. */
export type DateOrder = 'dmy' | 'mdy' | 'ymd'

/** A date from a file, in milliseconds. */
export interface StoredDate {
  readonly time: number
  /** Its year has two digits. */
  readonly shortYear: boolean
  /** The local clocks go forward past it, so `time` is later than what is written. */
  readonly skipped: boolean
}

const ISO_DATE = /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(Z|UTC|[-+]\d\d(?::?\d\d)?)?)?$/
const DAY_THEN_NAME =
  /^(?<day>\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?(?:de |of )?(?<name>[\p{L}\p{M}]+)\.?,?[-/ ]?(?:de )?(?<year>\d\d|\d{4})$/u
const NAME_THEN_DAY = /^(?<name>[\p{L}\p{M}]+)\.?[- ](?<day>\d\d?)(?:st|nd|rd|th)?,?[- ](?<year>\d{4})$/u

function localDate(day: Day, [hour, minute, second]: Time, milliseconds: number, shortYear: boolean): StoredDate {
  const date = new Date(day[0], day[1] - 1, day[2], hour, minute, second, milliseconds)
  if (day[0] < 100) date.setFullYear(day[0], day[1] - 1, day[2])
  // Some days have no midnight, and their first hour stands for them.
  return { time: date.getTime(), shortYear, skipped: hour + minute > 0 && date.getHours() !== hour }
}

/** A date as ISO 8601 writes it. Without a zone it is in local time, even if it is a bare day. */
export function readIsoDate(text: string): StoredDate | undefined {
  const match = ISO_DATE.exec(text)
  if (!match) return undefined
  const day: Day = [Number(match[1]), Number(match[2]), Number(match[3])]
  const time: Time = [Number(match[4] ?? 0), Number(match[5] ?? 0), Number(match[6] ?? 0)]
  const isSurelyReal = day[1] >= 1 && day[1] <= 12 && day[2] >= 1 && day[2] <= 28
  if (!(isSurelyReal || exists(day)) || time[0] > 23 || time[1] > 59 || time[2] > 59) return undefined
  const milliseconds = match[7] ? Number(match[7].slice(0, 3).padEnd(3, '0')) : 0
  const zone = match[8]
  if (!zone) return localDate(day, time, milliseconds, false)
  const size = /\d/.test(zone) ? Number(zone.slice(1, 3)) * 60 + (zone.length > 3 ? Number(zone.slice(-2)) : 0) : 0
  const date = new Date(0)
  date.setUTCFullYear(day[0], day[1] - 1, day[2])
  date.setUTCHours(time[0], time[1] + (zone[0] === '-' ? size : -size), time[2], milliseconds)
  return { time: date.getTime(), shortYear: false, skipped: false }
}

/** Stricter than what is typed into a date field: "Invoice 3, May 2030" and the version 1.2.10 are no dates. */
function storedDay(text: string, order: DateOrder): readonly [year: string, month: number, day: number] | undefined {
  const named = (DAY_THEN_NAME.exec(text) ?? NAME_THEN_DAY.exec(text))?.groups
  const month = named && monthNames().get(wordsIn(named.name!)[0]!.replace(/^sept$/, 'sep'))
  if (month) return [named.year!, month, Number(named.day)]
  const [, head = '', separator, middle = '', tail = ''] = NUMERIC_DAY.exec(text) ?? []
  if (!separator || separator === ' ') return undefined
  if (head.length === 4 || order === 'ymd') return tail.length <= 2 ? [head, Number(middle), Number(tail)] : undefined
  if (head.length > 2 || (separator !== '/' && tail.length === 2 && head.length + middle.length < 4)) return undefined
  return order === 'dmy' ? [tail, Number(middle), Number(head)] : [tail, Number(head), Number(middle)]
}

/** Reads a date from a file, whose order the program's locale says nothing about. Short years begin at `firstYear`. */
export function readStoredDate(text: string, order: DateOrder, firstYear: number): StoredDate | undefined {
  const iso = readIsoDate(text)
  if (iso) return iso
  const [rest, time = [0, 0, 0] as const] = splitOffTime(normalize(text).toLowerCase())
  const [year = '', month = 0, dayOfMonth = 0] = storedDay(rest, order) ?? []
  const short = year.length === 2
  if (!short && year.length !== 4) return undefined
  const day: Day = [
    short ? firstYear + ((Number(year) + 100 - (firstYear % 100)) % 100) : Number(year),
    month,
    dayOfMonth,
  ]
  return exists(day) ? localDate(day, time, 0, short) : undefined
}
