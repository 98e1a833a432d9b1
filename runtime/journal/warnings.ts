import { type CallSite, captureCallSite } from '../errors/call-site'
import { printable } from '../errors/printable'
import { currentScope, programScope, type Scope } from './scope'

/** Enough stack frames to reach the user's from the innermost of Teeter's. */
const FRAMES = 60

const told = new WeakMap<Scope, Set<string>>()
let locate: (site: CallSite) => string | undefined = () => undefined
let ending = false

/** `locator` gives the user's file and line in a stack. */
export function setSiteLocator(locator: typeof locate): void {
  locate = locator
}

/** ` at app.ts:3:7`, or nothing where the site is in none of the user's files. */
export function atSite(site: CallSite | undefined): string {
  const place = site && locate(site)
  return place ? ` at ${place}` : ''
}

/** From now on, runs end because the process is exiting. Nothing is resumed for them and no warnings are printed. */
export function beginExit(): void {
  ending = true
}

export function isExiting(): boolean {
  return ending
}

/** Prints a warning, once for each scope. */
export function warn(message: string, scope: Scope = currentScope()): void {
  const known = told.get(scope) ?? new Set()
  if (ending || known.has(message)) return
  told.set(scope, known.add(message))
  programScope.run(() => console.warn(printable(message)))
}

export function whyOver(scope: Scope): string {
  if (scope.kind === 'prompt') return 'its entry was undone or has failed'
  return scope.successor ? 'a save has replaced its run' : 'its run has ended'
}

/** Warns, once for each line of user code, that `what` it asked for did not happen. */
export function warnDropped(what: string, why: string): void {
  warn(`Dropped ${what}${atSite(captureCallSite(warnDropped, FRAMES))}: ${why}.`)
}

/** The same for code that has outlived its scope. */
export function warnLate(what: string): void {
  const scope = currentScope()
  const remedy = scope.successor
    ? '. After a save, only a listener that was under way can write, and only to state()'
    : ''
  warnDropped(what, whyOver(scope) + remedy)
}
