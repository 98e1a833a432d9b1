import type { Accessible } from '../../runtime/kit'
import {
  attach,
  beside,
  closeOverlay,
  defineWidget,
  detach,
  isShowing,
  itemsOption,
  type Point,
  readItems,
  rect,
  unowned,
  type Widget,
  windowArea,
  writeItems,
} from '../../runtime/kit'
import { directionOf } from '../../runtime/kit/internal'
import type { Scroller } from '../scrolling/scroller'
import { menuList } from './menu-list'
import { highlight } from './open-menus'

export const popup = defineWidget({
  name: 'popup',
  doc: "A menu that opens at the pointer, for any widget's popup option.",
  extends: menuList,
  shorthand: 'items',
  options: { items: itemsOption("Its menu items, actions and menus. 'separator' draws a line.") },
  read: { items: readItems },
  write: { items: writeItems },
  changed: {
    visible(w, visible) {
      if (!visible && w.parent) closeOverlay(w.parent)
    },
  },
})

/** Many widgets can share a popup, so it is in no tree until it opens. This holds it in the window meanwhile. */
const popupLayer = defineWidget({
  name: 'popupLayer',
  doc: 'Holds the popup that is open.',
  children: {},
  accessible: (w): Accessible => ({ role: 'none', active: w.items[0] }),
  layout: (w) => w.items[0]?.place(w.content),
})

const layers = new WeakMap<Widget, Widget>()

/** `at` is in the window of `invoker`. Without it, the popup drops from the edge of `invoker`. */
export function openPopup(list: Widget, invoker: Widget, at?: Point): void {
  const surface = invoker.surface!
  const { root, overlays } = surface
  const layer = layers.get(root) ?? root.addPart(() => popupLayer(), { holds: true, floating: true })
  const empty = (): void => layer.items.forEach(detach)
  layers.set(root, layer)
  overlays.dismiss()
  empty()
  unowned(() => layer.set('direction', directionOf(invoker)))
  attach(layer, list, undefined)
  const wasVisible = list.get('visible')
  if (!wasVisible) list.set('visible', true)
  ;(list as Scroller).set('scrollPosition', [0, 0])
  overlays.show(layer, {
    transient: true,
    takesKeys: true,
    shadow: true,
    place(_, window) {
      if (list.parent !== layer || !isShowing(invoker)) surface.afterLayout(() => overlays.close(layer))
      const anchor = at ? rect(at[0] + (list.mirrored ? 0 : 1), at[1], 0, 1) : windowArea(invoker)
      return beside(anchor, 'below', list.preferredSize, window, list.mirrored)
    },
    closed() {
      highlight(list, null)
      // Hiding it has told its listeners already.
      if (list.get('visible')) list.emit('componentHidden')
      // The chosen item's listeners run after this, and may ask for its window.
      queueMicrotask(() => overlays.has(layer) || empty())
    },
  })
  if (wasVisible) list.emit('componentShown')
}
