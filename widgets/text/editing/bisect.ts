/** By bisection, in a list where `holds` is true up to some point and false after it. 0 if it never holds. */
export function lastIndexWhere<T>(items: readonly T[], holds: (item: T) => boolean): number {
  let [low, high] = [0, items.length - 1]
  while (low < high) {
    const middle = Math.ceil((low + high) / 2)
    if (holds(items[middle]!)) low = middle
    else high = middle - 1
  }
  return low
}
