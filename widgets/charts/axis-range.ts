import type { Range } from './chart-options'

/** The shortest axis, as a share of its numbers. On a shorter one, neighbouring pixels would have the same number. */
export const FINEST = 1e-11

export const MOST_TICKS = 200

/** The same range, unless it is too short for an axis. */
export function widened(range: Range): Range {
  const [from, to] = range
  const lacking = FINEST * Math.max(Math.abs(from), Math.abs(to)) - (to - from)
  return lacking > 0 ? [from - lacking / 2, to + lacking / 2] : range
}
