import type { Cursor } from '../host/host'
import type { OptionType } from '../options/option-type'
import { t } from '../options/types'
import { chosenValue } from './options/resolve'
import type { Widget } from './widget'

export type Direction = 'ltr' | 'rtl'

/** Until a program asks for right to left, painting and damage need not look for it up the tree. */
let everAsked = false

const choice = t.choice('ltr', 'rtl')

export const directionType: OptionType<Direction> = {
  ...choice,
  parse(input) {
    everAsked ||= input === 'rtl'
    return choice.parse(input)
  },
}

/** Widgets in no tree, such as a renderer's, that were last painted as part of a mirrored one. */
export const paintedMirrored: WeakSet<Widget> = new WeakSet()

/** Unlike a font or a colour, the direction also passes to what floats from a widget, such as its menu. */
export function directionOf(w: Widget): Direction {
  if (!everAsked) return 'ltr'
  const chosen = chosenValue(w, 'direction') as Direction | undefined
  return chosen ?? (w.parent ? directionOf(w.parent) : paintedMirrored.has(w) ? 'rtl' : 'ltr')
}

const OTHER_WAY: Readonly<Record<string, string>> = {
  ...{ left: 'right', right: 'left' },
  ...{ eResize: 'wResize', neResize: 'nwResize', seResize: 'swResize' },
  ...{ wResize: 'eResize', nwResize: 'neResize', swResize: 'seResize' },
}

/** A key as a kind sees it: in a mirrored widget, Left and Right change places. */
export function ownKey<Key extends { readonly key: string }>(w: Widget, key: Key): Key {
  return (key.key === 'left' || key.key === 'right') && w.mirrored ? { ...key, key: OTHER_WAY[key.key] } : key
}

/** The cursor to show for one that a kind asked for. */
export function shownCursor(w: Widget, cursor: Cursor): Cursor {
  return w.mirrored ? ((OTHER_WAY[cursor] as Cursor | undefined) ?? cursor) : cursor
}
