// Days of the calendar, counted from 1 January 1970. They are worked out in UTC, where no clock ever changes.
import { clamp } from '../../runtime/kit'
import { onDay, perLocale } from '../../runtime/kit/internal'

export type Day = number

export const WEEK = 7
const DAY_MS = 86_400_000

/** `month` counts from 0, and may overflow. `Date.UTC` would take a year below 100 for one after 1900. */
const dayFrom = (year: number, month: number, date: number): Day =>
  new Date(0).setUTCFullYear(year, month, date) / DAY_MS
const inUtc = (day: Day): Date => new Date(day * DAY_MS)

/** The years that can be typed. */
export const FIRST_DAY: Day = dayFrom(1, 0, 1)
export const LAST_DAY: Day = dayFrom(9999, 11, 31)

/** In local time. */
export function dayOf(date: Date): Day {
  return dayFrom(date.getFullYear(), date.getMonth(), date.getDate())
}

/** The local time of `present` on a day, or else the start of that day. */
export function dateOn(day: Day, present: Date | null): Date {
  const utc = inUtc(day)
  return onDay(present ?? new Date(1970, 0, 1), [utc.getUTCFullYear(), utc.getUTCMonth() + 1, utc.getUTCDate()])
}

export function startOfMonth(day: Day, monthsLater: number = 0): Day {
  return dayFrom(inUtc(day).getUTCFullYear(), inUtc(day).getUTCMonth() + monthsLater, 1)
}

/** A month on from 31 January is the end of February. */
export function addMonths(day: Day, months: number): Day {
  const first = startOfMonth(day, months)
  return clamp(first + day - startOfMonth(day), first, startOfMonth(day, months + 1) - 1)
}

export function startOfWeek(day: Day): Day {
  return day - ((inUtc(day).getUTCDay() - calendar().firstWeekday + WEEK) % WEEK)
}

interface WeekInfo {
  /** From 1 for Monday to 7 for Sunday. */
  readonly firstDay: number
}

/** How the program's locale writes and arranges days. */
export const calendar = perLocale((tag) => {
  const writer = (options: Intl.DateTimeFormatOptions): ((day: Day) => string) => {
    const formatter = new Intl.DateTimeFormat(tag, { ...options, calendar: 'gregory', timeZone: 'UTC' })
    return (day) => formatter.format(inUtc(day))
  }
  const digits = new Intl.NumberFormat(tag)
  // Node 20 has the property, and later versions the method.
  const locale: Intl.Locale & { weekInfo?: WeekInfo; getWeekInfo?(): WeekInfo } = new Intl.Locale(
    new Intl.DateTimeFormat(tag).resolvedOptions().locale,
  )
  return {
    firstWeekday: ((locale.getWeekInfo?.() ?? locale.weekInfo)?.firstDay ?? 1) % WEEK,
    month: writer({ year: 'numeric', month: 'long' }),
    whole: writer({ dateStyle: 'full' }),
    weekday: writer({ weekday: 'long' }),
    shortWeekday: writer({ weekday: 'short' }),
    narrowWeekday: writer({ weekday: 'narrow' }),
    number: (day: Day): string => digits.format(inUtc(day).getUTCDate()),
  }
})
