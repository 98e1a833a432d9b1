import { spawn } from 'node:child_process'
import { TeeterError } from '../../runtime/errors/teeter-error'

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

/** A failure that the user can mend. Its message says how. */
export class SetupError extends TeeterError {}

/** Set-up speaks on stderr, since stdout may be carrying a program's values. */
export function say(message: string): void {
  process.stderr.write(`teeter: ${message}\n`)
}

/** Does slow work under a line that shows it is alive. `stop` aborts when the user ends the program. */
export async function withProgress<T>(title: string, work: (stop: AbortSignal) => Promise<T>): Promise<T> {
  const started = Date.now()
  process.stderr.write(`teeter: ${title} `)
  const dots = setInterval(() => process.stderr.write('.'), 1000)
  // Being stopped fails the step, so that no compiler or half-built folder is left behind.
  const stopping = new AbortController()
  const stop = (): void => stopping.abort()
  for (const signal of STOP_SIGNALS) process.on(signal, stop)
  try {
    const result = await work(stopping.signal)
    stopping.signal.throwIfAborted()
    process.stderr.write(` done in ${Math.ceil((Date.now() - started) / 1000)} s\n`)
    return result
  } catch (error) {
    process.stderr.write(' failed\n')
    throw stopping.signal.aborted ? new SetupError(`stopped while ${title}`) : error
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, stop)
    clearInterval(dots)
  }
}

/** Runs a slow command with progress. Its output is shown only if it fails. */
export function runStep(title: string, [command, args]: [string, string[]], cwd: string): Promise<void> {
  return withProgress(title, async (signal) => {
    const child = spawn(command, args, { cwd, signal, stdio: ['ignore', 'pipe', 'pipe'] })
    const output: string[] = []
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => output.push(String(chunk)))
    child.on('error', (error) => output.push(error.message))
    const status = await new Promise((resolve) => child.on('close', resolve))
    if (status !== 0)
      throw new SetupError(`${title} failed:\n${output.join('').trim().split('\n').slice(-25).join('\n')}`)
  })
}
