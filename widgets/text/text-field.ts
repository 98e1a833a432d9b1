import { defineWidget, option, optionTypes as t } from '../../runtime/kit'
import { textSide } from '../controls/text-side'
import { textComponent } from './text-component'

/** What `text`, `password` and `formattedText` share. */
export const textField = defineWidget({
  name: 'textField',
  doc: 'Anything that takes a line of plain text.',
  extends: textComponent,
  abstract: true,
  options: {
    halign: option(t.halign, {
      default: 'left',
      doc: 'Where a single line sits when there is room to spare.',
      examples: ['right'],
      affects: 'layout',
    }),
  },
  overrides: {
    alignment: (w) => textSide(w, w.get('halign')),
  },
})
