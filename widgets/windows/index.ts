export { frame } from './frame'
export { show, stage } from './stage'
