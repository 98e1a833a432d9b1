import { defineWidget } from '../../runtime/kit'
import { CHECK_MARK, indicatorMargin, measureWithIndicator, paintWithIndicator } from './indicator'
import { toggle } from './toggle'

export const checkbox = defineWidget({
  name: 'checkbox',
  doc: 'A box that is ticked or not.',
  extends: toggle,
  role: 'checkbox',
  defaults: { halign: 'left', background: null },
  themed: { margin: indicatorMargin },
  measure: measureWithIndicator,
  paint(w, p) {
    const radius = Math.min(p.theme.metrics.radius, p.theme.metrics.unit)
    paintWithIndicator(w, p, radius, (box, stroke) => p.glyph(CHECK_MARK, box, { stroke, strokeWidth: 1.8 }))
  },
})
