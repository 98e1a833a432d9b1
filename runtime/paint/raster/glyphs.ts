import type { Rect } from '../../geometry'
import type { TextStyle } from '../target'
import type { Face } from '../truetype/face'
import { maskOf } from './coverage'
import { type Ink, inkOf, type Mask, type Pixels } from './pixels'

// Plain text must look like the text that Skia draws beside it, so these three follow Skia.
/** Glyphs are positioned to a quarter of a pixel. */
const PHASES = 4
/** Edges are gamma-corrected, or light text on a dark background would look thin. */
const GAMMA = 1.4
/** The correction depends on the text colour's lightness, in this many steps. */
const SHADES = 8

const KEPT_BYTES = 4 * 2 ** 20
/** A mask's overhead in bytes, besides its pixels. */
const MASK_BYTES = 250

/** In device pixels. Larger glyphs are rare, and their masks would be large. */
export const MAX_GLYPH_SIZE = 128

/** The masks of a face at one size, by character and phase. */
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

/** Paints a line glyph by glyph. The font's face must cover the text. */
export function paintGlyphs(
  pixels: Pixels,
  line: string,
  x: number,
  baseline: number,
  clip: Rect,
  style: TextStyle,
): void {
  const face = style.font.face!
  const size = style.font.size * style.scale
  const unit = size / face.unitsPerEm
  const ink = inkOf(style.color)
  const correction = correctionFor(ink)
  const strike = strikeFor(face, size)
  // No glyph reaches further than this from its origin.
  const reach = 3 * size
  for (let i = 0, pen = 0; i < line.length; pen += face.step(line, i++)) {
    const quarters = Math.round(pen * unit * PHASES)
    const origin = x + Math.floor(quarters / PHASES)
    if (origin - reach > clip.x + clip.width) return
    if (origin + reach < clip.x) continue
    const code = line.charCodeAt(i)
    const phase = quarters % PHASES
    let mask = strike.get(code * PHASES + phase)
    if (!mask) {
      mask = maskOf(face.outline(code), unit, phase / PHASES)
      strike.set(code * PHASES + phase, mask)
      bytesKept += mask.dots.byteLength + MASK_BYTES
    }
    pixels.stencil(mask, origin, baseline, clip, ink, correction)
  }
}
