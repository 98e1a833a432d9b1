import { intercept } from '../output'
import type { Display } from './screen'

const MARK_PASTES = '\x1b[?2004h'
const STOP_MARKING_PASTES = '\x1b[?2004l'

/** The real terminal: raw keys in, our drawing out, and left as it was found. */
export class Tty implements Display {
  private readonly send = process.stdout.write.bind(process.stdout)
  private restores: Array<() => void> = []

  /** `print` gets what anyone else writes to the terminal. */
  constructor(private readonly print: (text: string) => void) {}

  get columns(): number {
    return process.stdout.columns || 80
  }

  get rows(): number {
    return process.stdout.rows || 24
  }

  write(text: string): void {
    if (text) this.send(text)
  }

  take(): void {
    const divert = (text: string): boolean => {
      this.print(text)
      return true
    }
    this.restores = (['stdout', 'stderr'] as const)
      .filter((name) => process[name].isTTY)
      .map((name) => intercept(name, divert))
    process.stdin.setRawMode(true)
    this.write(MARK_PASTES)
  }

  release(): void {
    if (this.restores.length === 0) return
    for (const restore of this.restores.splice(0)) restore()
    this.write(STOP_MARKING_PASTES)
    process.stdin.setRawMode(false)
  }

  /** Does what Ctrl-Z would outside raw mode. It returns when the job is continued. */
  suspend(): void {
    if (process.platform === 'win32') return
    this.release()
    process.kill(0, 'SIGTSTP')
    this.take()
  }
}
