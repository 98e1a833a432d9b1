import { Dynamic } from '../errors/interrupts'
import { type Activity, reportProblem } from './problems'
import { nextTurn } from './replay'
import { Call, currentScope, type Scope } from './scope'

/** What `guard` returns for code that threw. */
export const FAILED: unique symbol = Symbol('failed')

const running = new Dynamic<Activity | undefined>(undefined)
let caller: Scope | undefined

/** The innermost user code that `guard` is calling, and the scope of the code at the bottom of the stack. */
export function runningCode(): { activity: Activity | undefined; scope: Scope } {
  return { activity: running.value, scope: (running.value && caller) ?? currentScope() }
}

/** Calls user code in its owner's scope. A throw or a rejection is reported, and Teeter goes on. */
export function guard<T>(activity: Activity, code: () => T): T | typeof FAILED {
  const outer = running.value
  if (!outer) {
    caller = currentScope()
    nextTurn()
  }
  running.value = activity
  try {
    const result = new Call(activity.scope, 'callback').run(code)
    if (result instanceof Promise) result.catch((error: unknown) => reportProblem({ error, activity }))
    return result
  } catch (error) {
    reportProblem({ error, activity })
    return FAILED
  } finally {
    running.value = outer
    if (!outer) {
      caller = undefined
      nextTurn()
    }
  }
}
