import { spawnSync } from 'node:child_process'
import { installation } from '../installation'

const PATIENCE_MS = 30_000

export interface Probed {
  /** The first line of the value, if there was one. */
  readonly value?: string
  /** Why there was none. */
  readonly fault?: string
  /** What native code printed along the way. */
  readonly stderr: string
}

/** The value of `expression`, which may await, in a process of its own, where a native crash harms nothing. */
export function probe(expression: string, env: NodeJS.ProcessEnv = {}): Probed {
  const end = (status: number, text: string): string => `{ fs.writeSync(1, ${text} + '\\n'); process.exit(${status}) }`
  const script = `(async () => (${expression}))().then((value) => ${end(0, 'value')}, (e) => ${end(1, 'e.message')})`
  const { status, signal, stdout, stderr, error } = spawnSync(process.execPath, ['-e', script], {
    cwd: installation().root,
    env: { ...process.env, ...env },
    encoding: 'utf8',
    timeout: PATIENCE_MS,
    killSignal: 'SIGKILL',
  })
  if (error) return { fault: signal ? `it hung for ${PATIENCE_MS / 1000} s` : error.message, stderr: stderr ?? '' }
  const line = stdout.trim().split('\n')[0]
  return status === 0 ? { value: line, stderr } : { fault: line || `it crashed (${signal ?? status})`, stderr }
}
