import { align, defineWidget, shrink } from '../../../runtime/kit'
import { arrowGlyph } from '../glyphs'
import type { Axis } from '../spans'

export const tabArrow = defineWidget({
  name: 'tabArrow',
  doc: 'Scrolls a strip of tabs that is too long.',
  role: 'button',
  state: () => ({ axis: 0 as Axis, side: 0, available: false, act() {} }),
  showsHover: true,
  paint(w, p) {
    const { colors, metrics } = p.theme
    const available = w.enabled && w.state.available
    const box = align([metrics.indicator, metrics.indicator], w.content, 'center', 'center')
    if (available && w.hovered) p.box(shrink(box, -metrics.unit / 2), { fill: colors.hover, radius: metrics.unit })
    p.glyph(arrowGlyph(p, w.state.axis, w.state.side), box, {
      stroke: available ? colors.text : colors.outline,
      strokeWidth: 1.5,
    })
  },
  on: { mousePressed: (w, e) => e.button === 'left' && w.state.act() },
})
