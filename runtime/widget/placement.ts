import { countWhile } from '../binary-search'
import { Cell, type Layer } from '../journal/cell'
import type { Scope } from '../journal/scope'
import { tellObservers } from './observers'
import { invalidateSpatialIndex } from './spatial-index'
import type { Widget } from './widget'

/**
 * A `part` is an internal child that a kind makes for itself. It and its contents are hidden from users. A `holder` is
 * a part that holds users' widgets, as a menu's pop-up does: it is hidden, but they are not.
 */
export type Role = 'item' | 'part' | 'holder'

export interface Placement {
  readonly parent: Widget
  readonly constraint: unknown
  /** Siblings are sorted by this, so each keeps its place whoever else comes and goes. */
  readonly order: number
  readonly role: Role
}

let lastOrder = 0

/** An order after every one given out so far. */
export function nextOrder(): number {
  return ++lastOrder
}

/** The index of the first child that comes after `order`. */
function indexAfter(children: readonly Widget[], order: number): number {
  return countWhile(children, (child) => child.placement.settled!.order <= order)
}

/** For each container of slots, the children whose slot a newer one holds. */
const waiting = new WeakMap<Widget, Set<PlacementCell>>()

function rivalIn(parent: Widget, child: Widget, constraint: unknown): PlacementCell | undefined {
  if (!parent.isWindow && !parent.kind.children?.exclusive) return undefined
  return parent.items.find((other) => other !== child && other.constraint === constraint)?.placement
}

function waitFor(parent: Widget, cell: PlacementCell): void {
  cell.waitingIn = (waiting.get(parent) ?? new Set<PlacementCell>()).add(cell)
  waiting.set(parent, cell.waitingIn)
}

function fillSlots(parent: Widget): void {
  const cells = waiting.get(parent)
  waiting.delete(parent)
  for (const cell of cells ?? []) if (!cell.settled && cell.live?.value?.parent.current === parent) cell.refresh()
}

/** Takes out of a tree the widgets whose run has ended. A run does not know of all that it made in its callbacks. */
export function evictDisposed(w: Widget): void {
  for (const child of w.children.toReversed()) {
    if (child.disposed && !w.disposed) child.placement.refresh()
    else evictDisposed(child)
  }
}

/** Where a widget is. Adding, moving and removing are writes to this cell, so they are journaled like options. */
export class PlacementCell extends Cell<Placement | null> {
  /** What the tree reflects now. */
  settled: Placement | null = null
  /** The slot queue that it waits in. It leaves on any change, or a long-lived container would keep it for ever. */
  waitingIn: Set<PlacementCell> | undefined
  protected readonly durable = false

  constructor(readonly widget: Widget) {
    super()
  }

  override get current(): PlacementCell {
    return this.widget.current.placement
  }

  /** Makes the tree agree with the top layer again, after that layer's value was edited in place. */
  refresh(): void {
    this.applied()
  }

  protected isForeign(owner: Scope, value: Placement | null): boolean {
    return this.widget.owner !== owner || (value !== null && value.parent.owner !== owner)
  }

  protected applied(): void {
    const { widget } = this
    const from = widget.parent
    const wanted = this.live?.value ?? null
    this.waitingIn?.delete(this)
    this.waitingIn = undefined
    // An undo can uncover the place of a widget whose run has since ended.
    const to = wanted && (!widget.disposed || wanted.parent.current.disposed) ? wanted.parent.current : null
    // Taking back one move out of several can ask for a widget to hold its own container, or for a slot that is taken.
    const rival = to && wanted?.role === 'item' ? rivalIn(to, widget, wanted.constraint) : undefined
    const outranked = rival !== undefined && rival.live!.time > this.live!.time
    if (rival) waitFor(to!, outranked ? this : rival)
    if (rival && !outranked) rival.moveInTree(null)
    this.moveInTree(to && !widget.contains(to) && !outranked ? wanted : null)
    if (from && from !== widget.parent) fillSlots(from)
    if (widget.surface && widget.surface !== from?.surface) evictDisposed(widget)
  }

  private moveInTree(placement: Placement | null): void {
    const { widget } = this
    const from = widget.parent
    if (from) {
      widget.repaint()
      from.children.splice(from.children.lastIndexOf(widget, indexAfter(from.children, this.settled!.order)), 1)
      from.dirtyChildren?.delete(widget)
    }
    this.settled = placement
    widget.setParent(placement?.parent.current ?? null)
    widget.parent?.children.splice(indexAfter(widget.parent.children, placement!.order), 0, widget)
    for (const parent of [from, widget.parent]) if (parent) invalidateSpatialIndex(parent)
    widget.reparented()
    for (const parent of from === widget.parent ? [from] : [from, widget.parent]) parent?.childrenChanged()
    tellObservers('moved', widget, from)
  }

  protected announce(previous: Layer<Placement | null> | undefined): void {
    for (const parent of new Set([previous?.value?.parent.current, this.widget.parent])) parent?.notify('children')
  }
}
