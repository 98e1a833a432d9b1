import { chosenValue, defineWidget, option, optionTypes as t } from '../../runtime/kit'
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
    // Unless it is told a side, a text starts on its own.
    alignment: (w) =>
      w.get('halign') === 'left' && chosenValue(w, 'halign') === undefined ? 'leading' : w.get('halign'),
  },
})
