export { default as combobox } from './combobox'
export { default as listbox } from './listbox'
export { default as table } from './table'
export { default as tree } from './tree'
