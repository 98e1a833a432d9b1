import { clamp, intersect, mirror, type Point, type Rect, rect, translate } from '../geometry'
import type { Widget } from './widget'

const NOWHERE = rect(0, 0, 0, 0)

/** A widget's whole area, in its own coordinates. */
export function ownArea(w: Widget): Rect {
  return rect(0, 0, w.width, w.height)
}

/** A widget's area in its parent's own coordinates, as of the last layout. */
export function boundsOf(w: Widget): Rect {
  return rect(w.x, w.y, w.width, w.height)
}

/** Converts an area between a widget's own coordinates and those that start at its left edge, either way. */
export function fromLeft(w: Widget, area: Rect): Rect {
  return w.mirrored ? mirror(area, w.width) : area
}

/** How far a widget's left edge is from its parent's, or for an overlay from its window's. */
export function leftOf(w: Widget): number {
  return w.parent?.mirrored && !w.floating ? w.parent.width - w.x - w.width : w.x
}

/** Less than any pointer can tell. It keeps a mirrored point in the same pixel, whose edges have changed places. */
const HAIR = 1 / 1024

/** Converts a distance from a widget's left edge to its own coordinates, or back. */
export function ownX(w: Widget, x: number): number {
  return w.mirrored ? w.width - x - HAIR : x
}

/** Where a widget's top left corner is in its window. */
export function windowOrigin(w: Widget): Point {
  let [x, y] = [0, 0]
  for (let node = w; node.parent; node = node.parent) {
    x += leftOf(node)
    y += node.y
    if (node.floating) break
  }
  return [x, y]
}

/** A point of the window, in a widget's own coordinates. */
export function ownPoint(w: Widget, x: number, y: number): Point {
  const [left, top] = windowOrigin(w)
  return [ownX(w, x - left), y - top]
}

/** A widget's area, or a part of it, in its window's coordinates. */
export function windowArea(w: Widget, area: Rect = ownArea(w)): Rect {
  return translate(fromLeft(w, area), ...windowOrigin(w))
}

/** What shows of `area` of a widget, in window coordinates, after its containers have clipped it. */
export function visibleArea(w: Widget, area: Rect = ownArea(w)): Rect {
  let visible = fromLeft(w, intersect(area, ownArea(w)))
  for (let node = w; node.parent; node = node.parent) {
    if (!node.shown) return NOWHERE
    visible = translate(visible, leftOf(node), node.y)
    if (node.floating) return node.surface?.overlays.has(node) ? visible : NOWHERE
    visible = intersect(visible, ownArea(node.parent))
  }
  return visible
}

/** Whether it would be seen in an open window, if scrolled to. */
export function isShowing(w: Widget): boolean {
  if (!w.parent) return w.surface?.isOpen ?? false
  if (w.floating) return w.shown && (w.surface?.overlays.has(w) ?? false)
  return w.shown && isShowing(w.parent)
}

/** A widget and its containers, innermost first. */
export function ancestry(w: Widget | null): Widget[] {
  const chain: Widget[] = []
  for (let node = w; node; node = node.parent) chain.push(node)
  return chain
}

/** The widget that users know: itself, or the one that it is a part of. */
export function publicWidget(w: Widget): Widget {
  const outermostPart = ancestry(w).findLast((node) => node.placement.settled?.role === 'part')
  let known = outermostPart ?? w
  while (known.isPart) known = known.parent!
  return known
}

/** The widget whose options a part obeys. One that floats, such as a menu, obeys nobody's. */
export function ownerOfPart(w: Widget): Widget {
  const owner = publicWidget(w)
  return ancestry(w).some((node) => node.floating && node !== owner && owner.contains(node)) ? w : owner
}

/** Where an area ends up in a viewport that has scrolled as little as it takes to show it. */
function movedInto(area: Rect, viewport: Widget): Rect {
  const [width, height] = [Math.min(area.width, viewport.width), Math.min(area.height, viewport.height)]
  return rect(clamp(area.x, 0, viewport.width - width), clamp(area.y, 0, viewport.height - height), width, height)
}

/** Has the containers of `w` scroll so that `area` of it shows. */
export function revealArea(w: Widget, area: Rect = ownArea(w)): void {
  let wanted = area
  for (let child = w; child.parent && !child.floating; child = child.parent) {
    if (child.mirrored !== child.parent.mirrored) wanted = mirror(wanted, child.width)
    if (child.parent.kind.reveal) {
      child.parent.kind.reveal(child.parent, wanted, child)
      child.surface?.layOut()
      wanted = movedInto(wanted, child)
    }
    wanted = translate(wanted, child.x, child.y)
  }
}
