export { type FormField, type FormFields, form } from './form'
export { selectionInList } from './selection-in-list'
