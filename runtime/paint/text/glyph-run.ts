import { lazy } from '../../lazy'
import type { Font } from '../font'
import { graphemes } from '../graphemes'
import { Cache, memoize } from '../memo'
import { type Graphics, scratchContext } from '../skia'
import type { BundledFace } from '../truetype/face'
import type { Face } from './face'
import type { Shaper } from './fallback'
import type { ShapedGlyph, ShapeOptions } from './harfbuzz'

/** Text in one face, script and direction, shaped. Lengths are in logical pixels. */
export interface GlyphRun {
  readonly text: string
  readonly font: Font
  readonly shaper: Shaper
  readonly rtl: boolean
  readonly width: number
  /** The share of the width that the code unit at `index` has. A grapheme's first unit has all of the grapheme's. */
  advanceAt(index: number): number
  /** Writes all of those, from `offset` on. */
  copyAdvances(target: Float32Array, offset: number): void
  /** Gives each glyph with its origin, from the run's left end and down from the baseline. Skia's runs have none. */
  eachGlyph(visit: (glyph: number, x: number, y: number) => void): void
}

const EMOJI_FAMILIES = ['Apple Color Emoji', 'Segoe UI Emoji', 'Noto Color Emoji', 'Twemoji']
const KEPT_CHARACTERS = 50_000
/** A cache entry's overhead, as so many characters. */
const ENTRY_CHARACTERS = 6

/** Plain text, which needs no more than its face's table of pairs. */
export class PlainRun implements GlyphRun {
  readonly rtl = false
  private measured = -1
  private readonly unit: number

  /** The run is a range of `source`, so that it is kerned with what follows. */
  constructor(
    readonly font: Font,
    readonly shaper: BundledFace,
    private readonly source: string,
    private readonly from: number,
    private readonly to: number,
  ) {
    this.unit = font.size / shaper.unitsPerEm
  }

  /** Wrapping never asks for it. */
  get width(): number {
    if (this.measured < 0) this.measured = this.shaper.width(this.source, this.from, this.to) * this.unit
    return this.measured
  }

  get text(): string {
    return this.source.slice(this.from, this.to)
  }

  advanceAt(index: number): number {
    return this.shaper.step(this.source, this.from + index) * this.unit
  }

  copyAdvances(target: Float32Array, offset: number): void {
    const { shaper, source, from, to, unit } = this
    for (let i = from; i < to; i++) target[offset + i - from] = shaper.step(source, i) * unit
  }

  eachGlyph(visit: (glyph: number, x: number, y: number) => void): void {
    const { shaper, source, to, unit } = this
    for (let i = this.from, pen = 0; i < to; pen += shaper.step(source, i++))
      visit(shaper.plainGlyph(source.charCodeAt(i)), pen * unit, 0)
  }
}

/** A script has few clusters, and segmenting one is slow. */
const graphemesInCluster = memoize(2000, graphemes)

class ShapedRun implements GlyphRun {
  readonly width: number
  private readonly unit: number
  private advances: Float64Array | undefined

  constructor(
    readonly text: string,
    readonly font: Font,
    readonly shaper: Face,
    readonly rtl: boolean,
    private readonly glyphs: readonly ShapedGlyph[],
  ) {
    this.unit = font.size / shaper.unitsPerEm
    this.width = glyphs.reduce((sum, { advance }) => sum + advance, 0) * this.unit
  }

  advanceAt(index: number): number {
    this.advances ??= this.shareOut()
    return this.advances[index]!
  }

  copyAdvances(target: Float32Array, offset: number): void {
    for (let i = 0; i < this.text.length; i++) target[offset + i] = this.advanceAt(i)
  }

  eachGlyph(visit: (glyph: number, x: number, y: number) => void): void {
    let pen = 0
    for (const { id, advance, dx, dy } of this.glyphs) {
      visit(id, (pen + dx) * this.unit, -dy * this.unit)
      pen += advance
    }
  }

  /** The graphemes of a ligature get equal parts of it, so that a caret can stand between them. */
  private shareOut(): Float64Array {
    const { text } = this
    const advances = new Float64Array(text.length)
    const starts = new Uint8Array(text.length)
    for (const { cluster, advance } of this.glyphs) {
      advances[cluster]! += advance * this.unit
      starts[cluster] = 1
    }
    for (let from = 0, to = 1; from < text.length; from = to++) {
      while (to < text.length && !starts[to]) to++
      if (to - from === 1) continue
      const parts = graphemesInCluster(text.slice(from, to))
      const share = advances[from]! / parts.length
      for (const part of parts) {
        advances[from] = share
        from += part.length
      }
    }
    return advances
  }
}

/** Makes a context draw and measure text as it is in a run. */
export function applyRun(g: Graphics, { font, shaper, rtl }: Pick<GlyphRun, 'font' | 'shaper' | 'rtl'>): void {
  font.applyFamilies(g, shaper === 'skia' ? [] : shaper === 'emoji' ? EMOJI_FAMILIES : [shaper.source.family])
  g.direction = rtl ? 'rtl' : 'ltr'
  g.textAlign = 'left'
}

/** An emoji, or a word in a font whose file is not known. Skia gives widths but no glyphs, and draws it whole. */
function skiaRun(text: string, font: Font, shaper: 'skia' | 'emoji', rtl: boolean): GlyphRun {
  const measure = (part: string): number => {
    const g = scratchContext()
    g.save()
    applyRun(g, { font, shaper, rtl })
    const { width } = g.measureText(part)
    g.restore()
    return width
  }
  const width = measure(text)
  const advances = lazy(() => {
    const shares = new Float64Array(text.length)
    let [at, reached] = [0, 0]
    for (const { length } of graphemes(text)) {
      // A joiner keeps the last letter in the form that it has inside the word.
      const edge = at + length === text.length ? width : measure(`${text.slice(0, at + length)}${rtl ? '\u200d' : ''}`)
      shares[at] = Math.max(0, Math.min(edge, width) - reached)
      reached += shares[at]!
      at += length
    }
    return shares
  })
  return {
    text,
    font,
    shaper,
    rtl,
    width,
    advanceAt: (index) => advances()[index]!,
    copyAdvances: (target, offset) => target.set(advances(), offset),
    eachGlyph: () => {},
  }
}

export interface RunRequest extends ShapeOptions {
  readonly text: string
  readonly font: Font
  readonly shaper: Shaper
  /** Letters on either side that it may join. */
  readonly before: string
  readonly after: string
}

const shaped = new Cache<GlyphRun>(KEPT_CHARACTERS, (run) => run.text.length + ENTRY_CHARACTERS)
const shaperNumbers = new Map<Shaper, number>()

/** Shapes a run, or finds it among those shaped lately. */
export function shapeRun(request: RunRequest): GlyphRun {
  const { font, shaper, rtl, before, after } = request
  if (!shaperNumbers.has(shaper)) shaperNumbers.set(shaper, shaperNumbers.size)
  const key = `${font.id} ${shaperNumbers.get(shaper)} ${rtl} ${before}\n${after}\n${request.text}`
  return shaped.get(key, () => {
    // Cut from the key, since V8 would keep a whole document alive for a slice of that.
    const text = key.slice(-request.text.length)
    if (typeof shaper === 'string') return skiaRun(text, font, shaper, rtl)
    const glyphs = shaper.harfBuzz().shape(before + text + after, before.length, before.length + text.length, request)
    return new ShapedRun(text, font, shaper, rtl, glyphs)
  })
}
