export { type ControlsOptions, controls } from './controls'
export type { ControlSpec, ControlValues } from './specs'
