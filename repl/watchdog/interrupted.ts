import type { SourceLocation } from '../compile/positions'

/** Says why and where code was stopped. It is never thrown into that code, which just ends. */
export class Interrupted extends Error {
  override readonly name = 'Interrupted'

  constructor(
    readonly reason: 'time' | 'ctrl-c',
    message: string,
    /** Where the user's code was, innermost first. */
    readonly frames: readonly SourceLocation[] = [],
  ) {
    super(message)
  }
}
