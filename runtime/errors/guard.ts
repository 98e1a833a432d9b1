import { type Activity, reportProblem } from './problems'

/** What `guard` returns for code that threw. */
export const FAILED: unique symbol = Symbol('failed')

/** Calls user code in its owner's scope. A throw or a rejection is reported, and Teeter goes on. */
export function guard<T>(activity: Activity, code: () => T): T | typeof FAILED {
  try {
    const result = activity.scope.run(code)
    if (result instanceof Promise) result.catch((error: unknown) => reportProblem({ error, activity }))
    return result
  } catch (error) {
    reportProblem({ error, activity })
    return FAILED
  }
}
