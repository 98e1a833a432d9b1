import { defineWidget } from '../../runtime/widget/define'
import { contentWindow } from './content-window'

export const frame = defineWidget({
  name: 'frame',
  doc: 'A window with a title bar. show! opens it.',
  extends: contentWindow,
  shorthand: 'title',
})
