import { clearTimeout, setImmediate, setTimeout } from 'node:timers'
import { printable } from '../../runtime/errors/printable'
import type { Problem } from '../../runtime/journal/problems'
import { programScope, type Scope } from '../../runtime/journal/scope'
import { type CurrentProblem, setCurrentProblems } from './current-problems'
import { describeError, type ErrorDescription, formatDescription } from './format'
import { userFrames } from './locate'
import { print, styled } from './output'
import { showProblems } from './panel/show-problems'

interface Entry extends ErrorDescription, CurrentProblem {
  readonly heading: string
  scope: Scope
  count: number
  /** Set while repeats are only counted. */
  quiet: NodeJS.Timeout | undefined
}

const MAX_ENTRIES = 50
const FIRST_QUIET_MS = 1000

/** The current problems, oldest first. */
const entries = new Map<string, Entry>()
let reported = 0
let windowIsStale = false
let mayOpenWindow = false

/** From now on, problems open their own window if there is no other. This suits a user who will fix and save. */
export function openWindowForProblems(): void {
  mayOpenWindow = true
}

function updateWindow(): void {
  if (windowIsStale) return
  windowIsStale = true
  // A problem may come in the middle of a layout or a paint, when the tree must not change.
  programScope.run(() =>
    setImmediate(() => {
      windowIsStale = false
      const current = [...entries.values()].filter(({ scope }) => scope.kind !== 'script' || scope.status !== 'ended')
      showProblems(current, { mayOpenWindow })
      setCurrentProblems(current)
    }),
  )
}

/** Prints the count now, and again at growing intervals for as long as it rises. */
function tellCount(entry: Entry, wait: number): void {
  const { heading, place, count } = entry
  print(styled('red', `${heading}${place ? ` at ${place}` : ''}, again (${count} times)`), 'stderr')
  updateWindow()
  keepQuiet(entry, wait)
}

function keepQuiet(entry: Entry, wait: number): void {
  const told = entry.count
  entry.quiet = setTimeout(() => {
    entry.quiet = undefined
    if (entry.count > told) tellCount(entry, wait * 4)
  }, wait).unref()
}

function remove(key: string): void {
  clearTimeout(entries.get(key)?.quiet)
  entries.delete(key)
}

/** Shows a problem in the terminal and in the window. A repeat of a current problem is only counted. */
export function postProblem(
  { error, activity, hint }: Problem,
  heading: string = `Error in ${activity.describe()}`,
): void {
  reported++
  const { scope, site } = activity
  const described = describeError(error, site)
  const description = hint ? { ...described, message: `${described.message}\n${printable(hint)}` } : described
  // `Failed on row 7` and `Failed on row 8` from one line are one problem, whatever the widget's text is by then.
  const key = [heading.replace(/ ".*"/, ''), description.place, description.message.replace(/\d+/g, '0')].join('\n')
  const known = entries.get(key)
  if (known) {
    known.count++
    known.scope = scope
    if (!known.quiet) tellCount(known, FIRST_QUIET_MS)
    return
  }
  const frames = [...userFrames(error), ...userFrames(site)]
  const entry: Entry = { ...description, frames, heading: printable(heading), scope, count: 1, quiet: undefined }
  if (entries.size >= MAX_ENTRIES) remove(entries.keys().next().value!)
  entries.set(key, entry)
  print(formatDescription(entry, heading), 'stderr')
  keepQuiet(entry, FIRST_QUIET_MS)
  updateWindow()
}

/** Removes the problems whose scope `isPast`. If one happens again, it is printed in full again. */
export function clearProblems(isPast: (scope: Scope) => boolean): void {
  const past = [...entries].filter(([, { scope }]) => isPast(scope))
  for (const [key] of past) remove(key)
  if (past.length > 0) updateWindow()
}

/** How many problems there have been in all. */
export function problemCount(): number {
  return reported
}
