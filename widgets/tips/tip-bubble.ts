import { defineWidget, shrink, type Widget } from '../../runtime/kit'
import { type Caption, captionOptions, captionSize, paintCaption } from '../controls/caption'

/** In font sizes. */
const WIDEST = 26

const captionOf = (w: Widget): Caption => ({ text: w.get('text'), font: w.font, wraps: true })

export const tipBubble = defineWidget({
  name: 'tipBubble',
  doc: 'Shows a tool tip.',
  role: 'tooltip',
  options: { text: captionOptions.text },
  measure(w) {
    const { unit, gap } = w.theme.metrics
    const [width, height] = captionSize(captionOf(w), WIDEST * w.font.size)
    return [width + 2 * gap, height + 2 * unit]
  },
  heightFor(w, width) {
    const { unit, gap } = w.theme.metrics
    return captionSize(captionOf(w), width - 2 * gap)[1] + 2 * unit
  },
  paint(w, p) {
    const { colors, metrics } = p.theme
    const { unit, gap, radius } = metrics
    p.box(w.content, { fill: colors.tip, radius })
    const inside = shrink(w.content, { top: unit, left: gap, bottom: unit, right: gap })
    paintCaption(p, captionOf(w), inside, { color: colors.tipText, enabled: true, halign: 'leading', valign: 'top' })
  },
})
