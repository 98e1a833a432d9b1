import { setImmediate } from 'node:timers'
import { Dynamic } from '../errors/interrupts'
import { programScope } from '../journal/scope'

export type Step = () => unknown

/** The remaining steps of each running `runSteps`: innermost call first, and each list in reverse order. */
const remaining = new Dynamic<readonly Step[][]>([], (lists) => {
  const rest = lists.flatMap((steps) => steps.toReversed())
  if (rest.length > 0) programScope.run(() => setImmediate(runSteps, rest))
})

/** Runs the steps in order. If one is interrupted in the user's endless loop, the rest still run. */
export function runSteps(steps: readonly Step[]): void {
  const left = steps.toReversed()
  remaining.with([left, ...remaining.value], () => {
    for (let step = left.pop(); step; step = left.pop()) step()
  })
}
