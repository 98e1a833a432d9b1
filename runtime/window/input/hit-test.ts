import { contains, rect } from '../../geometry'
import { childrenIn } from '../../widget/spatial-index'
import type { Widget } from '../../widget/widget'
import type { Surface } from '../surface'

/** `x` and `y` are in the coordinates of the widget's parent. */
function hitWithin(w: Widget, x: number, y: number): Widget | null {
  if (!contains(w, x, y) || !w.shown) return null
  const [localX, localY] = [x - w.x, y - w.y]
  for (const child of childrenIn(w, rect(Math.floor(localX), Math.floor(localY), 1, 1)).reverse()) {
    const hit = hitWithin(child, localX, localY)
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
