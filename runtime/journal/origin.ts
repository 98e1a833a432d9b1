import { type CallSite, captureCallSite } from '../errors/call-site'
import { Dynamic } from '../errors/interrupts'

/** How a write came about, beyond who owns it. */
export interface Origin {
  readonly via: 'call' | 'binding'
  readonly site: CallSite | undefined
  /** The option that a binding set out to write, if it was one. Others may change along with it. */
  readonly option?: string
  /** The binding also carries changes back. */
  readonly bothWays?: boolean
  /** The value came from an atom that outlives the running script, so it is not the script's own. */
  readonly carried?: boolean
}

const current = new Dynamic<Origin | undefined>(undefined)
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
export function calledBy<T>(verb: (...args: never[]) => unknown, write: () => T): T {
  return tracing && !current.value ? current.with({ via: 'call', site: captureCallSite(verb) }, write) : write()
}
