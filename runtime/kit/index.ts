// What kinds are made with, built-in ones and users' alike. All of it is published as `teeter/kit`, and so is a promise.
import '../kinds/base-kinds'

export { followModel, modelOption } from '../binding/bind-option'
export { PresentationModel, presentationModel } from '../binding/presentation-model'
export { brief } from '../errors/printable'
export { didYouMean } from '../errors/suggest'
export { TeeterError } from '../errors/teeter-error'
export {
  align,
  alignedOffset,
  clamp,
  contains,
  type HorizontalAlignment,
  type Insets,
  insets,
  intersect,
  isEmpty,
  NO_INSETS,
  type Point,
  type Rect,
  rect,
  type Size,
  shrink,
  translate,
  type VerticalAlignment,
} from '../geometry'
export type { Cursor, Modifiers } from '../host/host'
export { isMac } from '../host/keystroke'
export { atomically } from '../journal/batch'
export { FAILED } from '../journal/guard'
export { itemsOption, readItems, slotOption, slots, writeItems } from '../kinds/child-options'
export type { CallForms, Kind, KindOf, WidgetOf, WidgetWith } from '../kinds/declaration'
export { defineWidget } from '../kinds/define'
export { optionTypes } from '../kinds/option-types'
export { type Option, option } from '../options/option'
export {
  type Held,
  hasField,
  type Input,
  isPlainObject,
  type OptionType,
  parseArgument,
  published,
  refuse,
  sameFor,
  sameValue,
} from '../options/option-type'
export { contrast, withOpacity } from '../paint/color'
export type { Font } from '../paint/font'
export type { FontInput } from '../paint/font-spec'
export { Icon, type IconInput, icon } from '../paint/icon'
export type { Painter } from '../paint/painter'
export type { Graphics } from '../paint/skia'
export { ellipsize } from '../paint/text-fit'
export { type Atom, atom, isAtom, type ReadableAtom } from '../state/atom'
export { computed } from '../state/computed'
export type { Progress } from '../state/progress'
export type { Theme } from '../theme/themes'
export { config } from '../verbs/config'
export { listen } from '../verbs/listen'
export { bounds, requestFocus } from '../verbs/presence'
export { selection, selections, value } from '../verbs/values'
export { type Content, findWidget, isWidget, type Target, toAnyWidget, toWidget } from '../widget/coerce'
export { quoted } from '../widget/describe'
export type { DragOffer, Drop, DropSite, Transfer, TransferHandler } from '../widget/drag-and-drop'
export {
  actionEvents,
  changeEvents,
  eventGroup,
  itemEvents,
  type KeyDetail,
  type MouseDetail,
  type WidgetEvent,
} from '../widget/events/events'
export type { KeyAction } from '../widget/kind'
export { updateLayout } from '../widget/layout/pass'
export { readOption, writeOption } from '../widget/options/access'
export { chosenValue } from '../widget/options/resolve'
export { ancestry, boundsOf, isShowing, ownArea, revealArea, windowArea, windowOrigin } from '../widget/position'
export type { Instance, Options } from '../widget/traits'
export { constraintOf, publicChildren } from '../widget/traverse'
export { attach, childAt, detach, type Skipped, setChildAt } from '../widget/tree'
export type { Widget } from '../widget/widget'
export { tabStops } from '../window/input/focus'
export { CLICK_SLACK } from '../window/input/pointer'
export { beside, type OverlaySettings } from '../window/overlays'
