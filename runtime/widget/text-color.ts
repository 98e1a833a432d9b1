import { contrast, opacityOf, withOpacity } from '../paint/color'
import { chosenValue, nearestChooser } from './options/resolve'
import type { Widget } from './widget'

const READABLE = 4.5

/** The background that the user put behind a widget, unless a themed surface lies over it. */
function chosenBackdrop(w: Widget): string | undefined {
  for (let node: Widget | null = w; node; node = node.parent) {
    const background = node.get('opaque') ? node.get('background') : null
    if (background !== null && opacityOf(background) >= 0.5)
      return chosenValue(node, 'background') as string | undefined
  }
  return undefined
}

export function textColorOf(w: Widget): string {
  const { colors } = w.theme
  const plain = w.get('foreground') ?? colors.text
  const backdrop = nearestChooser(w, 'foreground') ? undefined : chosenBackdrop(w)
  if (backdrop === undefined) return w.enabled ? plain : colors.disabledText
  const best =
    contrast(colors.textOnLight, backdrop) >= contrast(colors.textOnDark, backdrop)
      ? colors.textOnLight
      : colors.textOnDark
  const readable = contrast(plain, backdrop) >= READABLE ? plain : best
  return w.enabled ? readable : withOpacity(readable, 0.5)
}
