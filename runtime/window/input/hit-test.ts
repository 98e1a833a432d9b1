import { contains, rect } from '../../geometry'
import { leftOf, ownArea, ownX } from '../../widget/position'
import { childrenIn } from '../../widget/spatial-index'
import type { Widget } from '../../widget/widget'
import type { Surface } from '../surface'

/** `x` and `y` count from the top left corner of the widget's parent. */
function hitWithin(w: Widget, x: number, y: number): Widget | null {
  const [across, localY] = [x - leftOf(w), y - w.y]
  if (!contains(ownArea(w), across, localY) || !w.shown) return null
  const localX = ownX(w, across)
  for (const child of childrenIn(w, rect(Math.floor(localX), Math.floor(localY), 1, 1)).reverse()) {
    const hit = hitWithin(child, across, localY)
    if (hit && !(hit === child && w.kind.letsThrough?.(w, child))) return hit
  }
  return w.kind.hits?.(w, localX, localY) === false ? null : w
}

/** The innermost widget at a point of a window. It may be a part, or disabled. */
export function hitTest(surface: Surface, x: number, y: number): Widget | null {
  for (const [part, { passive }] of [...surface.overlays.open].reverse()) {
    const hit = passive ? null : hitWithin(part, x, y)
    if (hit) return hit
  }
  return hitWithin(surface.root, x, y)
}
