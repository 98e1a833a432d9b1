export { logView } from './log-view'
