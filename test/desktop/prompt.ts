import { isDeepStrictEqual } from 'node:util'
import { type Program, TEETER } from '../e2e/program'
import { until } from '../e2e/until'
import type { DesktopSession } from './desktop-session'

/** Teeter's prompt on a test's desktop, which can be asked what its widgets hold. */
export class Prompt {
  readonly program: Program
  private questions = 0

  constructor(session: DesktopSession, args: string[] = [], env: NodeJS.ProcessEnv = {}) {
    this.program = session.run([...TEETER, ...args], env)
  }

  /** The value of an expression, through JSON. */
  async ask(expression: string) {
    const mark = `answer ${++this.questions}:`
    this.program.enter(`console.log('${mark}', JSON.stringify([${expression}]))`)
    const [, json] = await this.program.prints(new RegExp(`${mark} (.*)\\n`))
    return JSON.parse(json)[0]
  }

  /** Makes an entry, and waits until it has run. */
  async enter(entry: string): Promise<void> {
    this.program.enter(entry)
    await this.ask('0')
  }

  /** Waits until an expression has this value. */
  async gives(expression: string, wanted: unknown): Promise<void> {
    let last: unknown
    await until(
      () => `${expression} to be ${JSON.stringify(wanted)}, and not ${JSON.stringify(last)}`,
      async () => {
        last = await this.ask(expression)
        return isDeepStrictEqual(last, wanted)
      },
    )
  }
}
