import { registeredFrames } from '../compile/code-registry'
import { CompileError } from '../compile/compile-error'
import type { SourceLocation } from '../compile/positions'
import { Interrupted } from '../watchdog/interrupted'

/** Where in the user's code an error arose or a call site lies, innermost first. */
export function userFrames(errorOrSite: unknown): SourceLocation[] {
  try {
    if (errorOrSite instanceof CompileError) return [errorOrSite.location]
    if (errorOrSite instanceof Interrupted) return [...errorOrSite.frames]
    return typeof errorOrSite === 'object' && errorOrSite !== null ? registeredFrames(errorOrSite) : []
  } catch {
    // Anything can be thrown, even a proxy that throws when looked at.
    return []
  }
}
