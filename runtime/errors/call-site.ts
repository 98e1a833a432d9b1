/** A stack captured for later. V8 formats it only when `stack` is read. */
export interface CallSite {
  readonly stack?: string
}

/** Enough to get past Teeter's own frames. Each one costs time, and sites are captured often. */
const FRAMES = 10

/** Remembers who called `boundary`. */
export function captureCallSite(boundary: (...args: never[]) => unknown, frames: number = FRAMES): CallSite {
  const site: CallSite = {}
  const limit = Error.stackTraceLimit
  Error.stackTraceLimit = frames
  Error.captureStackTrace(site, boundary)
  Error.stackTraceLimit = limit
  return site
}
