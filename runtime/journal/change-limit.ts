import { Dynamic, DynamicSet } from '../errors/interrupts'
import { TeeterError } from '../errors/teeter-error'
import { LIMITS } from '../limits'
import { reportProblem } from './problems'
import { currentScope } from './scope'

const depth = new Dynamic(0)
const runaway = new Dynamic(false)
const waiting = new DynamicSet<() => void>()

function stopRunaway(what: string): void {
  runaway.value = true
  const error = new TeeterError(
    `Changes keep causing changes: stopped ${LIMITS.changeDepth} deep. Does a listener or binding change what it follows?`,
  )
  reportProblem({ error, activity: { scope: currentScope(), describe: () => `a change of ${what}` } })
}

function runWaiting(what: string): void {
  for (let round = 0; waiting.size > 0 && !runaway.value; round++) {
    const due = [...waiting]
    waiting.clear()
    if (round >= LIMITS.changeDepth) stopRunaway(what)
    else for (const act of due) act()
  }
  waiting.clear()
}

/** Announces a change, unless changes have been triggering each other for too many levels. */
export function withinChangeLimit(what: string, announce: () => void): void {
  // Each level may have more listeners to call, so none is called until the stack has unwound.
  if (runaway.value) return
  const outer = depth.value
  if (outer >= LIMITS.changeDepth) {
    stopRunaway(what)
    return
  }
  depth.value = outer + 1
  try {
    announce()
    if (outer === 0 && waiting.size > 0) runWaiting(what)
  } finally {
    depth.value = outer
    if (outer === 0) runaway.value = false
  }
}

/** Calls `act` once, after all direct effects of the change being announced, or now if there is no such change. */
export function whenSettled(act: () => void): void {
  if (depth.value > 0) waiting.add(act)
  else withinChangeLimit('a computed value', act)
}
