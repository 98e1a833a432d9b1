import { Layer } from '../journal/cell'
import type { Scope } from '../journal/scope'
import { type Placement, PlacementCell } from '../widget/placement'
import { publicWidget } from '../widget/position'
import { rowKeys } from '../widget/row-keys'
import { madeBy } from '../widget/run-widgets'
import type { Widget } from '../widget/widget'
import { surfaces } from '../window/desktop'

/** Stands for the parent of a run's windows, and of its widgets that are in no container. */
export const NO_PARENT: unique symbol = Symbol('no parent')
export type Parent = Widget | typeof NO_PARENT

/** A run's widgets as its own code arranged them, whatever others have moved since. */
export class RunTree {
  readonly widgets: readonly Widget[]
  private readonly byParent = new Map<Parent, Widget[]>()

  constructor(
    readonly scope: Scope,
    { withDisposed = false } = {},
  ) {
    const placed = [...scope.effects].flatMap((effect) =>
      effect instanceof Layer && effect.cell instanceof PlacementCell ? [effect.cell.widget] : [],
    )
    const found = new Set(
      [...madeBy(scope), ...placed, ...[...surfaces].map(({ root }) => root)].filter((w) => w.owner === scope),
    )
    for (const w of found) for (const child of w.children) if (child.owner === scope) found.add(child)
    // A row that `each` has taken away went with its record, and is no loss.
    const isGone = ({ disposedOf, root }: Widget): boolean =>
      (disposedOf && !withDisposed) || (rowKeys.has(root) && !root.placement.layerOf(scope)?.value)
    this.widgets = [...found].filter((w) => !isGone(w) && publicWidget(w) === w)
    for (const w of this.widgets) {
      const parent = this.parentOf(w)
      const siblings = this.byParent.get(parent) ?? []
      this.byParent.set(parent, siblings)
      siblings.push(w)
    }
    for (const siblings of this.byParent.values()) {
      siblings.sort((a, b) => (this.placementOf(a)?.order ?? 0) - (this.placementOf(b)?.order ?? 0))
    }
  }

  placementOf(w: Widget): Placement | null {
    return w.placement.layerOf(this.scope)?.value ?? null
  }

  parentOf(w: Widget): Parent {
    const parent = this.placementOf(w)?.parent
    if (!parent) return NO_PARENT
    return parent.owner === this.scope ? publicWidget(parent) : publicWidget(parent.current)
  }

  childrenOf(parent: Parent): readonly Widget[] {
    return this.byParent.get(parent) ?? []
  }

  /** The parents of its top-level widgets: `NO_PARENT`, or containers that other scopes own. */
  get anchors(): Parent[] {
    return [...this.byParent.keys()].filter((parent) => parent === NO_PARENT || parent.owner !== this.scope)
  }

  /** What its top level gave an option. */
  declared(w: Widget, name: string): unknown {
    return w.cells.get(name)?.layerOf(this.scope)?.declared?.value
  }
}
