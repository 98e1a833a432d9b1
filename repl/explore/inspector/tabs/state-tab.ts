import { brief } from '../../../../runtime/errors/printable'
import { sameValue } from '../../../../runtime/options/option-type'
import { outsideScripts, runStores } from '../../../../runtime/reload/keep'
import { Resource } from '../../../../runtime/reload/resource'
import type { ReadableAtom } from '../../../../runtime/state/atom'
import { liveTasks } from '../../../../runtime/state/task'
import { isShowing } from '../../../../runtime/widget/position'
import { borderPanel, computed, config, label, viewer } from '../../../../widgets'
import { authorOf } from '../../provenance'

/** Nothing announces a value that a callback asks for. */
const POLL_MS = 500

type Held = readonly [name: string, source: ReadableAtom<unknown> | Resource]

function heldValues(): Held[] {
  const stores = [...runStores].flatMap(([scope, store]) => (scope.status === 'active' ? store : []))
  return [
    ...[...stores, outsideScripts].flatMap(({ states, resources }): Held[] => [
      ...states.atoms.map(([key, atom]): Held => [`state ${brief(key)}`, atom]),
      ...resources.usable.map((resource): Held => [resource.name, resource]),
    ]),
    ...liveTasks().map(({ owner, site, status }): Held => [`task of ${authorOf(owner, site)}`, status]),
  ]
}

/** Two scripts may use one key, and one line may make many tasks. */
function byName(held: readonly Held[]): Record<string, unknown> {
  const counts = new Map<string, number>()
  return Object.fromEntries(
    held.map(([name, source]) => {
      const count = (counts.get(name) ?? 0) + 1
      counts.set(name, count)
      return [count === 1 ? name : `${name} (${count})`, source instanceof Resource ? source.given : source.get()]
    }),
  )
}

/** What `state`, `resource` and `task` hold. The viewer follows their values by itself. */
export class StateTab {
  private readonly viewer = viewer({ view: 'tree', accessibleName: 'State' })
  private readonly hint = label('What state(), resource() and task() hold shows here.')
  readonly widget = borderPanel({ north: this.hint, center: this.viewer })
  private shown: readonly unknown[] | undefined

  constructor() {
    const timer = setInterval(() => {
      if (this.widget.disposed) clearInterval(timer)
      else if (isShowing(this.widget)) this.show()
    }, POLL_MS).unref()
  }

  show(): void {
    const held = heldValues()
    if (sameValue(held.flat(), this.shown)) return
    this.shown = held.flat()
    config!(this.viewer, { data: computed(() => byName(held)), visible: held.length > 0 })
    config!(this.hint, { visible: held.length === 0 })
  }
}
