export { settle } from '../window/scheduler'
export { type ComposeOptions, compose, focused, press, typeText } from './keys'
export { click, type DragEnd, doubleClick, drag, hover, type PointerOptions, rightClick, wheel } from './mouse'
export { screenshot } from './screenshot'
