export { type ViewOptions, view } from './view'
export { viewer } from './viewer'
