import { reportProblem, setProblemReporter } from '../../runtime/journal/problems'
import { currentScope } from '../../runtime/journal/scope'
import { postProblem } from '../report/board'
import { installOwnership } from '../scripts/ownership/install'
import { startWatchdog, type WatchdogOptions } from '../watchdog/watchdog'

function survive(event: 'uncaughtException' | 'unhandledRejection', what: string): void {
  process.on(event, (error: unknown) =>
    reportProblem({ error, activity: { scope: currentScope(), describe: () => what } }),
  )
}

/** Sets the process up so that a mistake in the user's code cannot crash or freeze it. Returns whether a watchdog runs. */
export function prepareProcess(watchdog: WatchdogOptions): boolean {
  installOwnership()
  setProblemReporter(postProblem)
  survive('uncaughtException', 'a callback')
  survive('unhandledRejection', 'a promise that nothing awaited')
  return (watchdog.keyboard || Number.isFinite(watchdog.timeLimit)) && startWatchdog(watchdog)
}

/** Scripts see their arguments as they would under `node script.js`. */
export function passArguments(script: string | undefined, rest: readonly string[]): void {
  process.argv.splice(1, Infinity, script ?? process.argv[1] ?? 'teeter', ...rest)
}
