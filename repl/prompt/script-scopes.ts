import { shortPath } from '../report/output'
import { findRunningModule, runningModules } from '../scripts/loaded'
import type { Entry, Placement } from './evaluate/evaluator'
import { ScriptVariables } from './evaluate/script-variables'
import type { Offer, Variables } from './evaluate/variables'
import { successorOf } from './live-window'
import type { Timeline } from './timeline'

interface Entered {
  readonly entry: Entry
  /** It is a statement of the file, so the next run does its work. */
  readonly fromFile: boolean
}

/** The files in whose top-level scope entries have run. It follows each from one run of its script to the next. */
export class ScriptScopes {
  /** Where typed entries run, unless that is the prompt's own scope. */
  current: ScriptVariables | undefined
  /** Each with its entries that can still be undone. */
  private readonly opened = new Map<ScriptVariables, Entered[]>()

  constructor(
    private readonly prompt: Variables,
    private readonly builtIns: readonly Offer[],
    private readonly timeline: Timeline,
    private readonly note: (text: string) => void,
  ) {}

  /** The scope of a loaded script, or of a file that one imports. */
  open(file: string): ScriptVariables {
    const running = findRunningModule(shortPath(file) || file, this.current?.script)
    const known = [...this.opened.keys()].find((scope) => scope.isOf(running))
    if (known) return known
    const scope = new ScriptVariables(running, this.prompt, this.builtIns, this.note)
    this.opened.set(scope, [])
    return scope
  }

  add(entry: Entry, { inside, excerpt }: Placement): void {
    const earlier = inside && this.opened.get(inside)?.filter(({ entry }) => entry.scope.reversible)
    // Its value could be large, and is of no use here.
    if (earlier) this.opened.set(inside, [...earlier, { entry: { ...entry, value: undefined }, fromFile: !!excerpt }])
  }

  /** Call it when scripts have run again or were unloaded. */
  follow(): void {
    for (const [scope, entered] of this.opened) {
      const running = runningModules().find((each) => scope.isOf(each))
      if (running?.graph === scope.graph) {
        scope.catchUp()
        continue
      }
      const changers = scope.moveTo(running)
      const acts = ({ entry }: Entered): boolean => entry.scope.effects.size > 0
      const changed = ({ entry }: Entered): boolean => changers.has(entry.scope)
      const overruled = entered.filter(
        (each) => each.entry.scope.alive && (changed(each) || (each.fromFile && acts(each))),
      )
      // Undoing also takes an entry out of the transcript, which must not bring back what the file has overruled.
      const over = entered.filter((each) => !running || each.fromFile || (changed(each) && !acts(each)))
      for (const { entry } of over.toReversed()) this.timeline.undo(entry)
      if (over.length > 0 || changers.size > 0) this.timeline.forgetUndone()
      if (running)
        this.carryOn(
          scope,
          entered.filter((each) => !over.includes(each)),
          overruled.length,
        )
      else this.close(scope)
    }
  }

  private carryOn(scope: ScriptVariables, standing: Entered[], overruled: number): void {
    this.opened.set(scope, standing)
    scope.rebind(successorOf)
    if (overruled > 0)
      this.note(`${scope.label} now overrules ${overruled} ${overruled === 1 ? 'entry' : 'entries'} in its scope.`)
  }

  private close(scope: ScriptVariables): void {
    this.opened.delete(scope)
    if (scope !== this.current) return
    this.current = undefined
    this.note(`${scope.label} no longer runs, so entries are in the prompt's own scope again.`)
  }
}
