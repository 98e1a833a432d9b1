export { borderPanel } from './border-panel'
export { horizontalPanel, verticalPanel } from './box-panels'
export { panel } from './panel'
