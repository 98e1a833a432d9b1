import { defineWidget, optionTypes as t } from '../../runtime/kit'
import { label } from '../controls/label'

export const fieldMessage = defineWidget({
  name: 'fieldMessage',
  doc: 'What is wrong with the field above it, in a form.',
  extends: label,
  role: 'alert',
  defaults: { wrapLines: true, valign: 'top' },
  themed: {
    foreground: ({ colors }) => colors.danger,
    font: ({ metrics }) => t.font.parse({ size: Math.max(1, metrics.fontSize - 1) }),
  },
  // It keeps its line while empty and asks for no width, so that a message does not move what is being clicked.
  measure: (w) => [0, w.font.lineHeight],
  minimum: (w) => [0, w.font.lineHeight],
})
