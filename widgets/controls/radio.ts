import { defineWidget } from '../../runtime/kit'
import { indicatorMargin, measureWithIndicator, paintWithIndicator, RADIO_DOT } from './indicator'
import { toggle } from './toggle'

export const radio = defineWidget({
  name: 'radio',
  doc: 'One choice out of the several that share its group.',
  extends: toggle,
  role: 'radio',
  defaults: { halign: 'left', background: null },
  themed: { margin: indicatorMargin },
  measure: measureWithIndicator,
  paint(w, p) {
    paintWithIndicator(w, p, p.theme.metrics.indicator / 2, (box, fill) => p.glyph(RADIO_DOT, box, { fill }))
  },
})
