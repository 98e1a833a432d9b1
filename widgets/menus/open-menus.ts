import { closeOverlay, isOverlayOpen, ownArea, revealArea, type Widget } from '../../runtime/kit'
import type { Surface } from '../../runtime/kit/internal'

// Which menus are open and which row of each is highlighted. A "list" is a menu's drop-down or a popup.

export interface ListState {
  /** The highlighted row. */
  active: Widget | null
}

export interface MenuState {
  list: Widget | undefined
  /** The pointer opened it by passing over, so a press that follows is not meant to close it. */
  openedInPassing: boolean
}

export const menuState = (menu: Widget): MenuState => menu.state as MenuState

/** Outermost first. */
export function openLists(surface: Surface): Widget[] {
  const shown = [...surface.overlays.open.keys()].flatMap((part) => (part.isA('popupLayer') ? part.items : part))
  return shown.filter((w) => w.isA('menuList'))
}

/** The menu that a list drops from. A popup has none. */
export function menuOf(list: Widget): Widget | undefined {
  return list.parent?.isA('menu') ? list.parent : undefined
}

export function isRow(w: Widget): boolean {
  return w.parent?.isA('menuList') ?? false
}

export function isOpen(menu: Widget): boolean {
  return menu.isA('menu') && isOverlayOpen(menuState(menu).list!)
}

/** The items of a list or a bar that can be chosen. */
export function choicesIn(container: Widget): Widget[] {
  return container.visibleItems.filter((item) => item.isA('menuItem') && item.enabled)
}

export function activeRow(list: Widget): Widget | null {
  const { active } = list.state as ListState
  return active?.parent === list && active.enabled && active.shown ? active : null
}

export function closeMenu(menu: Widget): void {
  closeOverlay(menuState(menu).list!)
}

/** Closes the submenu of any other row. */
export function highlight(list: Widget, row: Widget | null): void {
  const state = list.state as ListState
  for (const other of list.items) if (other !== row && isOpen(other)) closeMenu(other)
  if (state.active === row) return
  state.active?.repaint()
  state.active = row
  row?.repaint()
}

/** Highlights a row and scrolls it into view, for the arrow keys. */
export function moveHighlight(list: Widget, row: Widget | undefined): void {
  if (!row) return
  highlight(list, row)
  list.surface?.layOut()
  revealArea(row, ownArea(row))
}
