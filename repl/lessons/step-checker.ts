import { clearTimeout, setImmediate, setTimeout } from 'node:timers'
import { brief } from '../../runtime/errors/printable'
import { TeeterError } from '../../runtime/errors/teeter-error'
import { programScope, Scope } from '../../runtime/journal/scope'
import { NoSuchId } from '../../runtime/selectors/select'
import { toAnyWidget } from '../../runtime/widget/coerce'
import { findEvents, unknownEvent } from '../../runtime/widget/events/listeners'
import type { Observer } from '../../runtime/widget/observers'
import { observe, unobserve } from '../../runtime/widget/observers'
import type { Widget } from '../../runtime/widget/widget'
import { settle } from '../../runtime/window/scheduler'
import type { LessonStep } from '../../widgets/lesson'

/** A `fault` is the lesson's, not the learner's. */
export type Verdict = 'passed' | { readonly missing: string } | { readonly fault: unknown }

/** A burst of changes, such as a drag or an animation, is checked this often. */
const PAUSE_MS = 150
const TIMEOUT_MS = 5000

function verdictOn(answer: unknown): Verdict {
  if (answer === true) return 'passed'
  if (typeof answer === 'string' && answer.trim()) return { missing: answer }
  return { fault: new TeeterError(`A check gives true, or says what is missing. This one gave ${brief(answer)}.`) }
}

/** Runs a lesson's checks, and calls `onDue` when the windows have changed. It does nothing while they are idle. */
export class StepChecker {
  private fired = new WeakMap<Widget['identity'], Set<string>>()
  private checking = false
  private timer: NodeJS.Timeout | undefined
  private readonly observer: Observer = {
    optionChanged: () => this.scheduleCheck(),
    moved: () => this.scheduleCheck(),
    emitted: ({ target, type }) => {
      if (this.checking) return
      this.fired.set(target.identity, (this.fired.get(target.identity) ?? new Set<string>()).add(type))
      if (type !== 'mouseMoved') this.scheduleCheck()
    },
  }

  constructor(private readonly onDue: () => void) {}

  start(): void {
    observe(this.observer)
  }

  stop(): void {
    unobserve(this.observer)
    this.cancel()
  }

  /** Notes a change, so that a check follows soon. */
  scheduleCheck(): void {
    if (this.checking || this.timer) return
    const due = (): void => {
      this.timer = undefined
      this.onDue()
    }
    this.timer = programScope.run(() => setTimeout(due, PAUSE_MS).unref())
  }

  /** The check runs in its own scope, so that any changes it makes to test the window are undone. */
  async check(step: LessonStep): Promise<Verdict> {
    await settle()
    const scope = new Scope('prompt', 'a check')
    let overdue: NodeJS.Timeout | undefined
    try {
      const answer = await new Promise((resolve, reject) => {
        const late = new TeeterError(`The check did not finish in ${TIMEOUT_MS / 1000} seconds.`)
        overdue = setTimeout(reject, TIMEOUT_MS, late)
        // Stopping an endless loop unwinds the whole stack, so nothing of ours may be on it.
        setImmediate(() => scope.run(() => this.call(step)).then(resolve, reject))
      })
      return verdictOn(answer)
    } catch (error) {
      return error instanceof NoSuchId ? { missing: error.message } : { fault: error }
    } finally {
      clearTimeout(overdue)
      scope.undo()
      scope.end()
      this.checking = false
    }
  }

  private async call(step: LessonStep): Promise<unknown> {
    const { fired } = this
    this.fired = new WeakMap()
    this.checking = true
    this.cancel()
    return step.check((target, event) => {
      const w = toAnyWidget('happened', target)
      const types = findEvents(w, event)
      if (!types) throw unknownEvent(w, event)
      return types.some((type) => fired.get(w.identity)?.has(type))
    })
  }

  private cancel(): void {
    clearTimeout(this.timer)
    this.timer = undefined
  }
}
