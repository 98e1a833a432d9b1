import { emptyReceipt } from '../journal/receipt'
import { userScope } from '../journal/scope'
import type { Widget } from '../widget/widget'
import { chooseValues, type KeptValues } from './kept-values'
import { matchWidgets } from './match'
import type { RunTree } from './run-tree'

/** Each entry keeps a whole ended run from being collected. */
const MAX_SAVES = 5

/** The widgets with user edits that one save dropped, and the tree to match them by. */
interface DroppedWidgets {
  readonly tree: RunTree
  readonly widgets: readonly Widget[]
}

/** The user's edits in a dropped widget, except where a surviving atom holds a newer value. */
function usersValues(old: Widget, next: Widget): KeptValues {
  const values = chooseValues(old, next, emptyReceipt()).values.filter(
    ({ name, state }) => state?.owner === userScope && !next.cells.get(name)?.live?.origin?.carried,
  )
  return { next, values: values.map((value) => ({ ...value, layers: [] })) }
}

/** Work that recent saves dropped. Commenting a field out and in again does not lose its text. */
export class DroppedWork {
  /** Newest first. */
  constructor(private saves: readonly DroppedWidgets[] = []) {}

  /** For the next run, which may fail. */
  copy(): DroppedWork {
    return new DroppedWork(this.saves)
  }

  add(tree: RunTree, widgets: readonly Widget[]): void {
    if (widgets.length > 0) this.saves = [{ tree, widgets }, ...this.saves].slice(0, MAX_SAVES)
  }

  /** Returns and forgets the values of dropped widgets that have reappeared in `next` and have no other match. */
  claim(next: RunTree, successors: ReadonlyMap<Widget, Widget>): KeptValues[] {
    const taken = new Set(successors.values())
    const found: KeptValues[] = []
    if (taken.size === next.widgets.length) return found
    this.saves = this.saves.flatMap(({ tree, widgets }) => {
      const matches = matchWidgets(tree, next)
      const left = widgets.filter((old) => {
        const match = matches.get(old)
        if (!match || taken.has(match)) return true
        taken.add(match)
        found.push(usersValues(old, match))
        return false
      })
      return left.length > 0 ? [{ tree, widgets: left }] : []
    })
    return found
  }
}
