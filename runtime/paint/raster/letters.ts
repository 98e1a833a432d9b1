import { type Rect, rect } from '../../geometry'
import type { Font } from '../font'
import type { TextStyle } from '../target'
import { type Ink, inkOf, type Mask, type Pixels, type Sprite } from './pixels'
import { render } from './sprites'

/** Skia places a letter to a quarter of a pixel. */
const PHASES = 4
/** It also weights the edges by the lightness of the ink, in this many steps, so that light text is not thin. */
const SHADES = 8
const KEPT_BYTES = 4 * 2 ** 20
/** What a mask takes besides its pixels. */
const MASK_BYTES = 250

/** In device pixels. Letters larger than this are few, and their masks would be large. */
export const LARGEST_LETTER = 96

/** The masks of a font at one scale and shade: for each character code, one for each phase. */
type Strike = Map<number, readonly Mask[]>

const strikes = new Map<Font, Map<number, Strike>>()
let bytesKept = 0

function shadeOf(ink: Ink): number {
  const lightness = (54 * (ink & 255) + 183 * ((ink >> 8) & 255) + 19 * ((ink >> 16) & 255)) >> 8
  return Math.floor((lightness * SHADES) / 256)
}

function strikeFor(font: Font, scale: number, shade: number): Strike {
  if (bytesKept > KEPT_BYTES) {
    strikes.clear()
    bytesKept = 0
  }
  const ofFont = strikes.get(font) ?? strikes.set(font, new Map()).get(font)!
  const key = shade * 1000 + scale
  return ofFont.get(key) ?? ofFont.set(key, new Map()).get(key)!
}

/** The inked part of a cell of `sheet`, as a mask whose origin is at `originX` on the sheet's baseline. */
function cutOut(sheet: Sprite, cell: Rect, originX: number): Mask {
  const alphaAt = (x: number, y: number): number => sheet.inks[(y - sheet.y) * sheet.width + x]! >>> 24
  let [left, top, right, bottom] = [cell.x + cell.width, cell.y + cell.height, cell.x, cell.y]
  for (let y = cell.y; y < cell.y + cell.height; y++) {
    for (let x = cell.x; x < cell.x + cell.width; x++) {
      if (alphaAt(x, y) === 0) continue
      left = Math.min(left, x)
      right = Math.max(right, x + 1)
      top = Math.min(top, y)
      bottom = y + 1
    }
  }
  const [width, height] = [Math.max(0, right - left), Math.max(0, bottom - top)]
  const coverage = new Uint8Array(width * height).map((_, i) =>
    alphaAt(left + (i % width), top + Math.floor(i / width)),
  )
  bytesKept += coverage.length + MASK_BYTES
  return { x: left - originX, y: top, width, height, coverage }
}

function drawMasks(letter: string, font: Font, scale: number, shade: number): Mask[] {
  const margin = Math.ceil((font.size * scale) / 2) + 1
  const cell = rect(0, -3 * margin, Math.ceil(font.width(letter) * scale) + 2 * margin, 4 * margin)
  const cells = Array.from({ length: PHASES }, (_, phase) => ({ ...cell, x: phase * cell.width }))
  const grey = Math.round((shade * 255) / (SHADES - 1))
  const sheet = render({ ...cell, width: PHASES * cell.width }, (g) => {
    font.applyTo(g)
    g.fillStyle = `rgb(${grey}, ${grey}, ${grey})`
    g.scale(scale, scale)
    for (const [phase, { x }] of cells.entries()) g.fillText(letter, (x + margin + phase / PHASES) / scale, 0)
  })
  return cells.map((each) => cutOut(sheet, each, each.x + margin))
}

/** Sets a line letter by letter, where Skia would put each. It is for text that `font.spacing` covers. */
export function paintLetters(
  pixels: Pixels,
  line: string,
  x: number,
  baseline: number,
  clip: Rect,
  { font, color, scale }: TextStyle,
): void {
  const ink = inkOf(color)
  const shade = shadeOf(ink)
  const strike = strikeFor(font, scale, shade)
  const spacing = font.spacing!
  // No letter reaches further than this from its origin.
  const reach = 2 * font.size * scale
  for (let i = 0, pen = 0; i < line.length; pen += spacing.step(line, i++)) {
    const quarters = Math.round(pen * scale * PHASES)
    const origin = x + Math.floor(quarters / PHASES)
    if (origin - reach > clip.x + clip.width) return
    if (origin + reach < clip.x) continue
    const code = line.charCodeAt(i)
    const masks = strike.get(code) ?? strike.set(code, drawMasks(line[i]!, font, scale, shade)).get(code)!
    pixels.stencil(masks[quarters % PHASES]!, origin, baseline, clip, ink)
  }
}
