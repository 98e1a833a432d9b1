import { defineWidget } from '../../runtime/widget/define'
import { abstractButton } from './abstract-button'

export const button = defineWidget({
  name: 'button',
  doc: 'A push button.',
  extends: abstractButton,
  themed: { background: ({ colors }) => colors.control },
  paintsBackground: true,
  measure(w) {
    const { padding, controlHeight, gap } = w.theme.metrics
    return [w.font.width(w.get('text')) + 2 * padding, Math.max(controlHeight, w.font.lineHeight + gap)]
  },
  paint(w, p) {
    const { colors, metrics } = p.theme
    const { content, enabled, hovered } = w
    const { radius } = metrics
    p.box(content, { fill: enabled ? w.get('background') : colors.disabledControl, stroke: colors.outline, radius })
    if (enabled && hovered) p.box(content, { fill: w.state.held ? colors.pressed : colors.hover, radius })
    if (w.focusVisible) p.box(content, { stroke: colors.focus, strokeWidth: metrics.focusWidth, radius })
    p.textIn(w.get('text'), content, w.font, w.textColor, 'center')
  },
  keys: { enter: (w) => w.invoke('activate') },
})
