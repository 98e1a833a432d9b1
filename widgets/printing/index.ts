export { showTree } from './show-tree'
export { toSource } from './to-source'
