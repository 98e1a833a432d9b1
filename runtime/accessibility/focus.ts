import type { Widget } from '../widget/widget'
import { activeSurface } from '../window/desktop'
import type { Surface } from '../window/surface'
import { type AccessibleNode, exposedAround, nodeOf, type WidgetNode } from './nodes'

/** The window that has the keyboard, if it is one of this program's. */
export function activeWindow(): WidgetNode | undefined {
  const surface = activeSurface()
  return surface?.focus.windowActive ? nodeOf(surface.root) : undefined
}

function innermostActive(w: Widget): Widget {
  const { active } = nodeOf(w).description
  return active && active !== w && w.contains(active) ? innermostActive(active) : w
}

/** The widget that keys act on. That is a row of an open menu, although the focus stays where it was. */
export function keyboardNode({ overlays, focus }: Surface): WidgetNode | undefined {
  const overlay = overlays.topmost(({ takesKeys }) => takesKeys)
  const start = overlay && !overlay.contains(focus.owner) ? overlay : focus.owner
  return start ? exposedAround(innermostActive(start)) : undefined
}

export function focusedWidget(): WidgetNode | undefined {
  const surface = activeWindow()?.widget.surface
  return surface ? keyboardNode(surface) : undefined
}

/** The focused widget, or its active item. */
export function focusedNode(): AccessibleNode | undefined {
  const node = focusedWidget()
  const { active = -1, count = 0 } = node?.items ?? {}
  return active >= 0 && active < count ? node!.childAt(active) : node
}
