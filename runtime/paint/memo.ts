/** Keeps recently used values. Two generations of up to `capacity` each bound its size with no work on a hit. */
export class Cache<T> {
  private young = new Map<string, T>()
  private old = new Map<string, T>()
  private load = 0

  constructor(
    private readonly capacity: number,
    private readonly weigh: (value: T, key: string) => number = () => 1,
  ) {}

  get(key: string, compute: (key: string) => T): T {
    let value = this.young.get(key)
    if (value !== undefined) return value
    value = this.old.get(key) ?? compute(key)
    if (this.load >= this.capacity) [this.old, this.young, this.load] = [this.young, new Map(), 0]
    this.young.set(key, value)
    this.load += this.weigh(value, key)
    return value
  }
}

/** Remembers `compute`'s recent answers. */
export function memoize<T>(capacity: number, compute: (key: string) => T): (key: string) => T {
  const cache = new Cache<T>(capacity)
  return (key) => cache.get(key, compute)
}
