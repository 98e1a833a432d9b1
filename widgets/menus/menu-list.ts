import type { Accessible } from '../../runtime/kit'
import { defineWidget, findWidget, insets, ownArea, rect, type Size, translate, type Widget } from '../../runtime/kit'
import { isSwitch } from '../controls/action'
import { separator } from '../panels/separator'
import { scroller } from '../scrolling/scroller'
import { menuItem } from './menu-item'
import type { ListState } from './open-menus'
import { activeRow, menuOf } from './open-menus'
import { checkboxMenuItem } from './switch-menu-items'

/** In a menu, a string or an action stands for an item. */
export function adoptMenuEntry(entry: unknown): Widget | undefined {
  if (typeof entry === 'string') return entry === 'separator' ? separator() : menuItem(entry)
  const action = findWidget(entry)
  if (!action?.isA('action')) return undefined
  return isSwitch(action) ? checkboxMenuItem({ action }) : menuItem({ action })
}

function rowsSize(list: Widget): Size {
  const rows = list.visibleItems
  return [
    rows.reduce((widest, row) => Math.max(widest, row.preferredSize[0]), 0),
    rows.reduce((sum, row) => sum + row.preferredSize[1], 0),
  ]
}

/** The card of rows that drops from a menu, or pops up. It scrolls in a window that is too small for it. */
export const menuList = defineWidget({
  name: 'menuList',
  doc: 'The rows of an open menu.',
  extends: scroller,
  role: 'menu',
  // A screen reader takes the rows of a menu as the children of its title.
  accessible: (w): Accessible => ({ role: menuOf(w) ? 'none' : 'menu', active: activeRow(w) }),
  state: (): ListState => ({ active: null }),
  children: { adopt: adoptMenuEntry },
  defaults: { hscroll: 'never' },
  themed: { background: ({ colors }) => colors.raised },
  paintsBackground: true,
  grows: 'none',
  measure(w) {
    const { unit, rowHeight, gap } = w.theme.metrics
    const [width, height] = rowsSize(w)
    return [Math.max(width + gap, 32 * unit) + 2 * unit, (height || rowHeight) + 2 * unit]
  },
  overrides: {
    frame: (w) => insets(w.theme.metrics.unit),
    extent: (w, [width]) => [width, rowsSize(w)[1]],
    arrange(w) {
      const { viewport, offset } = w.state
      let y = viewport.y - offset[1]
      for (const row of w.visibleItems) {
        row.place(rect(viewport.x, y, viewport.width, row.preferredSize[1]))
        y += row.height
      }
    },
  },
  reveal(w, area, child) {
    const { viewport, offset } = w.state
    w.methods.scrollToShow(translate(area, child.x - viewport.x, child.y - viewport.y + offset[1]))
  },
  paint(w, p) {
    if (w.get('opaque')) p.box(ownArea(w), { fill: w.get('background'), radius: p.theme.metrics.radius })
  },
  paintOver: (w, p) => p.box(ownArea(w), { stroke: p.theme.colors.divider, radius: p.theme.metrics.radius }),
})
