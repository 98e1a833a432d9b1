import { defineWidget, graphemes, option, optionTypes as t } from '../../runtime/kit'
import { textField } from './text-field'
import { textOption } from './text-options'

const character = t.checked<string>(
  'one character',
  (input) => typeof input === 'string' && graphemes(input).length === 1,
)

export const password = defineWidget({
  name: 'password',
  doc: 'A field for a secret, which is never shown, copied, printed or saved.',
  extends: textField,
  options: {
    text: { ...textOption, doc: 'The secret.', secret: true },
    echoChar: option(t.nullable(character), {
      default: '•',
      doc: 'What shows for each character; null shows the secret itself.',
      examples: ['*'],
      affects: 'layout',
    }),
  },
  overrides: { echo: (w) => w.get('echoChar') },
})
