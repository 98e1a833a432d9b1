import {
  chosenValue,
  type Insets,
  type Painter,
  type Rect,
  rect,
  type Size,
  shrink,
  type Widget,
  type WidgetOf,
} from '../../runtime/kit'
import type { abstractButton } from './abstract-button'
import { type Caption, captionBaseline, captionSize, iconSizeOf, paintCaption } from './caption'
import { iconsOf } from './state-icons'

export type AnyButton = WidgetOf<typeof abstractButton>

/** Kinds of button differ in their options' types, so shared helpers take a plain widget and cast it here. */
export function asButton(w: Widget): AnyButton {
  return w as AnyButton
}

export function captionOf(widget: Widget): Caption {
  const w = asButton(widget)
  const icons = iconsOf(w, w.get('selected'), w.state.held)
  const caption = { text: w.get('text'), mnemonic: w.get('mnemonic'), font: w.font, ...icons }
  if (!w.kind.optionsByName.has('hTextPosition')) return caption
  const [hTextPosition, vTextPosition] = ['hTextPosition', 'vTextPosition'].map((name) => w.valueOfOption(name))
  return { ...caption, hTextPosition, vTextPosition } as Caption
}

export function padded([width, height]: Size, by: Insets): Size {
  return [width + by.left + by.right, height + by.top + by.bottom]
}

/** A button that shows only an icon is square, unless it was given a margin. */
export function marginOf(widget: Widget): Insets {
  const w = asButton(widget)
  const margin = w.get('margin')
  if (w.get('text') !== '' || !iconSizeOf(captionOf(w)) || chosenValue(w, 'margin')) return margin
  const side = margin.top + w.theme.metrics.hairline
  return { top: side, left: side, bottom: side, right: side }
}

export function sizeWithMargin(w: Widget): Size {
  return padded(captionSize(captionOf(w)), marginOf(w))
}

export function buttonBaseline(w: Widget, height: number): number {
  const area = shrink(rect(0, 0, w.preferredSize[0], height), marginOf(w))
  return captionBaseline(captionOf(w), area, asButton(w).get('valign'))
}

export function paintButtonCaption(widget: Widget, p: Painter, area: Rect, color: string = widget.textColor): void {
  const w = asButton(widget)
  paintCaption(p, captionOf(w), area, { color, enabled: w.enabled, halign: w.get('halign'), valign: w.get('valign') })
}

/** The translucent colour to paint over a button that is hovered or pressed. Otherwise `undefined`. */
export function hoverFillOf(w: Widget): string | undefined {
  const { colors } = w.theme
  return w.enabled && w.hovered ? (asButton(w).state.held ? colors.pressed : colors.hover) : undefined
}
