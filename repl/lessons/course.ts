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
import type { Occasion } from './coach'
import { Examiner } from './examiner'
import { Progress } from './progress'
import { marked, prose } from './prose'
import { readLesson } from './read-lesson'
import { type Classroom, Sitting } from './sitting'

const WELCOME = `Type at the prompt and watch the window: each step notices when it is done.

\`.hint\` helps, \`.solution\` shows a way, \`.skip\` and \`.back\` move, and \`.step\` shows the step again.
\`.lessons\` lists the course. Ctrl-D leaves, and your place is kept.`

/** The lessons at a prompt: its commands, and the moments at which a step is checked. */
export class Course {
  private readonly room: Classroom
  private sitting: Sitting | undefined
  /** Since the last check, an entry has changed something or a script was saved. */
  private attempted = false
  private queue: Promise<unknown> = Promise.resolve()

  constructor(private readonly session: Session) {
    const examiner = new Examiner(() => void session.attempt(() => this.runSteps(() => this.review())))
    this.room = { session, examiner, rewinder: new Rewinder(session), progress: new Progress() }
    for (const command of this.commands()) session.addCommand(command)
    session.on('entry', (entry) => this.noteEntry(entry))
    session.afterSubmit.add((text) =>
      this.runSteps(() => this.review(text.trim() === '' && session.frontend.interactive ? 'asked' : undefined)),
    )
    const stopFollowing = onScriptsChanged(() => {
      this.attempted = true
      examiner.stir()
    })
    session.once('close', () => {
      this.sitting = undefined
      stopFollowing()
      examiner.stop()
    })
  }

  /** Without a lesson, goes on where the learner left the course. */
  begin(chosen?: { listing: Listing; lesson: Lesson }): Promise<void> {
    return this.moving(async () => {
      this.session.print(prose(WELCOME))
      const listing = chosen?.listing ?? this.room.progress.upNext(builtInLessons())
      await (listing ? this.open(listing, chosen?.lesson) : this.list())
    })
  }

  private commands(): Command[] {
    const onStep = (name: string, summary: string, act: (sitting: Sitting) => unknown): Command => ({
      name,
      summary,
      run: () => this.moving(() => act(this.present)),
    })
    return [
      onStep('step', 'Show the step again', (sitting) => {
        sitting.show()
        return sitting.review('asked')
      }),
      onStep('hint', 'Give a hint', (sitting) => sitting.hint()),
      onStep('solution', 'Show a way to do the step', (sitting) => sitting.showSolution()),
      onStep('skip', 'Have the step done for you', (sitting) => sitting.skip()),
      onStep('back', 'Go back a step, and do it again', (sitting) => sitting.back()),
      onStep('restart', 'Start the lesson again', (sitting) => sitting.restart()),
      onStep('next', 'Go on to the next lesson', (sitting) => this.next(sitting)),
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

  private get present(): Sitting {
    if (!this.sitting) throw new TeeterError('No lesson is under way. .lessons lists them.')
    return this.sitting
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
    if (!ok) this.sitting?.noteFailedEntry()
    // Making a widget without adding it anywhere changes nothing, but counts as an attempt.
    else if (scope.effects.size > 0 || isInstance(value, Widget)) this.attempted = true
    this.room.examiner.stir()
  }

  private async review(occasion?: Occasion): Promise<void> {
    // The end of the entry brings another check.
    if (this.session.busy) return
    const { attempted } = this
    this.attempted = false
    await this.sitting?.review(occasion ?? (attempted ? 'attempt' : 'act'))
  }

  /** The file is read afresh, so that a teacher can try out a change. */
  private async open(listing: Listing, known?: Lesson): Promise<void> {
    const lesson = known ?? (await readLesson(listing.file))
    this.sitting?.close()
    this.sitting = new Sitting(this.room, listing, lesson, () => this.sayWhatIsNext(listing))
    try {
      await this.sitting.open()
    } catch (error) {
      this.sitting = undefined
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

  private async next(sitting: Sitting): Promise<void> {
    if (!sitting.finished)
      throw new TeeterError('This lesson has steps left. .skip skips one, and .lessons lists the others.')
    const next = this.after(sitting.listing)
    await (next ? this.open(next) : this.list())
  }

  private async list(): Promise<void> {
    const course = builtInLessons()
    const lessons = await Promise.all(course.map(({ file }) => readLesson(file)))
    const width = Math.max(...course.map(({ name }) => name.length))
    const rows = course.map((listing, index) => {
      const { title, steps } = lessons[index]!
      const { step, finished } = this.room.progress.of(listing)
      const sign =
        listing.file === this.sitting?.listing.file && !this.sitting.finished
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
