import { emptyReceipt, type Receipt, receiptsByRun } from '../journal/receipt'
import { programScope, Scope } from '../journal/scope'
import { forgetWidgetsOf } from '../widget/run-widgets'
import type { Widget } from '../widget/widget'
import { commitEdits } from '../window/input/pending-edits'
import { DroppedWork } from './dropped-work'
import { detachWidgets, handOver } from './hand-over'
import { runStores } from './keep'
import { States } from './kept-state'
import { hasCleanUp } from './on-dispose'
import { Resources } from './resources'
import { NO_PARENT, RunTree } from './run-tree'
import { runSteps } from './steps'

/**
 * One run of a script, as a transaction. A run that replaces another is pending: nobody else sees what it does
 * until it is committed, so a run that fails changes nothing.
 */
export class Run {
  readonly scope: Scope
  readonly states: States
  readonly resources: Resources
  private readonly lost: DroppedWork
  readonly receipt: Receipt = emptyReceipt()
  /** The previous run's widgets, once this run has taken its place on screen. */
  private replaced: readonly Widget[] | undefined

  constructor(
    label: string,
    private previous: Run | null,
    private readonly forget: boolean,
  ) {
    // An edit otherwise goes on in the new run, but the old one's `onDispose` may be about to store its data.
    if (previous && hasCleanUp(previous.scope)) commitEdits()
    this.scope = new Scope('script', label, previous?.scope ?? null)
    this.states = new States(label, previous?.states, forget)
    // First, so that the new ones can have the same ports and files.
    if (forget) previous?.resources.end()
    this.resources = new Resources(this.scope, previous?.resources)
    this.lost = previous && !forget ? previous.lost.copy() : new DroppedWork()
    runStores.set(this.scope, this)
  }

  /**
   * Puts an unfinished run on screen, while `rollback` can still bring the previous one back.
   * Does nothing, and returns `false`, if it has nothing to show yet.
   */
  preview(): boolean {
    const tree = new RunTree(this.scope)
    const shows =
      tree.anchors.some((parent) => parent !== NO_PARENT) || tree.widgets.some((w) => w.isWindow && w.get('visible'))
    if (shows) this.takeOver((previous) => previous.undo())
    return shows
  }

  /** Makes it the current run. If it is not `finished`, a later save overtook it in the middle of its top level. */
  commit(finished: boolean = true): Receipt {
    this.scope.starting = false
    const { receipt } = this
    const letGo = (): void => {
      if (this.previous) {
        this.previous.finish(this.replaced ?? [])
        receiptsByRun.delete(this.previous.scope)
      }
      for (const note of this.states.classes.finish()) receipt.notes.add(note)
      this.previous = null
      this.replaced = undefined
    }
    runSteps([
      () => this.takeOver((previous) => previous.end()),
      () => this.previous?.scope.end(),
      () => this.resources.commit(receipt, finished),
      letGo,
    ])
    return receipt
  }

  rollback(): void {
    const { previous, scope } = this
    this.states.classes.revert()
    if (previous && this.replaced) {
      previous.scope.runs.latest = previous.scope
      scope.runs = { latest: scope }
      receiptsByRun.delete(previous.scope)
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
    if (this.scope.status === 'active') commitEdits()
    this.finish(new RunTree(this.scope).widgets)
  }

  private takeOver(retire: (previous: Scope) => void): void {
    const { previous, scope, forget, receipt, lost } = this
    if (!previous || this.replaced) return
    receiptsByRun.set(previous.scope, receipt)
    if (!forget) scope.runs = Object.assign(previous.scope.runs, { latest: scope })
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
    this.resources.end()
    detachWidgets(widgets)
    runStores.delete(this.scope)
    forgetWidgetsOf(this.scope)
  }
}

/** `label` is the script's path. With `forget`, nothing of what the user, the prompt or `state()` held is kept. */
export function beginRun(label: string, previous: Run | null, { forget = false } = {}): Run {
  return new Run(label, previous, forget)
}
