import { registeredFrames } from '../compile/code-registry'
import { CompileError } from '../compile/compile-error'
import { offsetAt, positionAt, type SourceLocation } from '../compile/positions'
import { Interrupted } from '../watchdog/interrupted'

/** The name in `x is not defined`. */
export function undefinedName(error: unknown): string | undefined {
  return error instanceof ReferenceError
    ? /^([\p{ID_Continue}$]+) is not defined$/u.exec(error.message)?.[1]
    : undefined
}

/** For a call of an unknown function V8 gives the place of whatever ran just before, which may be lines away. */
function nextUse(name: string, from: SourceLocation): SourceLocation {
  const word = new RegExp(`(?<![\\p{ID_Continue}$.'"])${name.replaceAll('$', '\\$')}(?![\\p{ID_Continue}$])`, 'gu')
  const start = offsetAt(from.source, from)
  const uses = [...from.source.matchAll(word)].filter(({ index }) => index >= start)
  const call = uses.find(({ index }) => index === start || /^!?\(/.test(from.source.slice(index + name.length)))
  return call ? { ...from, ...positionAt(from.source, call.index) } : from
}

/** Where in the user's code an error arose or a call site lies, innermost first. */
export function userFrames(errorOrSite: unknown): SourceLocation[] {
  try {
    if (errorOrSite instanceof CompileError) return [errorOrSite.location]
    if (errorOrSite instanceof Interrupted) return [...errorOrSite.frames]
    const frames = typeof errorOrSite === 'object' && errorOrSite !== null ? registeredFrames(errorOrSite) : []
    const name = undefinedName(errorOrSite)
    return name && frames[0] ? frames.with(0, nextUse(name, frames[0])) : frames
  } catch {
    // Anything can be thrown, even a proxy that throws when looked at.
    return []
  }
}
