import { defineWidget, type Held, option, optionTypes as t } from '../../runtime/kit'

export const messageType = t.choice('plain', 'info', 'question', 'warning', 'error')
export type MessageType = Held<typeof messageType>

const LOOKS = {
  info: { color: 'accent', mark: 'M8 4.9v.1M8 7.4v3.8' },
  question: { color: 'accent', mark: 'M6.1 6.3a1.9 1.9 0 1 1 2.9 1.6c-.7.4-1 .7-1 1.3M8 11.4v.1' },
  warning: { color: 'warning', mark: 'M8 4.7v3.9M8 11.1v.1' },
  error: { color: 'danger', mark: 'M5.6 5.6l4.8 4.8M10.4 5.6l-4.8 4.8' },
} as const

export const messageBadge = defineWidget({
  name: 'messageBadge',
  doc: 'The sign beside the message of a dialog.',
  role: 'img',
  options: {
    type: option(t.choice('info', 'question', 'warning', 'error'), {
      default: 'info',
      doc: 'What kind of message it is.',
      examples: ['error'],
      affects: 'paint',
    }),
  },
  // It only repeats what the message says.
  accessible: () => ({ role: 'none' }),
  grows: 'none',
  measure: ({ theme: { metrics } }) => [2 * metrics.indicator, 2 * metrics.indicator],
  paint(w, p) {
    const { color, mark } = LOOKS[w.get('type')]
    p.box(w.content, { fill: p.theme.colors[color], radius: w.width })
    p.glyph(mark, w.content, { stroke: p.theme.colors.onAccent, strokeWidth: 1.3 })
  },
})
