import type { Scope } from '../journal/scope'
import type { CallSite } from './call-site'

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
}

export type ProblemReporter = (problem: Problem) => void

let reporter: ProblemReporter = ({ error, activity }) => console.error(`Error in ${activity.describe()}:`, error)

export function reportProblem(problem: Problem): void {
  reporter(problem)
}

/** Returns the reporter that it replaces. */
export function setProblemReporter(next: ProblemReporter): ProblemReporter {
  const previous = reporter
  reporter = next
  return previous
}
