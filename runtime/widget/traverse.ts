import { anyScopePending, currentScope, type Scope } from '../journal/scope'
import { PlacementCell } from './placement'
import type { Widget } from './widget'

/** A pending run sees a container as it will be: with what the run put in it, and without what its predecessor did. */
function childrenSeenBy(run: Scope, parent: Widget): Widget[] {
  const moved = [...run.effects, ...(run.replaces?.effects ?? [])].flatMap((effect) => {
    const { cell } = effect as { cell?: unknown }
    return cell instanceof PlacementCell ? [cell.current.widget] : []
  })
  const orderOf = (w: Widget): number => w.placement.top!.value!.order
  return [...new Set([...parent.children, ...moved])]
    .filter((w) => w.placement.top?.value?.parent.current === parent)
    .sort((a, b) => orderOf(a) - orderOf(b))
}

/** Items and parts, as the running code sees them. */
function seenChildren(parent: Widget): readonly Widget[] {
  const canHold = parent.kind.children !== undefined || parent.isPart
  if (!anyScopePending() || !canHold) return parent.children
  const viewer = currentScope()
  return viewer.status === 'pending' ? childrenSeenBy(viewer, parent) : parent.children
}

/** The children that users know of. */
export function publicChildren(parent: Widget): Widget[] {
  // `select` asks this of every widget, and `flatMap` would take half its time.
  const found: Widget[] = []
  for (const child of seenChildren(parent)) {
    const role = child.placement.top?.value?.role
    if (role === 'holder') for (const held of publicChildren(child)) found.push(held)
    else if (role !== 'part') found.push(child)
  }
  return found
}

/** The container that users know of, as the running code sees it. */
export function publicParent(w: Widget): Widget | null {
  const { top, live } = w.placement
  const parent = top === live ? w.parent : (top?.value?.parent.current ?? null)
  return parent?.placement.top?.value?.role === 'holder' ? publicParent(parent) : parent
}

export function publicRoot(w: Widget): Widget {
  const parent = publicParent(w)
  return parent ? publicRoot(parent) : w
}

/** What a child was added with, as users see it. */
export function constraintOf(w: Widget): unknown {
  return w.placement.top?.value?.constraint
}

/** A widget and all in it that users know of, in tree order. */
export function descendants(root: Widget, found: Widget[] = []): Widget[] {
  found.push(root)
  for (const child of publicChildren(root)) descendants(child, found)
  return found
}
