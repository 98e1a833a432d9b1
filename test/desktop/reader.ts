import { join } from 'node:path'
import { createInterface } from 'node:readline'
import type { Program } from '../e2e/program'
import { until } from '../e2e/until'
import type { DesktopSession } from './desktop-session'

/** A pyatspi client in a desktop session. It takes Python expressions, with the functions of `reader.py`. */
export class Reader {
  readonly program: Program
  private readonly answers: AsyncIterator<string>

  constructor(session: DesktopSession) {
    this.program = session.run(['/usr/bin/python3', join(__dirname, 'reader.py')])
    this.answers = createInterface(this.program.child.stdout)[Symbol.asyncIterator]()
  }

  async ask(expression: string) {
    this.program.enter(JSON.stringify(expression))
    const line = await this.answers.next()
    const { value, error } = line.done ? { value: null, error: this.program.stderr } : JSON.parse(line.value)
    if (error !== undefined) throw new Error(`${expression}: ${error}`)
    return value
  }

  /** Tries each expression in turn until it is true. */
  async follow(...steps: string[]): Promise<void> {
    for (const step of steps) await until(step, () => this.ask(step), 15_000)
  }
}
