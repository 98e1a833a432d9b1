import { t } from '../options/types'
import { colorType } from '../paint/color'
import { fontType } from '../paint/font-spec'
import { iconType } from '../paint/icon'
import { contentType } from '../widget/coerce'

/** The types that options can have. */
export const optionTypes = { ...t, color: colorType, font: fontType, icon: iconType, widget: contentType }
