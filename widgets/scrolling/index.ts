export { type ScrollDestination, scroll } from './scroll'
export { scrollable } from './scrollable'
export { scrollbar } from './scrollbar'
