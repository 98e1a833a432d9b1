import { printable } from '../../runtime/errors/printable'
import { TeeterError } from '../../runtime/errors/teeter-error'
import { Widget } from '../../runtime/widget/widget'
import type { Lesson } from '../../widgets/lesson'
import type { Command } from '../prompt/commands/command'
import { matching } from '../prompt/complete/completion'
import type { Entry } from '../prompt/evaluate/evaluator'
import { styled } from '../prompt/palette'
import { isInstance } from '../prompt/reflect'
import type { Session } from '../prompt/session'
import { Rewinder } from '../replay/rewinder'
import { onScriptsChanged } from '../scripts/loaded'
import { builtInLessons, findLesson, type Listing } from './catalog'
import type { CheckTrigger } from './coach'
import { type LessonContext, LessonRun } from './lesson-run'
import { Progress } from './progress'
import { marked, prose } from './prose'
import { readLesson } from './read-lesson'
import { StepChecker } from './step-checker'

const WELCOME = `Type at the prompt and watch the window: each step notices when it is done.

\`.hint\` helps, \`.solution\` shows a way, \`.skip\` and \`.back\` move, and \`.step\` shows the step again.
\`.lessons\` lists the course. Ctrl-D leaves, and your place is kept.`

/** The lessons at a prompt: its commands, and the moments at which a step is checked. */
export class Course {
  private readonly context: LessonContext
  private lessonRun: LessonRun | undefined
  /** Since the last check, an entry has changed something or a script was saved. */
  private attempted = false
  private queue: Promise<unknown> = Promise.resolve()

  constructor(private readonly session: Session) {
    const checker = new StepChecker(() => void session.attempt(() => this.runSteps(() => this.review())))
    this.context = { session, checker, rewinder: new Rewinder(session), progress: new Progress() }
    for (const command of this.commands()) session.addCommand(command)
    session.on('entry', (entry) => this.noteEntry(entry))
    session.afterSubmit.add((text) =>
      this.runSteps(() => this.review(text.trim() === '' && session.frontend.interactive ? 'asked' : undefined)),
    )
    const stopFollowing = onScriptsChanged(() => {
      this.attempted = true
      checker.scheduleCheck()
    })
    session.once('close', () => {
      this.lessonRun = undefined
      stopFollowing()
      checker.stop()
    })
  }

  /** Without a lesson, goes on where the learner left the course. */
  begin(chosen?: { listing: Listing; lesson: Lesson }): Promise<void> {
    return this.moving(async () => {
      this.session.print(prose(WELCOME))
      const listing = chosen?.listing ?? this.context.progress.upNext(builtInLessons())
      await (listing ? this.open(listing, chosen?.lesson) : this.list())
    })
  }

  private commands(): Command[] {
    const onStep = (name: string, summary: string, act: (lessonRun: LessonRun) => unknown): Command => ({
      name,
      summary,
      run: () => this.moving(() => act(this.present)),
    })
    return [
      onStep('step', 'Show the step again', (lessonRun) => {
        lessonRun.show()
        return lessonRun.review('asked')
      }),
      onStep('hint', 'Give a hint', (lessonRun) => lessonRun.hint()),
      onStep('solution', 'Show a way to do the step', (lessonRun) => lessonRun.showSolution()),
      onStep('skip', 'Have the step done for you', (lessonRun) => lessonRun.skip()),
      onStep('back', 'Go back a step, and do it again', (lessonRun) => lessonRun.back()),
      onStep('restart', 'Start the lesson again', (lessonRun) => lessonRun.restart()),
      onStep('next', 'Go on to the next lesson', (lessonRun) => this.next(lessonRun)),
      { name: 'lessons', summary: 'List the lessons', run: () => this.list() },
      {
        name: 'lesson',
        argument: 'which',
        summary: 'Take a lesson, by its number, name or file',
        complete: (typed, cursor) =>
          matching(
            typed,
            cursor,
            builtInLessons().map(({ name }) => name),
          ),
        run: (argument) => (argument ? this.moving(() => this.open(findLesson(argument))) : this.list()),
      },
    ]
  }

  private get present(): LessonRun {
    if (!this.lessonRun) throw new TeeterError('No lesson is under way. .lessons lists them.')
    return this.lessonRun
  }

  /** Checks come at any time, and must not run into a command that is half done. */
  private runSteps(work: () => unknown): Promise<void> {
    const turn = this.queue.then(async () => void (await work()))
    this.queue = turn.catch(() => {})
    return turn
  }

  /** Runs work during which the lesson may make entries itself. They do not count as the learner's attempts. */
  private moving(work: () => unknown): Promise<void> {
    return this.runSteps(async () => {
      await work()
      this.attempted = false
    })
  }

  private noteEntry({ ok, scope, value }: Entry): void {
    if (!ok) this.lessonRun?.noteFailedEntry()
    // Making a widget without adding it anywhere changes nothing, but counts as an attempt.
    else if (scope.effects.size > 0 || isInstance(value, Widget)) this.attempted = true
    this.context.checker.scheduleCheck()
  }

  private async review(trigger?: CheckTrigger): Promise<void> {
    // The end of the entry brings another check.
    if (this.session.busy) return
    const { attempted } = this
    this.attempted = false
    await this.lessonRun?.review(trigger ?? (attempted ? 'attempt' : 'act'))
  }

  /** The file is read afresh, so that a teacher can try out a change. */
  private async open(listing: Listing, known?: Lesson): Promise<void> {
    const lesson = known ?? (await readLesson(listing.file))
    this.lessonRun?.close()
    this.lessonRun = new LessonRun(this.context, listing, lesson, () => this.sayWhatIsNext(listing))
    try {
      await this.lessonRun.open()
    } catch (error) {
      this.lessonRun = undefined
      throw error
    }
  }

  private after({ number }: Listing): Listing | undefined {
    return number === undefined ? undefined : builtInLessons().find((other) => other.number === number + 1)
  }

  private sayWhatIsNext(listing: Listing): void {
    const next = this.after(listing)
    const onward = next ? `\`.next\` starts lesson ${next.number}` : '`.lessons` lists the course, and Ctrl-D leaves'
    this.session.print(`${marked('▸', 'magenta', `The window is yours to play with. ${onward}.`)}\n`)
  }

  private async next(lessonRun: LessonRun): Promise<void> {
    if (!lessonRun.finished)
      throw new TeeterError('This lesson has steps left. .skip skips one, and .lessons lists the others.')
    const next = this.after(lessonRun.listing)
    await (next ? this.open(next) : this.list())
  }

  private async list(): Promise<void> {
    const course = builtInLessons()
    const lessons = await Promise.all(course.map(({ file }) => readLesson(file)))
    const width = Math.max(...course.map(({ name }) => name.length))
    const rows = course.map((listing, index) => {
      const { title, steps } = lessons[index]!
      const { step, finished } = this.context.progress.of(listing)
      const sign =
        listing.file === this.lessonRun?.listing.file && !this.lessonRun.finished
          ? styled('magenta', '▸')
          : finished
            ? styled('green', '✓')
            : ' '
      const place = step > 0 ? styled('dim', `  at step ${step + 1} of ${steps.length}`) : ''
      return `${sign} ${String(listing.number).padStart(2)}  ${styled('cyan', listing.name.padEnd(width))}  ${printable(title)}${place}`
    })
    this.session.print([...rows, prose('Choose one with `.lesson 3`, or by its name.')].join('\n'))
  }
}
