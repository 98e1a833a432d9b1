export { default as busyIndicator } from './busy-indicator'
export { default as chart } from './chart'
export { default as icons } from './icons'
export { default as logView } from './log-view'
