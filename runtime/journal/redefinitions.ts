const replacements = new WeakMap<object, object>()

/** Has Teeter call `next` wherever it holds `former`, as a listener for instance. Returns what takes that back. */
export function redefine(former: object, next: object): () => void {
  // A function that is put back would otherwise lead round in a circle.
  replacements.delete(next)
  replacements.set(former, next)
  return () => replacements.delete(former)
}

/** What stands for a user's function since the prompt declared it again. Any other value is given back. */
export function redefined<T>(value: T): T {
  const next = typeof value === 'function' && replacements.get(value)
  return next ? redefined(next as T) : value
}
