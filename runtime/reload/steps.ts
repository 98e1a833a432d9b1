import { setImmediate } from 'node:timers'
import { onInterrupt } from '../errors/interrupts'
import { programScope } from '../journal/scope'

export type Step = () => unknown

/** What is left of each `runSteps` under way, outermost first. */
const unfinished: Step[][] = []

onInterrupt(() => {
  const rest = unfinished
    .splice(0)
    .reverse()
    .flatMap((steps) => steps.toReversed())
  if (rest.length > 0) programScope.run(() => setImmediate(runSteps, rest))
})

/** Takes the steps in order. If one is stopped in an endless loop of the user's, the others are still taken. */
export function runSteps(steps: readonly Step[]): void {
  const left = steps.toReversed()
  unfinished.push(left)
  try {
    for (let step = left.pop(); step; step = left.pop()) step()
  } finally {
    unfinished.pop()
  }
}
