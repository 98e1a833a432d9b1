// The time limit and Ctrl-C stop code without running its `finally` blocks. State that such a block would have
// restored is kept in a `Dynamic` or a `DynamicSet`, which are all reset after an interrupt.

const resets: Array<() => void> = []

/** Registers a function to call after every interrupt. */
export function onInterrupt(reset: () => void): void {
  resets.push(reset)
}

export function recoverFromInterrupt(): void {
  for (const reset of resets) reset()
}

/** A dynamically scoped variable. It is never collected, so make one for a module and not for each widget. */
export class Dynamic<T> {
  /** A hot path may set and restore this itself, to save the closure that `with` takes. */
  value: T

  /** An interrupt restores `initial`. If the variable had another value, `interrupted` is then called with that. */
  constructor(initial: T, interrupted?: (value: NonNullable<T>) => void) {
    this.value = initial
    onInterrupt(() => {
      const { value } = this
      this.value = initial
      if (value !== initial && value !== undefined && value !== null) interrupted?.(value)
    })
  }

  /** Runs `code` with the variable set to `value`. */
  with<R>(value: T, code: () => R): R {
    const outer = this.value
    this.value = value
    try {
      return code()
    } finally {
      this.value = outer
    }
  }
}

/** A set of work in progress, which an interrupt empties. Like a `Dynamic`, it is never collected. */
export class DynamicSet<T> extends Set<T> {
  constructor() {
    super()
    onInterrupt(() => this.clear())
  }

  /** Runs `code` with `item` in the set. If it is there already, the call is re-entrant and does nothing. */
  unlessActive(item: T, code: () => void): void {
    if (this.has(item)) return
    this.add(item)
    try {
      code()
    } finally {
      this.delete(item)
    }
  }
}
