import { lazy } from '../../lazy'
import { type GlyphOutline, HarfBuzzFont } from './harfbuzz'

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
export class Face {
  /** Loaded when it is first needed. */
  readonly harfBuzz: () => HarfBuzzFont

  constructor(readonly source: FaceSource) {
    this.harfBuzz = lazy(() => new HarfBuzzFont(source.path, source.index, source.weight))
  }

  get unitsPerEm(): number {
    return this.harfBuzz().unitsPerEm
  }

  outline(glyph: number): GlyphOutline {
    const { fakesBold, fakesItalic } = this.source
    const outline = this.harfBuzz().outline(glyph)
    if (!fakesBold && !fakesItalic) return outline
    const slant = fakesItalic ? SLANT : 0
    const shifts = fakesBold ? [-SMEAR / 2, SMEAR / 2] : [0]
    return shifts.flatMap((shift) =>
      outline.map((points) => points.map((n, i) => (i % 2 ? n : n + slant * points[i + 1]! + shift * this.unitsPerEm))),
    )
  }
}
