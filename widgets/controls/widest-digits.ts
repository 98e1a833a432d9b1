import type { Font } from '../../runtime/kit'

/** Digits differ in width. With the widest in each place, the room for one date or number is enough for the next. */
export function withWidestDigits(text: string, font: Font): string {
  const widest = [...'0123456789'].reduce((a, b) => (font.width(b) > font.width(a) ? b : a))
  return text.replace(/\d/g, widest)
}
