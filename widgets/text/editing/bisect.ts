import { countWhile } from '../../../runtime/kit/internal'

/** The last index where `holds`, or 0 if none. It must be true up to some point and false after. */
export function lastIndexWhere<T>(items: readonly T[], holds: (item: T) => boolean): number {
  return Math.max(0, countWhile(items, holds) - 1)
}
