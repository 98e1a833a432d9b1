/** A misuse of the API. Its message says what was wrong and what is accepted. */
export class TeeterError extends Error {
  override readonly name = 'TeeterError'
}
