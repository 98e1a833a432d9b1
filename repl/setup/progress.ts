import { spawn } from 'node:child_process'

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
  const status = await new Promise((resolve) => child.on('close', resolve))
  clearInterval(dots)
  process.stderr.write(status === 0 ? ` done in ${Math.ceil((Date.now() - started) / 1000)} s\n` : ' failed\n')
  if (status !== 0)
    throw new SetupError(`${title} failed:\n${output.join('').trim().split('\n').slice(-25).join('\n')}`)
}
