import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process'
import { once } from 'node:events'
import { readdirSync, readFileSync } from 'node:fs'
import { stripVTControlCharacters } from 'node:util'

const PATIENCE_MS = 30_000

/** A command line. */
export type Command = readonly string[]

export interface Place {
  readonly cwd: string
  readonly env: NodeJS.ProcessEnv
}

const running = new Set<Program>()
process.once('exit', () => {
  for (const program of running) program.kill()
})

/** The same command in a terminal, which `script` provides. */
export function inTerminal(command: Command): Command {
  const quoted = command.map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(' ')
  return ['script', '--quiet', '--flush', '--command', `stty cols 120 rows 40; exec ${quoted}`, '/dev/null']
}

/** A program under measurement, seen from outside. */
export class Program {
  private readonly child: ChildProcessWithoutNullStreams
  private readonly closed: Promise<unknown>
  private unread = ''

  constructor([command, ...args]: Command, place: Place) {
    this.child = spawn(command!, args, { ...place, detached: true })
    this.closed = once(this.child, 'close').finally(() => running.delete(this))
    running.add(this)
    for (const stream of [this.child.stdout, this.child.stderr]) {
      stream.setEncoding('utf8').on('data', (text: string) => {
        this.unread += text
        this.child.emit('output')
      })
    }
  }

  /** In megabytes. */
  get residentMemory(): number {
    return Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${this.child.pid}/status`, 'utf8'))![1]) / 1024
  }

  /** The milliseconds that all its threads have run for. */
  get processorTime(): number {
    const tasks = `/proc/${this.child.pid}/task`
    const ran = (task: string): number => Number.parseInt(readFileSync(`${tasks}/${task}/schedstat`, 'utf8'), 10)
    return readdirSync(tasks).reduce((sum, task) => sum + ran(task) / 1e6, 0)
  }

  type(text: string): void {
    this.child.stdin.write(text)
  }

  /** Waits for output that matches, and forgets all that was printed up to then. */
  async prints(pattern: RegExp): Promise<void> {
    const signal = AbortSignal.timeout(PATIENCE_MS)
    while (!pattern.test(stripVTControlCharacters(this.unread))) {
      await once(this.child, 'output', { signal }).catch(() => {
        throw new Error(`The program never printed ${pattern}, but:\n${this.unread}`)
      })
    }
    this.unread = ''
  }

  /** Waits for it to end by itself. */
  async output(): Promise<string> {
    await this.closed
    if (this.child.exitCode !== 0) throw new Error(`The program failed:\n${this.unread}`)
    return this.unread
  }

  kill(): void {
    if (this.child.exitCode === null && this.child.signalCode === null) process.kill(-this.child.pid!, 'SIGKILL')
  }

  async stop(): Promise<void> {
    this.kill()
    await this.closed
  }
}
