/** Binary search for the last index where `holds`, or 0 if none. It must be true up to some point and false after. */
export function lastIndexWhere<T>(items: readonly T[], holds: (item: T) => boolean): number {
  let [low, high] = [0, items.length - 1]
  while (low < high) {
    const middle = Math.ceil((low + high) / 2)
    if (holds(items[middle]!)) low = middle
    else high = middle - 1
  }
  return low
}
