import type { Painter } from '../../runtime/kit'
import type { Axis } from './spans'

/** By axis, then towards the start and towards the end. */
const ARROWS = [
  ['M10 4L6 8L10 12', 'M6 4L10 8L6 12'],
  ['M4 10L8 6L12 10', 'M4 6L8 10L12 6'],
] as const

export const CROSS = 'M4.5 4.5L11.5 11.5M11.5 4.5L4.5 11.5'

/** An arrow towards the start (side 0) or the end of an axis, in the painter's own coordinates. */
export function arrowGlyph(p: Painter, axis: Axis, side: number): string {
  return ARROWS[axis][axis === 0 && p.mirrored ? 1 - side : side]!
}

/** The small arrow of a submenu or a closed branch. */
export function chevronGlyph(p: Painter): string {
  return p.mirrored ? 'M9.5 4.5 6 8l3.5 3.5' : 'M6.5 4.5 10 8l-3.5 3.5'
}
