export { type ReadTableOptions, readTable } from './read-table'
export { type WriteTableOptions, writeTable } from './write-table'
