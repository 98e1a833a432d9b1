import type { Rect } from '../../geometry'
import type { TextStyle } from '../target'
import type { Face } from '../text/face'
import type { GlyphRun } from '../text/glyph-run'
import { maskOf } from './coverage'
import { type Ink, inkOf, type Mask, type Pixels } from './pixels'

// Text must look like the text that Skia draws beside it, so these three follow Skia.
/** Glyphs are positioned to a quarter of a pixel. */
const PHASES = 4
/** Edges are gamma-corrected, or light text on a dark background would look thin. */
const GAMMA = 1.4
/** The correction depends on the text colour's lightness, in this many steps. */
const SHADES = 8

/** Room for the few thousand characters of a Chinese text at scale 2. Latin takes a small part of it. */
const KEPT_BYTES = 16 * 2 ** 20
/** A mask's overhead in bytes, besides its pixels. */
const MASK_BYTES = 250

/** In device pixels. Larger glyphs are rare, and their masks would be large. */
export const MAX_GLYPH_SIZE = 128

/** The masks of a face at one size, by glyph and phase. */
type Strike = Map<number, Mask>

const strikes = new Map<Face, Map<number, Strike>>()
const corrections: Uint8Array[] = []
let bytesKept = 0

/** For each coverage, the gamma-corrected alpha over a background of the opposite lightness. */
function correctionFor(ink: Ink): Uint8Array {
  const lightness = (19 * (ink & 255) + 183 * ((ink >> 8) & 255) + 54 * ((ink >> 16) & 255)) >> 8
  const shade = Math.floor((lightness * SHADES) / 256)
  corrections[shade] ??= new Uint8Array(256).map((_, coverage) => {
    const [own, ground] = [shade / (SHADES - 1), 1 - shade / (SHADES - 1)]
    const light = (own ** GAMMA * coverage + ground ** GAMMA * (255 - coverage)) / 255
    return Math.round((255 * (light ** (1 / GAMMA) - ground)) / (own - ground))
  })
  return corrections[shade]
}

function strikeFor(face: Face, size: number): Strike {
  if (bytesKept > KEPT_BYTES) {
    strikes.clear()
    bytesKept = 0
  }
  const sizes = strikes.get(face) ?? strikes.set(face, new Map()).get(face)!
  return sizes.get(size) ?? sizes.set(size, new Map()).get(size)!
}

/** Paints a run glyph by glyph, from masks that are kept. `x` may lie between pixels. */
export function paintGlyphs(
  pixels: Pixels,
  run: GlyphRun,
  face: Face,
  x: number,
  baseline: number,
  clip: Rect,
  { color, scale }: TextStyle,
): void {
  const size = run.font.size * scale
  const ink = inkOf(color)
  const correction = correctionFor(ink)
  const strike = strikeFor(face, size)
  // How far a glyph reaches from its origin. Some Arabic ligatures are whole phrases.
  const [before, after] = [(run.rtl ? 12 : 4) * size, 3 * size]
  run.eachGlyph((glyph, dx, dy) => {
    const quarters = Math.round((x + dx * scale) * PHASES)
    const origin = Math.floor(quarters / PHASES)
    if (origin - after > clip.x + clip.width || origin + before < clip.x) return
    const phase = quarters - origin * PHASES
    let mask = strike.get(glyph * PHASES + phase)
    if (!mask) {
      mask = maskOf(face.outline(glyph), size / face.unitsPerEm, phase / PHASES)
      strike.set(glyph * PHASES + phase, mask)
      bytesKept += mask.dots.byteLength + MASK_BYTES
    }
    pixels.stencil(mask, origin, baseline + Math.round(dy * scale), clip, ink, correction)
  })
}
