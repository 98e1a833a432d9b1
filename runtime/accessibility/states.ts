import { focusTarget } from '../window/input/focus'
import { activeWindow, focusedWidget } from './focus'
import { type AccessibleNode, ItemNode } from './nodes'

function hasFocus(node: AccessibleNode): boolean {
  if (!(node instanceof ItemNode)) return focusedWidget() === node
  return focusedWidget() === node.parent && node.parent.items?.active === node.index
}

function flagsOf(node: AccessibleNode) {
  const { widget, description: said } = node
  const { text, items } = said
  const enabled = (widget?.enabled ?? true) && !said.disabled
  const focused = hasFocus(node)
  const takesFocus = node instanceof ItemNode ? said.focus : widget && focusTarget(widget)
  const isField = text !== undefined && (text.selection !== undefined || text.replace !== undefined)
  return {
    enabled,
    visible: node.visible,
    inView: node.inView,
    focusable: Boolean(takesFocus) || focused,
    focused,
    active: activeWindow() === node,
    checkable: said.checked !== undefined,
    checked: said.checked,
    pressed: said.pressed,
    selectable: said.selected !== undefined,
    selected: said.selected,
    multiSelectable: items?.selection?.multiple,
    expandable: said.expanded !== undefined,
    expanded: said.expanded,
    editable: text?.replace !== undefined,
    readOnly: isField && !text.replace,
    singleLine: isField && !text.multiLine,
    multiLine: text?.multiLine,
    selectableText: text?.select !== undefined,
    invalid: said.invalid,
    busy: said.busy,
    modal: said.modal,
    hasPopup: said.hasPopup,
    isDefault: said.isDefault,
    horizontal: said.orientation === 'horizontal',
    vertical: said.orientation === 'vertical',
    /** Its items may be too many to go through. Orca would not say a new choice in a combobox that had this state. */
    virtual: items?.inView !== undefined && said.role !== 'combobox',
    /** It is one of those, and a reader should not keep what it learns of it. */
    transient: node instanceof ItemNode && node.parent.items?.inView !== undefined,
  }
}

export type State = keyof ReturnType<typeof flagsOf>

export function statesOf(node: AccessibleNode): Set<State> {
  return new Set(Object.entries(flagsOf(node)).flatMap(([state, on]) => (on ? (state as State) : [])))
}
