/** A misuse of the API. Its message says what was wrong and what is accepted. */
export class TeeterError extends Error {
  override readonly name = 'TeeterError'
}

/** The desktop gave no window. The program is not at fault, so no stack helps. */
export class NoWindowError extends TeeterError {}

/** Rejects a wait that a run starts after its end, so that `finally` blocks run. It is never reported. */
export class RunEnded extends Error {
  override readonly name = 'AbortError'
  readonly code = 'ABORT_ERR'
}
