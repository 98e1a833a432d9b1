export { chart } from './chart'
