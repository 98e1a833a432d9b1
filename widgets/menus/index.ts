import { addInputFilter } from '../../runtime/input/dispatch'
import { keyHooks } from '../../runtime/input/keyboard'
import { popUpAtFocus, popUpAtPointer, runPopupShortcut } from './context-menus'
import { enterMenubar, steerOpenMenu } from './menu-keys'
import { trackPointer } from './menu-pointer'

export { menu } from './menu'
export { menuItem } from './menu-item'
export { menubar } from './menubar'
export { popup } from './popup'
export { checkboxMenuItem, radioMenuItem } from './switch-menu-items'

addInputFilter(trackPointer, 90)
// It delivers the press itself, so every other filter comes before it.
addInputFilter(popUpAtPointer, 100)
keyHooks.before.unshift(steerOpenMenu)
keyHooks.after.push(runPopupShortcut, popUpAtFocus, enterMenubar)
