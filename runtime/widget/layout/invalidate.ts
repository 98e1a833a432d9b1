import type { Rect } from '../../geometry'
import { hasListener } from '../events/listeners'
import { noteMoved } from '../spatial-index'
import type { Widget } from '../widget'

/** Marks the path from the root, so that the layout pass visits only what needs it. */
export function markForLayout(w: Widget): void {
  w.needsLayout = true
  for (let child = w; child.parent && !child.parent.dirtyChildren?.has(child); child = child.parent) {
    child.parent.dirtyChildren ??= new Set()
    child.parent.dirtyChildren.add(child)
  }
  w.surface?.schedule()
}

/** A container is laid out again only if it has looked at the sizes that are now stale. `cause` is such a child. */
export function invalidate(w: Widget, cause?: Widget): void {
  markForLayout(w)
  if (w.measures.forget(cause) && w.parent) invalidate(w.parent, w)
}

export function invalidateTree(w: Widget): void {
  invalidate(w)
  for (const child of w.children) invalidateTree(child)
}

export function place(w: Widget, area: Rect): void {
  const whole = (n: number): number => (Number.isFinite(n) ? Math.round(n) : 0)
  const [x, y] = [whole(area.x), whole(area.y)]
  const [width, height] = [Math.max(0, whole(area.width)), Math.max(0, whole(area.height))]
  const moved = x !== w.x || y !== w.y
  const resized = width !== w.width || height !== w.height
  if (!moved && !resized) return
  w.repaint()
  w.setBounds(x, y, width, height)
  noteMoved(w)
  w.repaint()
  if (resized) markForLayout(w)
  if (moved && hasListener(w, 'componentMoved')) w.surface?.afterLayout(() => w.emit('componentMoved'))
  if (resized && hasListener(w, 'componentResized')) w.surface?.afterLayout(() => w.emit('componentResized'))
}
