import { spawn } from 'node:child_process'

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

/** A failure that the user can mend. Its message says how. */
export class SetupError extends Error {}

/** Set-up speaks on stderr, since stdout may be carrying a program's values. */
export function say(message: string): void {
  process.stderr.write(`teeter: ${message}\n`)
}

/** Runs a slow command under a line that shows it is alive. Its output is shown only if it fails. */
export async function runStep(title: string, [command, args]: [string, string[]], cwd: string): Promise<void> {
  const started = Date.now()
  process.stderr.write(`teeter: ${title} `)
  const dots = setInterval(() => process.stderr.write('.'), 1000)
  const child = spawn(command, args, { cwd, stdio: ['ignore', 'pipe', 'pipe'] })
  const output: string[] = []
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => output.push(String(chunk)))
  child.on('error', (error) => output.push(error.message))
  // Being stopped fails the step, so that no compiler or half-built folder is left behind.
  const stop = (): boolean => child.kill()
  for (const signal of STOP_SIGNALS) process.on(signal, stop)
  const status = await new Promise((resolve) => child.on('close', resolve))
  for (const signal of STOP_SIGNALS) process.off(signal, stop)
  clearInterval(dots)
  process.stderr.write(status === 0 ? ` done in ${Math.ceil((Date.now() - started) / 1000)} s\n` : ' failed\n')
  if (child.killed) throw new SetupError('set-up was stopped')
  if (status !== 0)
    throw new SetupError(`${title} failed:\n${output.join('').trim().split('\n').slice(-25).join('\n')}`)
}
