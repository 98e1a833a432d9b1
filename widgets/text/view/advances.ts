import type { Font } from '../../../runtime/kit'

const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}\p{Emoji_Modifier}]/u
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for
const UNPRINTABLE = /[\u0000-\u001f\u007f-\u009f\u2028\u2029]/g

/** Control characters have no glyphs, and Skia would end the line at some. Each is shown as a symbol. */
export function visibleForm(text: string): string {
  return text.replace(UNPRINTABLE, (char) => ('\r\n\u2028\u2029'.includes(char) ? '↵' : '¤'))
}

/** The widths of single characters. Adding them up ignores kerning, and is a thousand times as quick as shaping. */
class Advances {
  private readonly latin = new Float32Array(256).fill(-1)
  private readonly others = new Map<number, number>()

  constructor(private readonly font: Font) {}

  /** The width of the code unit at `index`. The first half of a surrogate pair has the width of both. */
  at(text: string, index: number): number {
    const unit = text.charCodeAt(index)
    if (unit < 256) {
      if (this.latin[unit]! < 0) this.latin[unit] = this.measure(unit)
      return this.latin[unit]!
    }
    if (unit >= 0xdc00 && unit <= 0xdfff) return 0
    const code = text.codePointAt(index)!
    if (!this.others.has(code)) this.others.set(code, this.measure(code))
    return this.others.get(code)!
  }

  sum(text: string, from: number, to: number): number {
    let width = 0
    for (let i = from; i < to; i++) width += this.at(text, i)
    return width
  }

  private measure(code: number): number {
    const char = String.fromCodePoint(code)
    return ZERO_WIDTH.test(char) ? 0 : this.font.width(visibleForm(char))
  }
}

const tables = new WeakMap<Font, Advances>()

export function advancesOf(font: Font): Advances {
  if (!tables.has(font)) tables.set(font, new Advances(font))
  return tables.get(font)!
}
