export { toSource } from './to-source'
