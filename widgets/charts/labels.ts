import { clamp } from '../../runtime/kit'
import { abbreviate, perLocale } from '../../runtime/kit/internal'
import { MOST_TICKS } from './axis-range'
import { roundStep } from './bins'
import type { Range } from './chart-options'
import { dateText } from './columns'
import type { Dataset } from './dataset'

// The words and numbers on a chart's axes and in its tips.

const LONGEST_NAME = 40

export const formats = perLocale((locale) => {
  // Years, the commonest numbers of four digits on an axis, have no separator.
  const number = (options: Intl.NumberFormatOptions) =>
    new Intl.NumberFormat(locale, { useGrouping: 'min2', ...options })
  const date = (options: Intl.DateTimeFormatOptions) => new Intl.DateTimeFormat(locale, options)
  return {
    plain: number({ maximumSignificantDigits: 14, signDisplay: 'negative' }),
    grouped: number({ maximumSignificantDigits: 14, signDisplay: 'negative', useGrouping: 'always' }),
    scientific: number({ maximumSignificantDigits: 8, notation: 'scientific' }),
    percent: number({ style: 'percent', maximumFractionDigits: 1 }),
    year: date({ year: 'numeric' }),
    month: date({ year: 'numeric', month: 'short' }),
    day: date({ month: 'short', day: 'numeric' }),
    minute: date({ hour: 'numeric', minute: '2-digit' }),
    second: date({ hour: 'numeric', minute: '2-digit', second: '2-digit' }),
    millisecond: date({ minute: '2-digit', second: '2-digit', fractionalSecondDigits: 3 }),
  }
})

/** On an `axis` that reaches 10,000, the numbers of four digits have a separator like the rest. */
export function numberText(value: number, axis: Range = [0, 0]): string {
  const size = Math.abs(value)
  if (size >= 1e15 || (size > 0 && size < 1e-6)) return formats().scientific.format(value)
  return formats()[axis.some((end) => Math.abs(end) >= 10_000) ? 'grouped' : 'plain'].format(value)
}

export function shareText(share: number): string {
  return formats().percent.format(share)
}

/** On one line, and short enough to leave room for the chart. */
export function nameText(name: string, length: number = LONGEST_NAME): string {
  return abbreviate(name, length).replace(/\p{Cc}+/gu, ' ')
}

/** An axis or a bin may reach past the last time that a `Date` can hold. */
const timeWithinDates = (time: number): number => clamp(time, -8.64e15, 8.64e15)

/** A place along `x`, in full. */
export function placeText({ type, xKind, categories, spacing }: Dataset, x: number): string {
  if (xKind === 'category') return nameText(categories[x] ?? '', 2 * LONGEST_NAME)
  const text = (value: number): string =>
    xKind === 'date' ? dateText(new Date(timeWithinDates(value))) : numberText(value)
  if (type !== 'histogram' || (spacing === 1 && Number.isInteger(x))) return text(x)
  // Rounded, or an edge at 0 would show what is left over from the subtraction.
  const digits = Math.min(100, Math.max(0, 3 - Math.floor(Math.log10(spacing))))
  return [x - spacing / 2, x + spacing / 2].map((edge) => text(Number(edge.toFixed(digits)))).join(' – ')
}

export interface Tick {
  readonly value: number
  readonly label: string
}

function multiplesIn([from, to]: Range, step: number): number[] {
  const first = Math.ceil(from / step)
  const length = clamp(Math.floor(to / step) - first + 1, 0, MOST_TICKS)
  return Array.from({ length }, (_, i) => (first + i) * step)
}

const [SECOND, MINUTE, HOUR, DAY] = [1000, 60_000, 3_600_000, 86_400_000]
const MONTH = 30.44 * DAY
const CLOCK_STEPS = [
  ...[1, 2, 5, 15, 30].map((count) => count * SECOND),
  ...[1, 2, 5, 15, 30].map((count) => count * MINUTE),
  ...[1, 2, 3, 6, 12].map((count) => count * HOUR),
  ...[1, 2, 4, 7, 14].map((count) => count * DAY),
]

/** At round times of the local calendar. */
function dateTicks(shown: Range, most: number): Tick[] {
  const least = (shown[1] - shown[0]) / most
  const range = [timeWithinDates(shown[0]), timeWithinDates(shown[1])] as const
  const [from, to] = range.map((time) => new Date(time)) as [Date, Date]
  const shows = (time: number): boolean => time >= range[0] && time <= range[1]
  const step = least < SECOND / 2 ? Math.max(1, roundStep(least)) : CLOCK_STEPS.find((size) => size >= least)
  if (step === undefined) {
    const months =
      [1, 2, 3, 6].find((count) => count * MONTH >= least) ?? 12 * Math.max(1, roundStep(least / MONTH / 12))
    const monthOf = (date: Date): number => 12 * date.getFullYear() + date.getMonth()
    const times = multiplesIn([monthOf(from), monthOf(to)], months).map((month) =>
      new Date(2000, 0).setFullYear(0, month),
    )
    return times
      .filter(shows)
      .map((value) => ({ value, label: formats()[months < 12 ? 'month' : 'year'].format(value) }))
  }
  const offsetAt = (time: number): number => new Date(time).getTimezoneOffset() * MINUTE
  const onClock = (time: number): number => time - offsetAt(time)
  // Short steps go evenly through a change of the clocks, at which an hour of them would be repeated or left out.
  const offset = offsetAt(range[0])
  const times =
    step <= HOUR
      ? multiplesIn([range[0] - offset, range[1] - offset], step).map((clock) => clock + offset)
      : multiplesIn([onClock(range[0]), onClock(range[1])], step).map(
          (clock) => clock + offsetAt(clock + offsetAt(clock)),
        )
  return times.filter(shows).map((value) => {
    const unit =
      onClock(value) % DAY === 0 ? 'day' : step >= MINUTE ? 'minute' : step >= SECOND ? 'second' : 'millisecond'
    return { value, label: formats()[unit].format(value) }
  })
}

/** Ticks along `x`, for an axis that has room for `lines` lines of text side by side. */
export function ticksOf({ type, xKind, categories, spacing, series }: Dataset, range: Range, lines: number): Tick[] {
  const span = range[1] - range[0]
  // A number or a date is about five lines wide. The library slants names that do not fit.
  const most = clamp(xKind === 'category' ? lines / 1.4 : lines / 5, 2, MOST_TICKS / 2)
  const ticks = (step: number, label: (value: number) => string): Tick[] =>
    multiplesIn(range, step).map((value) => ({ value, label: label(value) }))
  if (xKind === 'date') return dateTicks(range, most)
  if (xKind === 'category') return ticks(Math.ceil(span / most), (x) => nameText(categories[x] ?? '', LONGEST_NAME / 2))
  const isWhole = type !== 'scatter' && series.every(({ xs }) => xs.subarray(0, 100).every(Number.isInteger))
  const finest = isWhole && span >= spacing ? 1 : Number.MIN_VALUE
  if (!Number.isFinite(span)) return []
  return ticks(Math.max(finest, roundStep(span / most / 1.3)), (x) => numberText(x, range))
}
