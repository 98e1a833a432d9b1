/** Remembers `compute`'s recent answers. Two generations bound its memory without bookkeeping on each hit. */
export function memoize<T>(capacity: number, compute: (key: string) => T): (key: string) => T {
  let young = new Map<string, T>()
  let old = new Map<string, T>()
  return (key) => {
    let value = young.get(key)
    if (value !== undefined) return value
    value = old.get(key) ?? compute(key)
    if (young.size >= capacity) [old, young] = [young, new Map()]
    young.set(key, value)
    return value
  }
}
