import type { Session } from '../prompt/session'
import { marked } from './prose'
import type { Verdict } from './step-checker'

/** An `attempt` is an entry that changed something, or a save. An `act` is anything else, in the window or not. */
export type CheckTrigger = 'attempt' | 'act' | 'asked'

const TRIES_BEFORE_OFFER = 3
/** A message may change with every key that is typed in the window. */
const MAX_UNPROMPTED = 2

/** Tells the learner what one step still lacks, without nagging. */
export class Coach {
  private last: string | undefined
  /** Messages that the learner has seen. Merely using the window does not repeat them. */
  private known = new Set<string>()
  private unprompted = 0
  private tries = 0
  private faulted = false

  constructor(
    private readonly session: Session,
    private readonly place: string,
  ) {}

  /** What is missing at the start is not printed, since the task has just said it. */
  begin(verdict: Exclude<Verdict, 'passed'>): void {
    if ('missing' in verdict) this.known.add(verdict.missing)
    else this.reportFault(verdict.fault)
  }

  tell(verdict: Exclude<Verdict, 'passed'>, trigger: CheckTrigger): void {
    if ('fault' in verdict) {
      if (!this.faulted || trigger === 'asked') this.reportFault(verdict.fault)
      return
    }
    const { missing } = verdict
    if (trigger === 'attempt') {
      this.known = new Set()
      this.unprompted = 0
    }
    const isNews =
      trigger === 'act' ? !this.known.has(missing) && this.unprompted++ < MAX_UNPROMPTED : missing !== this.last
    this.known.add(missing)
    if (isNews || trigger === 'asked') {
      this.last = missing
      this.session.print(marked('○', 'yellow', missing))
    }
    if (trigger === 'attempt' && !isNews) this.countTry()
  }

  /** For an entry that failed, or got no further than the one before. */
  countTry(): void {
    if (++this.tries === TRIES_BEFORE_OFFER) this.session.note('Stuck? .hint helps, and .step shows the step again.')
  }

  private reportFault(error: unknown): void {
    this.faulted = true
    this.session.printError(error)
    this.session.note(`The check of ${this.place} went wrong. That is a fault in the lesson; .skip goes on.`)
  }
}
