export { canvas } from './canvas'
export { exportWidget } from './export-widget'
export { type Drawing, draw, type Shape, shapes } from './shapes'
export type { Gradient, Stroke, Style } from './style'
