import { defineWidget } from '../../runtime/kit'
import { decoratedWindow } from './decorated-window'

export const frame = defineWidget({
  name: 'frame',
  doc: 'A window with a title bar. show! opens it.',
  extends: decoratedWindow,
  shorthand: 'title',
})
