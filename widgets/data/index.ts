export { listbox } from './listbox'
export type { VirtualRows } from './records/records'
export type { Looks, Renderer, RowContext } from './rows/looks'
export { clear, insertAt, removeAt, rowCount, updateAt, valueAt } from './verbs'
