import { onInterrupt } from '../errors/interrupts'
import { TeeterError } from '../errors/teeter-error'
import { LIMITS } from '../limits'
import { reportProblem } from './problems'
import { currentScope } from './scope'

let depth = 0
let runaway = false
let waiting = new Set<() => void>()

onInterrupt(() => {
  depth = 0
  runaway = false
  waiting = new Set()
})

function stopRunaway(what: string): void {
  runaway = true
  const error = new TeeterError(
    `Changes keep causing changes: stopped ${LIMITS.changeDepth} deep. Does a listener or binding change what it follows?`,
  )
  reportProblem({ error, activity: { scope: currentScope(), describe: () => `a change of ${what}` } })
}

function runWaiting(what: string): void {
  for (let round = 0; waiting.size > 0 && !runaway; round++) {
    const due = waiting
    waiting = new Set()
    if (round >= LIMITS.changeDepth) stopRunaway(what)
    else for (const act of due) act()
  }
  waiting.clear()
}

/** Announces a change, unless changes have been causing changes for so long that they will never settle. */
export function withinChangeLimit(what: string, announce: () => void): void {
  // Each level may have more listeners to call, so all stay silent until the stack has unwound.
  if (runaway) return
  if (depth >= LIMITS.changeDepth) {
    stopRunaway(what)
    return
  }
  depth++
  try {
    announce()
    if (depth === 1 && waiting.size > 0) runWaiting(what)
  } finally {
    if (--depth === 0) runaway = false
  }
}

/** Calls `act` once, when the change being announced has had all its direct effects. With none under way, now. */
export function whenSettled(act: () => void): void {
  if (depth > 0) waiting.add(act)
  else withinChangeLimit('a computed value', act)
}
