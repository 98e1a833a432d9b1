import { types } from 'node:util'
import { localeSetting, perLocale } from './locale'
import { ambiguous, normalize, Unreadable } from './reading'

/** Which of a `Date`'s parts a field shows. */
export type DateParts = 'date' | 'time' | 'dateTime'

type Day = readonly [year: number, month: number, day: number]
type Time = readonly [hour: number, minute: number, second: number]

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
const monthNames = perLocale((locale) => {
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
})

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

/**
 * Reads a day, a time or both: year first, in the order of the program's locale, or with the month's name.
 * What the text leaves out is taken from `present`, or else from the start of 1970.
 */
export function readDate(text: string, parts: DateParts, present?: Date): Date | Unreadable {
  const typed = normalize(text).toLowerCase()
  const [rest, time] = splitOffTime(parts === 'time' ? typed.replace(/^(\d\d?)[.h](\d\d)$/, '$1:$2') : typed)
  const date = present ? new Date(present) : new Date(1970, 0, 1)
  const days = parts === 'time' ? (time && rest === '' ? [dayOf(date)] : []) : daysIn(rest).filter(exists)
  const [day, other] = time && parts === 'date' ? [] : days
  if (!day) {
    const example = writeDate(new Date(2030, 4, 17, 14, 30), parts)
    return new Unreadable(`Enter a ${parts === 'time' ? 'time' : 'date'} such as ${example}.`)
  }
  if (other) return ambiguous(rest, dayText(day), dayText(other))
  const [hour, minute, second] = time ?? [date.getHours(), date.getMinutes(), date.getSeconds()]
  // By way of noon, which every day has.
  date.setHours(12)
  date.setFullYear(day[0], day[1] - 1, day[2])
  date.setHours(hour, minute, second, time ? 0 : date.getMilliseconds())
  const skipped = time && (date.getHours() !== hour || date.getMinutes() !== minute)
  return skipped ? new Unreadable('The clocks go forward past that time on that day.') : date
}
