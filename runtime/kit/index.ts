// What kinds are made with, built-in ones and users' alike. All of it is published as `teeter/kit`, and so is a promise.
import '../kinds/base-kinds'

export { followModel, modelOption } from '../binding/bind-option'
export { PresentationModel, presentationModel } from '../binding/presentation-model'
export { brief } from '../errors/printable'
export { didYouMean } from '../errors/suggest'
export { TeeterError } from '../errors/teeter-error'
export {
  addInsets,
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
export { clipboard } from '../host/clipboard'
export type { Cursor, Modifiers } from '../host/host'
export { isMac } from '../host/keystroke'
export { afterStep, atomically } from '../journal/batch'
export { FAILED } from '../journal/guard'
export { calledBy } from '../journal/origin'
export { asUser, unowned } from '../journal/scope'
export { itemsOption, readItems, slotOption, slots, writeItems } from '../kinds/child-options'
export type { CallForms, Kind, KindOf, WidgetOf, WidgetWith } from '../kinds/declaration'
export { defineWidget } from '../kinds/define'
export { optionTypes } from '../kinds/option-types'
export { type DateParts, isDate, readDate, writeDate } from '../locale/dates'
export { followLocale } from '../locale/locale'
export { readNumber, writeNumber } from '../locale/numbers'
export { Unreadable } from '../locale/reading'
export { type WordName, word } from '../locale/words'
export { type Option, option } from '../options/option'
export {
  type Held,
  hasField,
  type Input,
  isPlainObject,
  type OptionType,
  type Output,
  parseArgument,
  refuse,
  sameFor,
  sameValue,
} from '../options/option-type'
export { contrast, parseColor } from '../paint/color'
export type { Font } from '../paint/font'
export type { FontSpec } from '../paint/font-spec'
export { graphemes } from '../paint/graphemes'
export { EXAMPLE_ICON, Icon, icon, resolveUserPath } from '../paint/icon'
export type { Painter } from '../paint/painter'
export type { Graphics } from '../paint/skia'
export { ellipsize, linesOf, wrapLine } from '../paint/text-fit'
export { type Atom, atom, isAtom, isWritableAtom, type ReadableAtom } from '../state/atom'
export { computed } from '../state/computed'
export type { Progress } from '../state/progress'
export { currentTheme } from '../theme/appearance'
export type { Theme, ThemeMetrics } from '../theme/themes'
export { config } from '../verbs/config'
export { listen } from '../verbs/listen'
export { bounds, requestFocus } from '../verbs/presence'
export { readTextFile } from '../verbs/text-files'
export { selection, selections, value } from '../verbs/values'
export { type Content, findWidget, isWidget, type Target, toWidget } from '../widget/coerce'
export { quoted } from '../widget/describe'
export type { DragOffer, Drop, DropAction, DropSite, Transfer, TransferHandler } from '../widget/drag-and-drop'
export {
  actionEvents,
  changeEvents,
  eventGroup,
  itemEvents,
  type KeyDetail,
  type MouseDetail,
  type NoDetail,
  type WidgetEvent,
} from '../widget/events/events'
export type { Growth, KeyAction } from '../widget/kind'
export { updateLayout } from '../widget/layout/pass'
export { readOption, writeOption } from '../widget/options/access'
export { chosenValue } from '../widget/options/resolve'
export {
  ancestry,
  boundsOf,
  isShowing,
  ownArea,
  ownPoint,
  revealArea,
  windowArea,
  windowOrigin,
} from '../widget/position'
export type { Instance, Options } from '../widget/traits'
export { constraintOf, publicChildren } from '../widget/traverse'
export { attach, childAt, detach, setChildAt } from '../widget/tree'
export type { Widget } from '../widget/widget'
export { focusTarget, tabStops } from '../window/input/focus'
export { commitEdits } from '../window/input/pending-edits'
export { CLICK_SLACK } from '../window/input/pointer'
export { beside, closeOverlay, isOverlayOpen, type OverlaySettings, showOverlay } from '../window/overlays'
