import type { Accessible } from '../../runtime/kit'
import { defineWidget, option, optionTypes as t } from '../../runtime/kit'
import { abstractButton } from './abstract-button'
import { buttonBaseline } from './button-parts'
import { textPositionOptions } from './caption'
import { faceMargin, measureFace, paintFace } from './face'
import { pointerIconOptions } from './state-icons'

export const button = defineWidget({
  name: 'button',
  doc: 'A push button.',
  extends: abstractButton,
  options: {
    ...textPositionOptions,
    ...pointerIconOptions,
    default: option(t.boolean, {
      default: false,
      doc: 'Whether it stands out, and Enter presses it from anywhere in its window.',
      examples: [true],
      affects: 'paint',
      stylable: false,
    }),
  },
  defaults: { halign: 'center' },
  accessible: (w): Accessible => ({ ...abstractButton.hooks.accessible?.(w), isDefault: w.get('default') }),
  themed: { background: ({ colors }) => colors.control, margin: faceMargin },
  paintsBackground: true,
  measure: measureFace,
  baseline: buttonBaseline,
  paint: (w, p) => paintFace(w, p, w.get('default')),
  keys: { enter: (w, { repeat }) => repeat || w.methods.activate() },
})
