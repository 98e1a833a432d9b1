const numbers = new WeakMap<object, number>()
let count = 0

/** What stands for an object in a cache's key. */
export function serialNumber(object: object): number {
  if (!numbers.has(object)) numbers.set(object, ++count)
  return numbers.get(object)!
}
