import { type GlyphOutline, HarfBuzzFont } from './harfbuzz'

const PRINTABLE_ASCII = /^[ -~]*$/
const ASCII = 128
/** Of the pairs beyond ASCII. */
const MAX_PAIRS = 8000
/** How far a faked italic leans, and how much wider a faked bold's stems are, in ems. */
const [SLANT, SMEAR] = [1 / 4, 1 / 24]

/** Where a face comes from, and what it has to fake. */
export interface FaceSource {
  readonly path: string
  readonly index: number
  /** The name that Skia knows it by. */
  readonly family: string
  readonly weight: number
  readonly fakesBold?: boolean
  readonly fakesItalic?: boolean
}

/** One weight and slant of one family. Lengths are in font units. */
export class Face extends HarfBuzzFont {
  constructor(readonly source: FaceSource) {
    super(source.path, source.index, source.weight)
  }

  override outline(glyph: number): GlyphOutline {
    const { fakesBold, fakesItalic } = this.source
    const outline = super.outline(glyph)
    if (!fakesBold && !fakesItalic) return outline
    const slant = fakesItalic ? SLANT : 0
    const shifts = fakesBold ? [-SMEAR / 2, SMEAR / 2] : [0]
    return shifts.flatMap((shift) =>
      outline.map((points) => points.map((n, i) => (i % 2 ? n : n + slant * points[i + 1]! + shift * this.unitsPerEm))),
    )
  }
}

/** Marks, controls and the fraction slash act on their neighbours, and an emoji has colours. */
function needsShaping(character: string): boolean {
  return /[\p{M}\p{C}\p{Zl}\p{Zp}\p{Emoji_Presentation}\u2044]/u.test(character)
}

/**
 * A face that comes with Teeter. These give a character one shape wherever it stands, and kern by pairs. So plain text
 * is measured from a table of pairs, each of which HarfBuzz shapes once.
 */
export class BundledFace extends Face {
  private readonly asciiGlyphs = new Uint16Array(ASCII)
  private readonly otherGlyphs = new Map<number, number>()
  private readonly asciiSteps = new Int16Array(ASCII * ASCII)
  private readonly otherSteps = new Map<number, number>()

  /** Whether the text is plain: the font has every character, and each stands by itself. */
  covers(text: string): boolean {
    if (PRINTABLE_ASCII.test(text)) return true
    for (let i = 0; i < text.length; i++) if (this.plainGlyph(text.charCodeAt(i)) === 0) return false
    return true
  }

  width(text: string, from: number = 0, to: number = text.length): number {
    let width = 0
    for (let i = from; i < to; i++) width += this.step(text, i)
    return width
  }

  /** From the character at `index` to the next, with the kerning between them. */
  step(text: string, index: number): number {
    const first = text.charCodeAt(index)
    const second = index + 1 < text.length ? text.charCodeAt(index + 1) : 0
    if (first < ASCII && second < ASCII) {
      this.asciiSteps[first * ASCII + second] ||= this.shapeStep(text, index)
      return this.asciiSteps[first * ASCII + second]!
    }
    const pair = (first << 16) | second
    if (this.otherSteps.size > MAX_PAIRS) this.otherSteps.clear()
    if (!this.otherSteps.has(pair)) this.otherSteps.set(pair, this.shapeStep(text, index))
    return this.otherSteps.get(pair)!
  }

  /** 0 for a character that is not plain. */
  plainGlyph(code: number): number {
    if (code >= 0x20 && code < 0x7f) {
      this.asciiGlyphs[code] ||= this.glyphFor(code)
      return this.asciiGlyphs[code]!
    }
    if (!this.otherGlyphs.has(code))
      this.otherGlyphs.set(code, needsShaping(String.fromCharCode(code)) ? 0 : this.glyphFor(code))
    return this.otherGlyphs.get(code)!
  }

  private shapeStep(text: string, index: number): number {
    const pair = text.slice(index, index + 2)
    return this.shape(pair, 0, pair.length, { rtl: false, alternates: false })[0]!.advance
  }
}
