/** Released names of families that are now part of another kind. They still work in `:is-a()`, `isA` and `showOptions`. */
export const FORMER_NAMES: Readonly<Record<string, string>> = {
  comboBase: 'combobox',
  listBase: 'listbox',
  recordBase: 'recordView',
  rowBase: 'rowView',
  tableBase: 'table',
  treeBase: 'tree',

  formattedHolder: 'formattedText',
  framed: 'internalFrame',
  linkHolder: 'richText',
  spinnerHolder: 'spinner',
  textHolder: 'textComponent',
  twoPanes: 'split',
}
