import { publicChildren } from '../widget/traverse'
import type { Widget } from '../widget/widget'
import { isOtherAuthor } from './kept-values'
import { NO_PARENT, type Parent, type RunTree } from './run-tree'

const JUST_AFTER = 1e-6

/** Gives a run's children the sort keys of those they replace, so that others' children keep their places among them. */
function takeOverOrder(
  old: RunTree,
  next: RunTree,
  before: Parent,
  after: Parent,
  predecessors: ReadonlyMap<Widget, Widget>,
): void {
  const olds = old.childrenOf(before)
  if (olds.length === 0) return
  let last = old.placementOf(olds[0]!)!.order - JUST_AFTER
  for (const child of next.childrenOf(after)) {
    const predecessor = predecessors.get(child)
    const inherited = predecessor && old.parentOf(predecessor) === before ? old.placementOf(predecessor)!.order : 0
    last = inherited > last ? inherited : last + JUST_AFTER
    const layer = child.placement.layerOf(next.scope)!
    layer.value = { ...layer.value!, order: last }
    if (child.placement.live === layer) child.placement.refresh()
  }
}

/** The children that others put in a run's widget, directly or in a part that holds children. */
function guestsOf(w: Widget): Widget[] {
  return w.children.flatMap((child) => {
    if (child.isPart) return child.placement.settled?.role === 'holder' ? guestsOf(child) : []
    return isOtherAuthor(child.placement.live!.owner, w.owner) && child.owner !== w.owner ? [child] : []
  })
}

function isRearranged(w: Widget, tree: RunTree): boolean {
  const isMoved = ({ placement }: Widget): boolean =>
    placement.layers.some(({ owner }) => isOtherAuthor(owner, w.owner))
  return w.kind.children !== undefined && (publicChildren(w).some(isMoved) || tree.childrenOf(w).some(isMoved))
}

export function keepOrder(old: RunTree, next: RunTree, successors: ReadonlyMap<Widget, Widget>): void {
  const predecessors = new Map([...successors].map(([before, after]) => [after, before]))
  for (const anchor of old.anchors) if (anchor !== NO_PARENT) takeOverOrder(old, next, anchor, anchor, predecessors)
  for (const [before, after] of successors) {
    if (isRearranged(before, old)) takeOverOrder(old, next, before, after, predecessors)
  }
}

function holdersIn(w: Widget): Widget[] {
  return [w, ...w.children.filter((child) => child.placement.settled?.role === 'holder').flatMap(holdersIn)]
}

/** The widget in a successor that has the role that `holder` had in the old widget. */
function counterpart(holder: Widget, old: Widget, next: Widget): Widget {
  if (holder === old) return next
  return holdersIn(next)[holdersIn(old).indexOf(holder)] ?? next.kind.children?.into?.(next) ?? next
}

/** Makes a widget stand for its successor. So do its holders, such as a menu's list, since placements name them. */
export function passOnIdentity(old: Widget, next: Widget): void {
  const [olds, nexts] = old.kind.children ? [holdersIn(old), holdersIn(next)] : [[old], [next]]
  for (const [i, { identity }] of olds.slice(0, nexts.length).entries()) {
    identity.current = nexts[i]!
    nexts[i]!.identity = identity
  }
}

/** Repeats on a successor what others added to, moved from or removed from the old widget. */
export function keepPlaces(old: Widget, next: Widget): void {
  // If the script itself puts a widget in another owner's container, such as `stage`, the script's placement wins.
  const ownPlace = next.placement.layerOf(next.owner)?.value
  if (!ownPlace || ownPlace.parent.owner === next.owner) {
    for (const layer of old.placement.layers) if (isOtherAuthor(layer.owner, old.owner)) layer.moveTo(next.placement)
  }
  for (const { placement, parent } of guestsOf(old)) {
    placement.live!.value = { ...placement.live!.value!, parent: counterpart(parent!, old, next) }
    placement.refresh()
  }
}
