// `teeter/kit`: what the built-in kinds are made with. All of it is a promise, so a name is added only when needed.
import './index'

export * from '../runtime/kit'
export { abstractButton } from './controls/abstract-button'
export { hoverFillOf } from './controls/button-parts'
export {
  type Caption,
  type CaptionStyle,
  captionBaseline,
  captionOptions,
  captionSize,
  paintCaption,
} from './controls/caption'
export { indicatorMargin, measureWithIndicator, paintWithIndicator } from './controls/indicator'
export { type ScrollPlace, scroller } from './scrolling/scroller'
