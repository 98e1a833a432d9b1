/** Calls `create` on first use and keeps its result. If it throws, the next use tries again. */
export function lazy<T>(create: () => T): () => T {
  let made: { readonly value: T } | undefined
  return () => {
    made ??= { value: create() }
    return made.value
  }
}
