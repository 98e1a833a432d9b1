import { brief } from '../../../../runtime/errors/printable'
import { outsideScripts, runStores } from '../../../../runtime/reload/keep'
import { sameValue } from '../../../../runtime/options/option-type'
import { liveTasks } from '../../../../runtime/state/task'
import { borderPanel, config, label, viewer } from '../../../../widgets'
import { authorOf } from '../../provenance'

type Held = readonly [name: string, value: unknown]

function heldValues(): Held[] {
  const stores = [...runStores].flatMap(([scope, store]) => (scope.status === 'active' ? store : []))
  return [
    ...[...stores, outsideScripts].flatMap(({ states, resources }): Held[] => [
      ...states.atoms.map(([key, atom]): Held => [`state ${brief(key)}`, atom]),
      ...resources.usable.map(({ name, given }): Held => [name, given]),
    ]),
    ...liveTasks().map(({ owner, site, status }): Held => [`task of ${authorOf(owner, site)}`, status]),
  ]
}

/** Two scripts may use one key, and one line may make many tasks. */
function byName(held: readonly Held[]): Record<string, unknown> {
  const counts = new Map<string, number>()
  return Object.fromEntries(
    held.map(([name, value]) => {
      const count = (counts.get(name) ?? 0) + 1
      counts.set(name, count)
      return [count === 1 ? name : `${name} (${count})`, value]
    }),
  )
}

/** What `state`, `resource` and `task` hold. The viewer follows the atoms by itself. */
export class StateTab {
  private readonly viewer = viewer({ view: 'tree', accessibleName: 'State' })
  private readonly hint = label('What state(), resource() and task() hold shows here.')
  readonly widget = borderPanel({ north: this.hint, center: this.viewer })
  private shown: readonly unknown[] | undefined

  show(): void {
    const held = heldValues()
    if (sameValue(held.flat(), this.shown)) return
    this.shown = held.flat()
    config!(this.viewer, { data: byName(held), visible: held.length > 0 })
    config!(this.hint, { visible: held.length === 0 })
  }
}
