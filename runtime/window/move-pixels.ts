import { around, isEmpty, type Rect, translate } from '../geometry'
import { paintsOverChildren } from '../render/paint-tree'
import { ancestry, fromLeft, isShowing, ownArea, visibleArea, windowOrigin } from '../widget/position'
import { isBuiltInName, kindNamed } from '../widget/registry'
import { childrenIn } from '../widget/spatial-index'
import type { Widget } from '../widget/widget'

/** The children of `w` that show in an area of its window. */
function childrenAt(w: Widget, inWindow: Rect): Widget[] {
  const [left, top] = windowOrigin(w)
  return childrenIn(w, fromLeft(w, translate(inWindow, -left, -top)))
}

/** Whether all that shows in an area of its window is painted by a built-in kind itself. */
function showsAlone(w: Widget, inWindow: Rect): boolean {
  const builtIn = isBuiltInName(w.kind.name) && kindNamed(w.kind.name) === w.kind
  if (!builtIn || w.get('paint') || w.surface!.overlays.open.size > 0) return false
  const isOnTop = (child: Widget): boolean =>
    !child.parent || (childrenAt(child.parent, inWindow).at(-1) === child && !paintsOverChildren(child.parent))
  return childrenAt(w, inWindow).length === 0 && ancestry(w).every(isOnTop)
}

/**
 * For a widget that has scrolled: moves what it has painted in `area` down by `dy`, and has the rest of it painted.
 * What it paints there must be opaque. Where something else shows there too, all of it is painted.
 */
export function movePixels(w: Widget, area: Rect, dy: number): void {
  const inWindow = visibleArea(w, area)
  if (isEmpty(inWindow) || !isShowing(w) || !showsAlone(w, inWindow) || !w.surface!.move(inWindow, dy)) {
    w.repaint()
    return
  }
  for (const rest of around(ownArea(w), area)) w.repaint(rest)
}
