import { abbreviate, brief, printable } from '../../runtime/errors/printable'
import { TeeterError } from '../../runtime/errors/teeter-error'
import { prose } from '../lessons/prose'
import type { Command } from '../prompt/commands/command'
import { styled } from '../prompt/palette'
import type { Session } from '../prompt/session'
import { shortPath } from '../report/output'
import { type Mark, Rewinder } from './rewinder'
import type { ReplayScript, Statement } from './statements'

function countIn(argument: string, command: string): number {
  if (argument === 'all') return Infinity
  if (/^([1-9]\d*)?$/.test(argument)) return Number(argument || 1)
  throw new TeeterError(`.${command} takes a number of statements, or all; not ${brief(argument)}.`)
}

function headOf({ code }: Statement): string {
  return abbreviate(printable(code.replace(/\s+/g, ' ')), 60)
}

/** Steps through a script at the prompt, where the teacher can type in between. */
export class Replay {
  private readonly rewinder: Rewinder
  /** The moment before each statement that has been passed. */
  private readonly marks: Mark[] = []

  constructor(
    private readonly session: Session,
    private readonly file: string,
    private readonly script: ReplayScript,
  ) {
    this.rewinder = new Rewinder(session)
    for (const command of this.commands()) session.addCommand(command)
    session.afterSubmit.add((text) => text.trim() !== '' || this.forward(1))
  }

  greet(): void {
    const { length } = this.script.statements
    const title = styled('bold', printable(shortPath(this.file)))
    this.session.print(`${title} has ${length === 1 ? '1 statement' : `${length} statements`}.`)
    this.session.print('Enter runs the next, and .back takes it back. Type whatever you like in between.')
  }

  private get upcoming(): Statement | undefined {
    return this.script.statements[this.marks.length]
  }

  private commands(): Command[] {
    return [
      {
        name: 'next',
        argument: '[count|all]',
        summary: 'Run the next statement, as Enter alone does',
        run: (argument) => this.forward(countIn(argument, 'next')),
      },
      {
        name: 'back',
        argument: '[count|all]',
        summary: 'Take back the last statement, and what was entered after it',
        run: (argument) => this.back(countIn(argument, 'back')),
      },
      { name: 'skip', summary: 'Pass over the next statement', run: () => this.skip() },
      { name: 'step', summary: 'Say which statement is next', run: () => this.sayPlace() },
    ]
  }

  private async forward(count: number): Promise<boolean> {
    if (!this.upcoming) this.sayPlace()
    for (let done = 0; done < count && this.upcoming; done++) if (!(await this.play(this.upcoming))) return false
    return true
  }

  private async play({ code, narration, hoisted }: Statement): Promise<boolean> {
    const { session, file } = this
    const mark = this.rewinder.mark()
    session.note(this.place())
    if (narration) session.print(prose(narration))
    if (hoisted.length > 0) await session.evaluate(hoisted.join('\n'), { file, quiet: true })
    const { ok } = await session.evaluate(code, { file, echo: true })
    if (ok) this.pass(mark)
    else {
      this.rewinder.rewind(mark)
      session.note('Enter tries this statement again, and .skip passes over it.')
    }
    return ok
  }

  private async skip(): Promise<void> {
    const { upcoming } = this
    if (!upcoming) throw new TeeterError('There is no statement left to skip.')
    const mark = this.rewinder.mark()
    // Later statements count on them.
    if (upcoming.hoisted.length > 0) await this.session.evaluate(upcoming.hoisted.join('\n'), { file: this.file })
    this.session.note(`Skipped ${this.place()}: ${headOf(upcoming)}`)
    this.pass(mark)
  }

  private pass(mark: Mark): void {
    this.marks.push(mark)
    if (this.upcoming) return
    if (this.script.epilogue) this.session.print(prose(this.script.epilogue))
    this.sayPlace()
  }

  private back(count: number): void {
    const index = Math.max(0, this.marks.length - count)
    const mark = this.marks[index]
    if (!mark) throw new TeeterError('This is the start of the script.')
    if (!this.rewinder.reaches(mark)) {
      throw new TeeterError('That is further back than the prompt can undo. Start teeter replay again to get there.')
    }
    this.rewinder.rewind(mark)
    this.marks.length = index
    this.sayPlace()
  }

  private place(): string {
    return `${this.marks.length + 1}/${this.script.statements.length}, line ${this.upcoming?.line}`
  }

  private sayPlace(): void {
    const { upcoming } = this
    this.session.note(upcoming ? `Next is ${this.place()}: ${headOf(upcoming)}` : 'That is the end of the script.')
  }
}
