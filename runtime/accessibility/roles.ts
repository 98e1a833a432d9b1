// Groups of ARIA's roles.

export const CHECKABLE_ROLES: ReadonlySet<string> = new Set([
  ...['checkbox', 'radio', 'switch', 'menuitemcheckbox', 'menuitemradio'],
])

export const PRESSABLE_ROLES: ReadonlySet<string> = new Set([...CHECKABLE_ROLES, 'button', 'link', 'menuitem', 'tab'])

export const RANGE_ROLES: ReadonlySet<string> = new Set(['slider', 'spinbutton', 'progressbar', 'meter'])

/** Those that the user operates. */
export const CONTROL_ROLES: ReadonlySet<string> = new Set([
  ...PRESSABLE_ROLES,
  ...['slider', 'spinbutton', 'textbox', 'searchbox', 'combobox', 'listbox', 'grid', 'tree', 'treegrid'],
])

/** The role of the items in each of these. */
export const ITEM_ROLES: ReadonlyMap<string, string> = new Map(
  Object.entries({ listbox: 'option', tree: 'treeitem', grid: 'gridcell', tablist: 'tab' }),
)
