// AT-SPI's numbers and names for roles and states.
import { type AccessibleNode, ItemNode } from '../nodes'
import type { State } from '../states'

type Role = readonly [code: number, name: string]

const PANEL: Role = [39, 'panel']
const ENTRY: Role = [79, 'entry']
const TABLE: Role = [55, 'table']
const CELL: Role = [56, 'table cell']
const LIST_ITEM: Role = [32, 'list item']
const TOGGLE: Role = [62, 'toggle button']

/** By ARIA's names. */
const ROLES: Readonly<Record<string, Role>> = {
  alert: [101, 'notification'],
  alertdialog: [2, 'alert'],
  application: [75, 'application'],
  button: [43, 'push button'],
  cell: CELL,
  checkbox: [7, 'check box'],
  columnheader: [57, 'table column header'],
  combobox: [11, 'combo box'],
  dialog: [16, 'dialog'],
  document: [94, 'document text'],
  figure: [80, 'chart'],
  form: [87, 'form'],
  grid: TABLE,
  gridcell: CELL,
  heading: [83, 'heading'],
  img: [27, 'image'],
  label: [29, 'label'],
  link: [88, 'link'],
  list: [31, 'list'],
  listbox: [98, 'list box'],
  listitem: LIST_ITEM,
  log: [111, 'log'],
  menu: [33, 'menu'],
  menubar: [34, 'menu bar'],
  menuitem: [35, 'menu item'],
  menuitemcheckbox: [8, 'check menu item'],
  menuitemradio: [45, 'radio menu item'],
  meter: [103, 'level bar'],
  option: LIST_ITEM,
  progressbar: [42, 'progress bar'],
  radio: [44, 'radio button'],
  row: [90, 'table row'],
  rowheader: [58, 'table row header'],
  scrollbar: [48, 'scroll bar'],
  searchbox: ENTRY,
  separator: [50, 'separator'],
  slider: [51, 'slider'],
  spinbutton: [52, 'spin button'],
  status: [54, 'status bar'],
  switch: TOGGLE,
  tab: [37, 'page tab'],
  table: TABLE,
  tablist: [38, 'page tab list'],
  textbox: ENTRY,
  timer: [115, 'timer'],
  toolbar: [63, 'tool bar'],
  tooltip: [64, 'tool tip'],
  tree: [65, 'tree'],
  treegrid: [66, 'tree table'],
  treeitem: [91, 'tree item'],
  window: [23, 'frame'],
}

export function roleOf(node: AccessibleNode): Role {
  const { role, text, pressed, value } = node.description
  if (text?.secret) return [40, 'password text']
  if (role === 'textbox' && text?.multiLine) return [61, 'text']
  if (role === 'button' && pressed !== undefined) return TOGGLE
  if (role === 'separator' && value) return [53, 'split pane']
  if (role === 'dialog' && (node instanceof ItemNode || !node.widget?.isWindow)) return [28, 'internal frame']
  return Object.hasOwn(ROLES, role) ? ROLES[role]! : PANEL
}

export const DEFUNCT = 6

/** What each state stands for: the names that events use, with their numbers. */
export const STATES: Readonly<Record<State, Readonly<Record<string, number>>>> = {
  enabled: { enabled: 8, sensitive: 24 },
  visible: { visible: 30 },
  inView: { showing: 25 },
  focusable: { focusable: 11 },
  focused: { focused: 12 },
  active: { active: 1 },
  checkable: { checkable: 41 },
  checked: { checked: 4 },
  pressed: { checked: 4 },
  selectable: { selectable: 22 },
  selected: { selected: 23 },
  multiSelectable: { multiselectable: 18 },
  expandable: { expandable: 9 },
  expanded: { expanded: 10 },
  editable: { editable: 7 },
  readOnly: { 'read-only': 43 },
  singleLine: { 'single-line': 26 },
  multiLine: { 'multi-line': 17 },
  selectableText: { 'selectable-text': 38 },
  invalid: { 'invalid-entry': 36 },
  busy: { busy: 3 },
  modal: { modal: 16 },
  hasPopup: { 'has-popup': 42 },
  isDefault: { 'is-default': 39 },
  horizontal: { horizontal: 14 },
  vertical: { vertical: 29 },
  virtual: { 'manages-descendants': 31 },
  transient: { transient: 28 },
}

/** A set of states travels as 64 bits. */
export function stateBits(codes: readonly number[]): [number, number] {
  const word = (high: number): number =>
    codes.reduce((bits, code) => (code >> 5 === high ? bits | (1 << (code & 31)) : bits), 0) >>> 0
  return [word(0), word(1)]
}
