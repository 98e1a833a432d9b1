import type { SourceLocation } from '../compile/positions'
import { userFrames } from '../report/locate'
import { PROBE_KEY } from './protocol'

/** How long to wait for a moment in the user's own code, and after that for any moment outside Node's code. */
const OWN_CODE_MS = 200
const OUTSIDE_NODE_MS = 1000

/** What the probe has interrupted: the user's frames, and the stack's lines down to the first of them. */
export function stackBelowProbe(): { frames: SourceLocation[]; calls: string[] } {
  const limit = Error.stackTraceLimit
  Error.stackTraceLimit = 200
  const here = new Error()
  Error.stackTraceLimit = limit
  const frames = userFrames(here)
  const lines = String(here.stack).split('\n')
  const below = lines.slice(lines.findIndex((line) => line.includes(`at ${PROBE_KEY}`)) + 1)
  const own = frames[0] ? below.findIndex((line) => line.includes(`${frames[0]!.file}:`)) : -1
  return { frames, calls: own < 0 ? below : below.slice(0, own) }
}

/**
 * A loop that logs or adds widgets spends most of its time in a stream's or the tree's bookkeeping, and stopping it
 * there would leave that half done. So the probe is repeated, and accepts more places the longer it has `waited`.
 */
export function isSafeToStop(calls: readonly string[], waited: number): boolean {
  if (waited < OWN_CODE_MS) return calls.length === 0
  if (waited < OUTSIDE_NODE_MS) return !calls.some((line) => /[ (]node:/.test(line))
  // The event loop could not be repaired after a stop inside one of these.
  return !calls
    .slice(0, 8)
    .some((line) => /node:internal\/(async|promise)_hooks/.test(line) && !/Trampoline/.test(line))
}
