import { printable } from '../../runtime/errors/printable'
import { TeeterError } from '../../runtime/errors/teeter-error'
import { childAt } from '../../runtime/widget/tree'
import { openWindowCount } from '../../runtime/window/desktop'
import { config, show, stage } from '../../widgets'
import type { Lesson, LessonCode, LessonStep } from '../../widgets/lesson'
import { styled } from '../prompt/palette'
import type { Session } from '../prompt/session'
import type { Mark, Rewinder } from '../replay/rewinder'
import { shortPath } from '../report/output'
import type { Listing } from './catalog'
import { type CheckTrigger, Coach } from './coach'
import type { Progress } from './progress'
import { codeLines, dedent, marked, prose } from './prose'
import type { StepChecker, Verdict } from './step-checker'
import { Workfile } from './workfile'

/** What the lessons of one session share. */
export interface LessonContext {
  readonly session: Session
  readonly rewinder: Rewinder
  readonly checker: StepChecker
  readonly progress: Progress
}

const CLOSED = { missing: 'The window is closed. `.step` opens it again.' }
const LESSONS_FAULT = 'That is a fault in the lesson.'

function isMissing(verdict: Verdict): boolean {
  return verdict !== 'passed' && 'missing' in verdict
}

function fileIn(code: LessonCode | undefined): string | undefined {
  return typeof code === 'object' ? `${dedent(code.file)}\n` : undefined
}

function entryIn(code: LessonCode | undefined): string | undefined {
  const entry = typeof code === 'object' ? code.entry : code
  return entry && dedent(entry)
}

/** One run through a lesson. */
export class LessonRun {
  /** The index of the current step. After the last step, the number of steps. */
  private index = 0
  private coach!: Coach
  /** The moment before the set-up. */
  private readonly start: Mark
  /** The moment at which each step began. */
  private marks: Mark[] = []
  private readonly workfile: Workfile

  constructor(
    private readonly context: LessonContext,
    readonly listing: Listing,
    private readonly lesson: Lesson,
    private readonly onFinished: () => void,
  ) {
    this.start = context.rewinder.mark()
    this.workfile = new Workfile(context.session, `my-${listing.name}`)
  }

  get finished(): boolean {
    return this.index === this.lesson.steps.length
  }

  /** Starts where the learner left off. */
  async open(): Promise<void> {
    const { session, progress } = this.context
    const { step, file } = progress.of(this.listing)
    const index = step < this.lesson.steps.length ? step : 0
    const { number } = this.listing
    session.print(`\n${styled('bold', printable(`${number ? `Lesson ${number}: ` : ''}${this.lesson.title}`))}`)
    if (index > 0)
      session.note(`You were at step ${index + 1}, so the steps before it are done for you. .restart starts again.`)
    await this.rebuild(index, file)
    await this.arrive(index, true)
  }

  /** Removes everything that was made during the lesson. */
  close(): void {
    this.context.checker.stop()
    this.context.rewinder.rewind(this.start)
  }

  async restart(): Promise<void> {
    await this.rebuild(0)
    await this.arrive(0, false)
  }

  /** Checks the present step, and goes on if it is done. */
  async review(trigger: CheckTrigger): Promise<void> {
    if (this.finished) return
    const verdict = await this.context.checker.check(this.step)
    if (verdict !== 'passed') return this.coach.tell(openWindowCount() > 0 ? verdict : CLOSED, trigger)
    this.context.session.print(marked('✓', 'green', 'That is it.', 'green'))
    await this.arrive(this.index + 1, true)
  }

  noteFailedEntry(): void {
    if (!this.finished) this.coach.countTry()
  }

  show(): void {
    const { say, task, solution } = this.step
    const { path } = this.workfile
    if (openWindowCount() === 0) show!(stage)
    const heading = `${printable(this.lesson.title)}, step ${this.index + 1} of ${this.lesson.steps.length}`
    const parts = [
      styled('dim', `── ${heading} ──`),
      ...(say ? [prose(say), ''] : []),
      marked('▸', 'magenta', task, 'bold'),
    ]
    if (path && fileIn(solution)) parts.push(`  Your file is ${styled('cyan', printable(path))}`)
    this.context.session.print(`\n${parts.join('\n')}\n`)
  }

  hint(): void {
    this.context.session.print(prose(this.step.hint ?? 'This step has no hint. `.solution` shows a way to do it.'))
  }

  /** In a file, the lines that this step changes are marked. */
  showSolution(): void {
    const { solution } = this.step
    const source = typeof solution === 'string' ? dedent(solution) : dedent(solution.file)
    const before = fileIn(solution) && this.fileBefore(this.index)?.split('\n')
    const isNew = source.split('\n').map((line) => before && !before.includes(line))
    const lines = codeLines(source).map((line, index) => `  ${isNew[index] ? styled('green', '+') : ' '} ${line}`)
    this.context.session.print(lines.join('\n'))
    this.context.session.note(
      `${fileIn(solution) ? 'Make your file like this' : 'Enter it'} yourself, or .skip does it for you.`,
    )
  }

