import type { SourceLocation } from '../compile/positions'

export interface CurrentProblem {
  readonly message: string
  /** Where in the user's code it arose, innermost first. */
  readonly frames: readonly SourceLocation[]
}

let current: readonly CurrentProblem[] = []
const listeners = new Set<() => void>()

/** The errors that users' windows show, oldest first. */
export function currentProblems(): readonly CurrentProblem[] {
  return current
}

export function setCurrentProblems(problems: readonly CurrentProblem[]): void {
  current = problems
  for (const listener of listeners) listener()
}

/** Returns the remover. */
export function onProblemsChanged(listener: () => void): () => void {
  listeners.add(listener)
  return () => listeners.delete(listener)
}
