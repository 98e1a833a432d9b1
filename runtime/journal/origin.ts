import { type CallSite, captureCallSite } from '../errors/call-site'
import { Dynamic } from '../errors/interrupts'

type Verb = (...args: never[]) => unknown

/** How a write came about, beyond who owns it. */
export interface Origin {
  readonly via: 'call' | 'binding'
  readonly site: CallSite | undefined
  /** The public function that was called. */
  readonly verb?: Verb
  /** For a kind: which of its arguments was the object of options, or -1. */
  readonly optionsAt?: number
  /** The option that a binding set out to write, if it was one. Others may change along with it. */
  readonly option?: string
  /** The binding also carries changes back. */
  readonly bothWays?: boolean
  /** The value came from an atom that outlives the running script, so it is not the script's own. */
  readonly carried?: boolean
}

const current = new Dynamic<Origin | undefined>(undefined)
const following = new Dynamic(false)
let tracing = false

export function currentOrigin(): Origin | undefined {
  return current.value
}

/** A stack for each write costs microseconds, so it is taken only where someone can ask `why`. */
export function traceWrites(enabled: boolean): void {
  tracing = enabled
}

export function withOrigin<T>(origin: Origin | undefined, write: () => T): T {
  return current.with(origin, write)
}

/** Credits the writes of `write` to the caller of the public function `verb`. */
export function calledBy<T>(verb: Verb, write: () => T): T {
  return calledWith(verb, -1, write)
}

/** `calledBy` for a kind. The text of `label(x)` does not show whether `x` is its options, so that is recorded. */
export function calledWith<T>(verb: Verb, optionsAt: number, write: () => T): T {
  if (!tracing || current.value) return write()
  return current.with({ via: 'call', site: captureCallSite(verb), verb, optionsAt }, write)
}

/** Runs a kind's own response to a write, such as keeping a slider's value within its new range. */
export function asConsequence(respond: () => void): void {
  following.with(true, respond)
}

export function isConsequence(): boolean {
  return following.value
}
