import type { Widget, WordName } from '../../runtime/kit'
import { word } from '../../runtime/kit'
import { editCommands } from '../controls/action-option'
import { menuItem } from '../menus/menu-item'
import { copy, cut, isSecret, paste, selectAll, undoOrRedo } from './commands'
import { editStateOf, type TextWidget } from './text-state'

/** What a right click offers, unless the widget has a `popup` of its own. */
export function editMenu(w: TextWidget): Array<Widget | string> {
  const { doc, anchor, head } = editStateOf(w)
  const item = (name: WordName, key: string, enabled: boolean, act: (w: TextWidget) => unknown): Widget => {
    const made = menuItem({ text: word(name), key, enabled, action: () => act(w) })
    editCommands.add(made)
    return made
  }
  const copies = anchor !== head && !isSecret(w)
  const [copyItem, selectItem] = [
    item('copy', 'mod+c', copies, copy),
    item('selectAll', 'mod+a', doc.length > 0, selectAll),
  ]
  if (!w.methods.isEditable()) return [copyItem, selectItem]
  const { history } = w.state
  return [
    item('undo', 'mod+z', history.can('undo', doc), () => undoOrRedo(w, 'undo')),
    item('redo', 'mod+shift+z', history.can('redo', doc), () => undoOrRedo(w, 'redo')),
    'separator',
    item('cut', 'mod+x', copies, cut),
    copyItem,
    item('paste', 'mod+v', true, paste),
    'separator',
    selectItem,
  ]
}
