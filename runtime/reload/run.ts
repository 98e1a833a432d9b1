import { programScope, Scope } from '../journal/scope'
import { closeCensus } from '../widget/census'
import type { Widget } from '../widget/widget'
import { clearAway, handOver } from './hand-over'
import { inTurn } from './in-turn'
import { States, statesByRun } from './kept-state'
import { LostAndFound } from './lost-and-found'
import { NO_PARENT, Outline } from './outline'
import { emptyReceipt, type Receipt } from './receipt'

/**
 * One run of a script, as a transaction. A run that replaces another is pending: nobody else sees what it does
 * until it is committed, so a run that fails changes nothing.
 */
export class Run {
  readonly scope: Scope
  private readonly states: States
  private readonly lost: LostAndFound
  private readonly receipt = emptyReceipt()
  /** The previous run's widgets, once this run has taken its place on screen. */
  private replaced: readonly Widget[] | undefined

  constructor(
    label: string,
    private previous: Run | null,
    private readonly forget: boolean,
  ) {
    this.scope = new Scope('script', label, previous?.scope ?? null)
    this.states = new States(previous?.states, forget)
    this.lost = previous && !forget ? previous.lost.copy() : new LostAndFound()
    statesByRun.set(this.scope, this.states)
  }

  /**
   * Puts an unfinished run on screen, while `rollback` can still bring the previous one back.
   * Does nothing, and returns `false`, if it has nothing to show yet.
   */
  preview(): boolean {
    const outline = new Outline(this.scope)
    const shows =
      outline.anchors.some((parent) => parent !== NO_PARENT) ||
      outline.widgets.some((w) => w.isWindow && w.get('visible'))
    if (shows) this.takeOver((previous) => previous.undo())
    return shows
  }

  commit(): Receipt {
    this.scope.starting = false
    const letGo = (): void => {
      this.previous?.finish(this.replaced ?? [])
      this.previous = null
      this.replaced = undefined
    }
    inTurn([() => this.takeOver((previous) => previous.end()), letGo])
    return this.receipt
  }

  rollback(): void {
    const { previous, scope } = this
    if (previous && this.replaced) {
      this.states.handBack(previous.states)
      const swap = (): void => {
        scope.undo()
        previous.scope.redo()
      }
      programScope.run(() =>
        handOver({ from: scope, to: previous.scope, swap, forget: false, receipt: emptyReceipt() }),
      )
    }
    this.previous = null
    this.end()
  }

  /** Disposes of all that the run owns. */
  end(): void {
    this.finish(new Outline(this.scope).widgets)
  }

  private takeOver(retire: (previous: Scope) => void): void {
    const { previous, scope, forget, receipt, lost } = this
    if (!previous || this.replaced) return
    const swap = (): void => {
      scope.publish()
      retire(previous.scope)
    }
    programScope.run(() => {
      this.states.takeOver(receipt)
      this.replaced = handOver({ from: previous.scope, to: scope, swap, forget, receipt, lost })
    })
  }

  private finish(widgets: readonly Widget[]): void {
    this.scope.end()
    clearAway(widgets)
    statesByRun.delete(this.scope)
    closeCensus(this.scope)
  }
}

/** `label` is the script's path. With `forget`, nothing of what the user, the prompt or `state()` held is kept. */
export function beginRun(label: string, previous: Run | null, { forget = false } = {}): Run {
  return new Run(label, previous, forget)
}
