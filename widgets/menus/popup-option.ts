import type { MouseDetail, WidgetEvent } from '../../runtime/events/events'
import { type Option, option } from '../../runtime/options/option'
import { type OptionType, refuse } from '../../runtime/options/option-type'
import { t } from '../../runtime/options/types'
import { addCommonOption } from '../../runtime/widget/base-kinds'
import { skippingList } from '../../runtime/widget/child-options'
import { findWidget } from '../../runtime/widget/coerce'
import type { Skipped } from '../../runtime/widget/tree'
import type { Widget } from '../../runtime/widget/widget'

/** A `popup`, or the items for one. */
export type PopupContent = Widget | readonly (Widget | string | Skipped)[]
type PopupFunction = (event: WidgetEvent & MouseDetail) => PopupContent | null | undefined

declare module '../../runtime/widget/base-traits' {
  interface WidgetOptions {
    readonly popup: Option<PopupContent | PopupFunction | null>
  }
}

const entriesType = skippingList(
  t.checked<Widget | string>('menu items', (item) => typeof item === 'string' || !!findWidget(item)),
)

export const popupContentType: OptionType<PopupContent> = {
  name: 'popup | list of menu items',
  parse(input) {
    if (Array.isArray(input)) return entriesType.parse(input)
    const given = findWidget(input)
    return given?.isA('popup') ? given : refuse()
  },
}

addCommonOption(
  'popup',
  option(t.nullable(t.either(popupContentType, t.callback<PopupFunction>('(event) => items'))), {
    default: null,
    doc: 'The menu that a right click on it opens.',
    examples: [['Cut', 'Copy'], (e) => [`Mark ${e.x}, ${e.y}`]],
  }),
)
