import {
  actionEvents,
  asUser,
  beside,
  defineWidget,
  isShowing,
  itemsOption,
  option,
  readItems,
  shrink,
  optionTypes as t,
  type Widget,
  type WidgetOf,
  windowArea,
  writeItems,
} from '../../runtime/kit'
import { layOutTree } from '../../runtime/kit/internal'
import { performAction } from '../controls/action-option'
import { asButton } from '../controls/button-parts'
import type { Scroller } from '../scrolling/scroller'
import { menuItem } from './menu-item'
import { menuList } from './menu-list'
import { choicesIn, closeMenu, highlight, isOpen, isRow, type MenuState, menuState, moveHighlight } from './open-menus'

function dropDown(w: Widget): void {
  const list = menuState(w).list!
  if (isOpen(w) || !isShowing(w) || !w.enabled) return
  const { overlays } = w.surface!
  overlays.dismiss(w)
  if (isRow(w)) highlight(w.parent!, w)
  overlays.show(list, {
    transient: true,
    takesKeys: true,
    shadow: true,
    opener: w,
    place(_, window) {
      if (!isRow(w)) return beside(windowArea(w), 'below', list.preferredSize, window, w.mirrored)
      layOutTree(w.parent!)
      // Its first row lines up with the row that it opens from.
      const anchor = shrink(windowArea(w), { top: -w.theme.metrics.unit, left: 0, bottom: 0, right: 0 })
      return beside(anchor, 'right', list.preferredSize, window, w.mirrored)
    },
    closed() {
      highlight(list, null)
      menuState(w).openedInPassing = false
      w.repaint()
      asUser(() => {
        ;(list as Scroller).set('scrollPosition', [0, 0])
        asButton(w).set('selected', false)
      })
    },
  })
  w.repaint()
}

export const menu = defineWidget({
  name: 'menu',
  doc: 'A list of items that drops from a menu bar, or opens beside a row of another menu.',
  extends: menuItem,
  options: {
    items: itemsOption("Its menu items, actions and menus. 'separator' draws a line."),
    selected: option(t.boolean, {
      default: false,
      doc: 'Whether it is open.',
      examples: [true],
      affects: 'paint',
      stylable: false,
    }),
  },
  events: { action: actionEvents('The user opened it.') },
  state: (): MenuState => ({ list: undefined, openedInPassing: false }),
  methods: {
    /** The menu's action runs before it opens, so that it can make the items. */
    open(w): void {
      if (isOpen(w)) return
      performAction(w)
      w.set('selected', true)
      dropDown(w)
    },
  },
  children: { into: (w) => w.state.list! },
  init(w) {
    w.state.list = w.addPart(() => menuList(), { holds: true, floating: true })
  },
  read: { items: readItems },
  write: { items: writeItems },
  changed: {
    selected: (w, open) => (open ? dropDown(w) : closeMenu(w)),
    enabled: closeMenu,
  },
  layout(w) {
    if (w.get('selected') && !isOpen(w)) w.surface?.afterLayout(() => dropDown(w))
  },
  overrides: {
    mark: () => null,
    /** Opens it from the keyboard, with its first row highlighted. */
    activate(w) {
      w.methods.open()
      if (isOpen(w)) moveHighlight(w.state.list!, choicesIn(w.state.list!)[0])
    },
  },
  on: {
    mousePressed(w, e) {
      // It opens on the press, so that the same drag can go on to an item.
      w.state.held = false
      if (e.button !== 'left') return
      if (!isOpen(w)) w.methods.open()
      else if (!isRow(w) && !w.state.openedInPassing) closeMenu(w)
      w.state.openedInPassing = false
    },
  },
})

export type Menu = WidgetOf<typeof menu>
