import { inspect } from 'node:util'
import type { CallSite } from '../errors/call-site'
import { Dynamic } from '../errors/interrupts'
import { printable } from '../errors/printable'
import { NoWindowError, RunEnded } from '../errors/teeter-error'
import { programScope, type Scope } from './scope'

/** A piece of user code that Teeter calls. */
export interface Activity {
  /** Whose code it is. It runs in this scope. */
  readonly scope: Scope
  /** Completes "Error in ...": `the action listener of button#go`. Called only when needed. */
  describe(): string
  /** Where it was handed to Teeter, for a thrown value that has no stack. */
  readonly site?: CallSite | undefined
}

export interface Problem {
  readonly error: unknown
  readonly activity: Activity
  /** A sentence on what else may be the cause. */
  readonly hint?: string | undefined
}

export type ProblemReporter = (problem: Problem) => void

/** Makes a text of several lines safe for the terminal. */
export function printableLines(text: string): string {
  return text
    .split(/\r?\n/)
    .map((line) => printable(line.replaceAll('\t', '  ')))
    .join('\n')
}

/** Whatever was thrown, even if looking at it throws. */
export function inspectThrown(error: unknown): string {
  try {
    return inspect(error)
  } catch {
    return 'a value that cannot be shown'
  }
}

let last = { text: '', count: 0 }

/** The default reporter, for a plain Node program: it prints the whole stack. Repeats are noted at 10, 100, 1000... */
function reportToConsole({ error, activity }: Problem): void {
  const heading = `Error in ${activity.describe()}`
  const isFatal = error instanceof NoWindowError
  if (isFatal) process.exitCode ||= 1
  const text = printableLines(`${heading}: ${isFatal ? error.message : inspectThrown(error)}`)
  last = { text, count: text === last.text ? last.count + 1 : 1 }
  if (last.count === 1) console.error(text)
  else if (/^10+$/.test(String(last.count))) console.error(printable(`${heading} (${last.count} times)`))
}

let reporter: ProblemReporter = reportToConsole
const reporting = new Dynamic(false)

/** Never throws. What the reporter does belongs to no run, so it outlasts the one that failed. */
export function reportProblem(problem: Problem): void {
  if (problem.error instanceof RunEnded) return
  // Showing a problem may cause another, which must not be shown the same way.
  const report = reporting.value ? reportToConsole : reporter
  reporting.with(true, () => {
    try {
      programScope.run(() => report(problem))
    } catch (failure) {
      console.error(printableLines(`${inspectThrown(problem.error)}\nReporting it failed: ${inspectThrown(failure)}`))
    }
  })
}

/** Returns the reporter that it replaces. */
export function setProblemReporter(next: ProblemReporter): ProblemReporter {
  const previous = reporter
  reporter = next
  return previous
}
