import { readFileSync } from 'node:fs'
import { Face, type FaceSource } from '../text/face'
import type { GlyphOutline } from '../text/harfbuzz'
import { kerningOf } from './kerning'
import { outlinesOf } from './outlines'
import { glyphFor, type Table, tablesOf } from './tables'

const PRINTABLE_ASCII = /^[ -~]*$/
const ASCII = 128
/** Of the pairs beyond ASCII. */
const MAX_PAIRS = 8000

/** Marks, controls and the fraction slash act on their neighbours, and an emoji has colours. */
function needsShaping(character: string): boolean {
  return /[\p{M}\p{C}\p{Zl}\p{Zp}\p{Emoji_Presentation}\u2044]/u.test(character)
}

/**
 * One of the bundled font files, with a short cut for plain text: loading HarfBuzz would make a start a third slower.
 * These fonts give a character one shape wherever it stands, and kern by pairs, so plain text needs no shaping.
 * It is not meant for any other file. Lengths are in font units.
 */
export class BundledFace extends Face {
  private readonly em: number
  private readonly tables: Map<string, Table>
  private readonly kerning: (left: number, right: number) => number
  private readonly outlines: (glyph: number) => GlyphOutline
  private readonly asciiGlyphs = new Uint16Array(ASCII)
  private readonly glyphs = new Map<number, number>()
  private readonly asciiSteps = new Int16Array(ASCII * ASCII)
  private readonly otherSteps = new Map<number, number>()

  constructor(source: FaceSource) {
    super(source)
    this.tables = tablesOf(readFileSync(source.path))
    this.em = this.table('head').uint16(18)
    this.kerning = kerningOf(this.table('GPOS'))
    this.outlines = outlinesOf(this.table('head'), this.table('loca'), this.table('glyf'))
  }

  override get unitsPerEm(): number {
    return this.em
  }

  has(codePoint: number): boolean {
    return (codePoint > 0xffff ? this.harfBuzz().glyphFor(codePoint) : glyphFor(this.table('cmap'), codePoint)) !== 0
  }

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
      this.asciiSteps[first * ASCII + second] ||= this.readStep(first, second)
      return this.asciiSteps[first * ASCII + second]!
    }
    const pair = (first << 16) | second
    if (this.otherSteps.size > MAX_PAIRS) this.otherSteps.clear()
    if (!this.otherSteps.has(pair)) this.otherSteps.set(pair, this.readStep(first, second))
    return this.otherSteps.get(pair)!
  }

  override outline(glyph: number): GlyphOutline {
    return this.outlines(glyph)
  }

  /** 0 for a character that is not plain. */
  plainGlyph(code: number): number {
    if (code < ASCII && this.asciiGlyphs[code]) return this.asciiGlyphs[code]
    let glyph = this.glyphs.get(code)
    if (glyph === undefined) {
      const character = String.fromCharCode(code)
      glyph = PRINTABLE_ASCII.test(character) || !needsShaping(character) ? glyphFor(this.table('cmap'), code) : 0
      this.glyphs.set(code, glyph)
      if (code < ASCII) this.asciiGlyphs[code] = glyph
    }
    return glyph
  }

  /** A `second` of 0 stands for the end of the line. */
  private readStep(first: number, second: number): number {
    const glyph = this.plainGlyph(first)
    // Glyphs past the end of the table have its last advance.
    const advance = this.table('hmtx').uint16(4 * Math.min(glyph, this.table('hhea').uint16(34) - 1))
    return second === 0 ? advance : advance + this.kerning(glyph, this.plainGlyph(second))
  }

  private table(tag: string): Table {
    return this.tables.get(tag)!
  }
}
