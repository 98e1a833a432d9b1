import {
  chosenValue,
  type Insets,
  insets,
  type Painter,
  type Size,
  shrink,
  type Theme,
  type Widget,
} from '../../runtime/kit'
import { asButton, hoverFillOf, marginOf, paintButtonCaption, sizeWithMargin } from './button-parts'

// The rounded background that push buttons and toggles share.

export function faceMargin({ metrics }: Theme): Insets {
  return insets(metrics.unit + metrics.hairline, metrics.padding)
}

export function measureFace(w: Widget): Size {
  const [width, height] = sizeWithMargin(w)
  return [width, chosenValue(w, 'margin') ? height : Math.max(height, w.theme.metrics.controlHeight)]
}

/** A `prominent` one has the accent colour. In a tool bar, or when not opaque, one is flat until it is used. */
export function paintFace(w: Widget, p: Painter, prominent: boolean = false): void {
  const { colors, metrics } = p.theme
  const { content, enabled } = w
  const { radius, focusWidth } = metrics
  const chosen = chosenValue(w, 'background') as string | undefined
  const selected = asButton(w).get('selected')
  const accented = prominent && enabled && !chosen
  const flat = !w.get('opaque') || (!chosen && w.parent?.isA('toolbar'))
  if (accented) p.box(content, { fill: colors.accent, radius })
  else if (selected) {
    const fill = chosen ?? (enabled ? colors.selection : colors.inactiveSelection)
    p.box(content, { fill, stroke: enabled ? colors.accent : colors.outline, radius })
    if (chosen) p.box(content, { fill: colors.pressed, radius })
  } else if (!flat) {
    const fill = chosen ?? (enabled ? colors.control : colors.disabledControl)
    p.box(content, { fill, stroke: enabled ? colors.outline : colors.divider, radius })
  }
  const hoverFill = hoverFillOf(w)
  if (hoverFill) p.box(content, { fill: hoverFill, radius })
  if (w.focusVisible) {
    const ring = accented ? shrink(content, focusWidth) : content
    const stroke = accented ? colors.onAccent : colors.focus
    p.box(ring, {
      stroke,
      strokeWidth: accented ? metrics.hairline : focusWidth,
      radius: radius - (ring.x - content.x),
    })
  }
  const color = accented && !chosenValue(w, 'foreground') ? colors.onAccent : w.textColor
  // When room is short, the margin shrinks before the text is cut.
  const margin = marginOf(w)
  const lack = Math.max(0, sizeWithMargin(w)[0] - content.width) / 2
  const side = (wanted: number): number => Math.max(Math.min(wanted, metrics.unit), wanted - lack)
  paintButtonCaption(w, p, shrink(content, { ...margin, left: side(margin.left), right: side(margin.right) }), color)
}
