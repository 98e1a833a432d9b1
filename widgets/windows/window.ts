import { defineWidget } from '../../runtime/kit'
import { contentWindow } from './content-window'

export const window = defineWidget({
  name: 'window',
  doc: 'A bare window with no title bar, as for a splash screen. show! opens it.',
  extends: contentWindow,
  shorthand: 'content',
  defaults: { undecorated: true, resizable: false },
})
