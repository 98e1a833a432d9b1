import { option } from '../options/option'
import { type OptionType, refuse } from '../options/option-type'
import { t } from '../options/types'
import type { PopupContent, PopupFunction, WidgetOptions } from '../widget/base-traits'
import { findWidget } from '../widget/coerce'
import type { Widget } from '../widget/widget'
import { skippingList } from './child-options'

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

export const popupOption: WidgetOptions['popup'] = option(
  t.nullable(t.either(popupContentType, t.callback<PopupFunction>('(event) => items'))),
  {
    default: null,
    doc: 'The menu that a right click on it opens.',
    examples: [['Cut', 'Copy'], (e) => [`Mark ${e.x}, ${e.y}`]],
  },
)
