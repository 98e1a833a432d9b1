import { spawn } from 'node:child_process'
import { join } from 'node:path'

export interface Failure {
  readonly program: string
  readonly cause: string
}

const CHILD = ['--import', 'tsx', join(__dirname, 'child.ts')]

/** Resolves with how many programs ended, and with why the next did not. */
function runUntilFailure(programs: string[], patienceMs: number, command: string[]): Promise<[number, string]> {
  const child = spawn(process.execPath, command, { env: { ...process.env, RUST_BACKTRACE: '0' } })
  let [lines, said] = [0, '']
  let timer: NodeJS.Timeout | undefined
  child.stdin.end(JSON.stringify(programs))
  child.stderr.on('data', (text) => {
    said += text
  })
  child.stdout.on('data', (text) => {
    lines += text.length
    clearTimeout(timer)
    timer = setTimeout(() => child.kill('SIGKILL'), patienceMs)
  })
  return new Promise((resolve) =>
    child.on('close', (status, signal) => {
      clearTimeout(timer)
      resolve([Math.max(0, lines - 1), `${signal === 'SIGKILL' ? 'hang' : (signal ?? status)} ${said.slice(-600)}`])
    }),
  )
}

/** The programs that abort or hang a process. They run in a child, which starts again after each failure. */
export async function failuresOf(programs: string[], patienceMs = 60_000, command = CHILD): Promise<Failure[]> {
  const failures: Failure[] = []
  for (let rest = programs; rest.length > 0; ) {
    const [ended, cause] = await runUntilFailure(rest, patienceMs, command)
    if (ended < rest.length) failures.push({ program: rest[ended], cause })
    rest = rest.slice(ended + 1)
  }
  return failures
}
