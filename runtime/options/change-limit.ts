import { onInterrupt } from '../errors/interrupts'
import { reportProblem } from '../errors/problems'
import { TeeterError } from '../errors/teeter-error'
import { currentScope } from '../journal/scope'
import { LIMITS } from '../limits'

let depth = 0
let runaway = false

onInterrupt(() => {
  depth = 0
  runaway = false
})

/** Announces a change, unless changes have been causing changes for so long that they will never settle. */
export function withinChangeLimit(what: string, announce: () => void): void {
  // Each level may have more listeners to call, so all stay silent until the stack has unwound.
  if (runaway) return
  if (depth >= LIMITS.changeDepth) {
    runaway = true
    const error = new TeeterError(
      `Changes keep causing changes: stopped ${LIMITS.changeDepth} deep. Does a listener or binding change what it follows?`,
    )
    reportProblem({ error, activity: { scope: currentScope(), describe: () => `a change of ${what}` } })
    return
  }
  depth++
  try {
    announce()
  } finally {
    if (--depth === 0) runaway = false
  }
}
