import {
  align,
  type Insets,
  insets,
  ownArea,
  type Painter,
  type Rect,
  type Size,
  shrink,
  type Theme,
  type Widget,
} from '../../runtime/kit'
import { asButton, captionOf, hoverFillOf, padded } from './button-parts'
import { captionSize, paintCaption } from './caption'

// What check boxes and radio buttons share: a small box or circle with a mark in it, and a caption beside it.

export const CHECK_MARK = 'M4.25 8.25 6.9 10.9 11.75 5.4'
export const RADIO_DOT = 'M5 8a3 3 0 1 0 6 0a3 3 0 1 0-6 0'

/** The `margin` of a check box. The focus ring lies in it. */
export function indicatorMargin({ metrics }: Theme): Insets {
  return insets(metrics.focusWidth + metrics.hairline)
}

function innerSize(w: Widget): Size {
  const { indicator, gap } = w.theme.metrics
  const [width, height] = captionSize(captionOf(w))
  return [indicator + (width > 0 ? gap + width : 0), Math.max(indicator, height)]
}

/** The `measure` of a button that shows an indicator beside its caption. */
export function measureWithIndicator(w: Widget): Size {
  return padded(innerSize(w), asButton(w).get('margin'))
}

/** Paints a button as an indicator beside its caption: all but the mark, which `paintMark` adds when the widget is selected. */
export function paintWithIndicator(
  widget: Widget,
  p: Painter,
  radius: number,
  paintMark: (box: Rect, color: string) => void,
): void {
  const w = asButton(widget)
  const { colors, metrics } = p.theme
  const { indicator, gap, focusWidth, hairline } = metrics
  const { enabled } = w
  const background = w.get('opaque') && w.get('background')
  if (background) p.fill(ownArea(w), background)
  const room = shrink(w.content, w.get('margin'))
  const [width, height] = innerSize(w)
  const whole = align([Math.min(width, room.width), height], room, w.get('halign'), w.get('valign'))
  const box = align([indicator, indicator], whole, 'left', 'center')
  if (w.get('selected')) {
    p.box(box, { fill: enabled ? colors.accent : colors.track, radius })
    paintMark(box, enabled ? colors.onAccent : colors.disabledText)
  } else {
    const stroke = enabled ? colors.disabledText : colors.outline
    p.box(box, { fill: enabled ? colors.field : colors.disabledControl, stroke, radius })
  }
  const hoverFill = hoverFillOf(w)
  if (hoverFill) p.box(box, { fill: hoverFill, radius })
  const reach = focusWidth + hairline
  if (w.focusVisible)
    p.box(shrink(box, -reach), { stroke: colors.focus, strokeWidth: focusWidth, radius: radius + reach })
  const beside = shrink(whole, { top: 0, left: indicator + gap, bottom: 0, right: 0 })
  paintCaption(p, captionOf(w), beside, { color: w.textColor, enabled, halign: 'left', valign: 'center' })
}