  /** Puts the solution in place of the learner's attempts, so that later steps have what they need. */
  async skip(): Promise<void> {
    const { step, index } = this
    this.rewindTo(index)
    const file = fileIn(step.solution)
    const ran = (!file || (await this.workfile.put(file))) && (await this.enter(step.solution, true))
    // A file is self-contained.
    const verdict = ran && !file ? await this.context.checker.check(step) : 'passed'
    if (!ran || isMissing(verdict)) {
      this.context.session.note("That does not fit what you made earlier, so the lesson's own steps take its place.")
      await this.rebuild(index + 1)
      if (!file && isMissing(await this.context.checker.check(step))) {
        this.context.session.note(`The solution of ${this.placeOf(index)} does not pass its check. ${LESSONS_FAULT}`)
      }
    }
    await this.arrive(index + 1, true)
  }

  async back(): Promise<void> {
    const index = this.index - 1
    if (index < 0) throw new TeeterError('This is the first step. .lessons lists the other lessons.')
    this.rewindTo(index)
    // Work in the window or in a file cannot be undone, so the step is rebuilt without it.
    if ((await this.context.checker.check(this.lesson.steps[index]!)) === 'passed') await this.rebuild(index)
    await this.arrive(index, false)
  }

  private get step(): LessonStep {
    const step = this.lesson.steps[this.index]
    if (!step) throw new TeeterError('This lesson is finished. .back returns to its last step, and .lessons lists all.')
    return step
  }

  /** The set-up and the solutions that lead to a step. */
  private codeBefore(index: number): Array<LessonCode | undefined> {
    return [this.lesson.setup, ...this.lesson.steps.slice(0, index).map(({ solution }) => solution)]
  }

  private fileBefore(index: number): string | undefined {
    return this.codeBefore(index).map(fileIn).findLast(Boolean)
  }

  private rewindTo(index: number): void {
    this.context.rewinder.rewind(this.marks[index]!, this.workfile.path)
  }

  private async enter(code: LessonCode | undefined, echo: boolean): Promise<boolean> {
    const entry = entryIn(code)
    return !entry || (await this.context.session.evaluate(entry, { echo, quiet: true })).ok
  }

  /** Rebuilds a step's starting state from the lesson's code, and from the learner's file if there is one. */
  private async rebuild(index: number, ownFile?: string): Promise<void> {
    const { rewinder, session } = this.context
    rewinder.rewind(this.start)
    // Entries that are too old to undo may have left something behind.
    if (childAt(stage, 'content')?.items.length !== 0) config!(stage, { content: null })
    show!(stage)
    this.marks = []
    let file = this.fileBefore(index)
    for (const [at, code] of this.codeBefore(index).entries()) {
      let ran = true
      if (file && fileIn(code)) {
        ran = (await this.workfile.reopen(ownFile)) || (await this.workfile.put(file))
        file = undefined
      }
      ran &&= await this.enter(code, at > 0)
      if (!ran)
        session.note(`The ${at > 0 ? `solution of ${this.placeOf(at - 1)}` : 'set-up'} failed. ${LESSONS_FAULT}`)
      this.marks.push(rewinder.mark())
    }
  }

  /** With `mayPass`, steps that the learner has already done are shown and skipped. */
  private async arrive(index: number, mayPass: boolean): Promise<void> {
    const { session, rewinder, checker, progress } = this.context
    this.index = index
    this.marks[index] = rewinder.mark()
    if (this.finished) return this.finish()
    progress.note(this.listing, { step: index, file: this.workfile.path })
    this.coach = new Coach(session, this.placeOf(index))
    checker.start()
    const verdict = await checker.check(this.step)
    this.show()
    if (verdict !== 'passed') return this.coach.begin(verdict)
    if (!mayPass) return
    session.print(marked('✓', 'green', 'You have done that already.', 'green'))
    await this.arrive(index + 1, true)
  }

  private finish(): void {
    const { session, checker, progress } = this.context
    const { title, summary } = this.lesson
    checker.stop()
    progress.note(this.listing, { step: 0, finished: true, file: undefined })
    session.print(
      `\n${styled('green', `── ${printable(title)}: finished ──`)}${summary ? `\n${prose(summary)}` : ''}\n`,
    )
    this.onFinished()
  }

  private placeOf(index: number): string {
    return printable(`step ${index + 1} of ${shortPath(this.listing.file)}`)
  }
}
