import { type ChildProcessWithoutNullStreams, execFileSync, type SpawnOptions, spawn } from 'node:child_process'
import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { until } from './until'

export const ROOT = join(__dirname, '..', '..')
/** The command line of the real program. It builds itself first if the source has changed. */
export const TEETER = [process.execPath, join(ROOT, 'bin', 'teeter.js')]

const scratchFolders: string[] = []
process.once('exit', () => {
  for (const folder of scratchFolders) rmSync(folder, { recursive: true, force: true })
})

/** An empty folder that is removed when the test file ends. */
export function scratchFolder(): string {
  scratchFolders.push(realpathSync(mkdtempSync(join(tmpdir(), 'teeter-e2e-'))))
  return scratchFolders.at(-1)
}

/** A program whose input and output are pipes. */
export class Program {
  stdout = ''
  stderr = ''
  readonly child: ChildProcessWithoutNullStreams
  /** Its exit status. */
  readonly ended: Promise<number | null>

  constructor([command, ...args]: string[], options: SpawnOptions) {
    // A group of its own lets `stop` reach the program behind npx or npm.
    this.child = spawn(command, args, { ...options, stdio: 'pipe', detached: true })
    for (const name of ['stdout', 'stderr']) {
      this.child[name].setEncoding('utf8').on('data', (text) => {
        this[name] += text
      })
    }
    this.ended = new Promise((resolve, reject) => this.child.on('close', resolve).on('error', reject))
  }

  enter(entry: string): void {
    this.child.stdin.write(`${entry}\n`)
  }

  /** Waits for output on either stream. */
  prints(pattern: RegExp): Promise<RegExpMatchArray> {
    const output = () => this.stdout + this.stderr
    return until(
      () => `${pattern} in:\n${output()}`,
      () => output().match(pattern),
    )
  }

  /** Ends its input and waits for it to end. */
  async finish(): Promise<{ status: number | null; stdout: string; stderr: string }> {
    this.child.stdin.end()
    return { status: await this.ended, stdout: this.stdout, stderr: this.stderr }
  }

  async stop(): Promise<void> {
    if (this.child.exitCode === null && this.child.signalCode === null) process.kill(-this.child.pid, 'SIGKILL')
    await this.ended
  }
}

/** A program in a terminal, which a tmux server of its own provides. */
export class Terminal {
  private readonly socket = join(scratchFolder(), 'tmux')

  constructor(
    command: string[],
    private readonly options: { cwd: string; env: NodeJS.ProcessEnv },
  ) {
    const reporting = ['sh', '-c', 'trap : INT; "$@"; echo "[exit $?]"; read _', 'sh', ...command]
    this.tmux('-f', '/dev/null', 'new-session', '-d', '-x', '160', '-y', '50', ...reporting)
  }

  /** All that it has shown. When the program has ended, the last line is `[exit STATUS]`. */
  get text(): string {
    return this.tmux('capture-pane', '-p', '-J', '-S', '-').trimEnd()
  }

  /** Types an entry once the prompt is waiting for one. */
  async enter(entry: string): Promise<void> {
    await this.prints(/>$/)
    const before = this.text
    this.tmux('send-keys', '-l', '--', entry)
    await until('the entry to be echoed', () => this.text !== before)
    this.press('Enter')
  }

  /** Takes tmux's names, such as `C-d`. */
  press(...keys: string[]): void {
    this.tmux('send-keys', ...keys)
  }

  prints(pattern: RegExp): Promise<RegExpMatchArray> {
    return until(
      () => `${pattern} in:\n${this.text}`,
      () => this.text.match(pattern),
    )
  }

  stop(): void {
    this.tmux('kill-server')
  }

  tmux(...args: string[]): string {
    return execFileSync('tmux', ['-u', '-S', this.socket, ...args], { ...this.options, encoding: 'utf8' })
  }
}
