// An icon is laid out as one character of its width, which is never painted. So it wraps, takes its direction and is
// pointed at as any character is.
import { type Font, type Icon, icon } from '../../../runtime/kit'
import type { Span } from './paragraph'

/** A dash has no direction of its own, and a line may break on both sides of it. */
const STAND_IN = '\u2014'
/** A variation selector has no width, and is part of the character before it. */
const FILLER = '\ufe00'

/** The text with a stand-in of the same length for each icon. */
export function withStandIns(text: string, icons: readonly Span[]): string {
  const rest = icons.map(({ from, to }, i) => STAND_IN.padEnd(to - from, FILLER) + text.slice(to, icons[i + 1]?.from))
  return text.slice(0, icons[0]?.from) + rest.join('')
}

/** An icon that is wider than the room shrinks to fit. */
export function shrunkTo(given: Icon, room: number): Icon {
  const { width, height } = given
  return width <= room ? given : icon(given, [Math.floor(room), Math.max(1, Math.round((height * room) / width))])
}

/** The font in which the stand-in has a width. Being monospaced, it is not kerned. */
export function standInFont(base: Font, width: number): Font {
  const font = base.with({ family: 'monospace', weight: 400, italic: false })
  return font.with({ size: (font.size * width) / font.width(STAND_IN) })
}
