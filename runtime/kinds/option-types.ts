import { t } from '../options/types'
import { colorType } from '../paint/color'
import { fontType } from '../paint/font-spec'
import { iconType } from '../paint/icon'
import { contentType } from '../widget/coerce'

/** The types that options can have. */
export const optionTypes = {
  ...t,
  /** A CSS colour, such as `'gold'` or `'#336699'`. */
  color: colorType,
  /** A CSS font, a part of one such as `'bold'`, or `{ name, size, style }`. */
  font: fontType,
  /** A picture, from a file's path, SVG text, bytes or `icon()`. */
  icon: iconType,
  /** A widget, or a string, which becomes a label. */
  widget: contentType,
}
