/** A stack captured for later. V8 formats it only when `stack` is read. */
export interface CallSite {
  readonly stack?: string
}

/** Remembers who called `boundary`. */
export function captureCallSite(boundary: (...args: never[]) => unknown): CallSite {
  const site: CallSite = {}
  Error.captureStackTrace(site, boundary)
  return site
}
