import type { Widget } from '../../../runtime/kit'
import { nextOrder, type Placement } from '../../../runtime/kit/internal'
import { layerOf } from '../xyz-panel'

// Raising a frame does not change the widget tree, so undo and reload still credit the frame to whoever added it.

/** The order that each raised frame was given. It lapses when the frame moves in the tree, as by `move!(w, 'toBack')`. */
const raises = new WeakMap<Widget, { readonly from: Placement; readonly to: number }>()

function zOrderOf(w: Widget): number {
  const placement = w.placement.settled!
  const raise = raises.get(w)
  return raise?.from === placement ? raise.to : placement.order
}

export function wasRaised(w: Widget): boolean {
  return zOrderOf(w) !== w.placement.settled!.order
}

/** From the bottom up. */
export function stackOf(desktop: Widget): Widget[] {
  return desktop.children.toSorted((a, b) => layerOf(a) - layerOf(b) || zOrderOf(a) - zOrderOf(b))
}

export function raise(w: Widget): void {
  const { parent } = w
  if (!parent?.isA('desktopPane') || stackOf(parent).at(-1) === w) return
  raises.set(w, { from: w.placement.settled!, to: nextOrder() })
  parent.rearrange()
}
