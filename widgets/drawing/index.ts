export { canvas } from './canvas'
