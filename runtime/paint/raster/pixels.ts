import { intersect, type Rect, rect } from '../../geometry'
import { isOneColour } from '../../host/host'
import { parseColor } from '../color'
import { memoize } from '../memo'

/** A colour as screens have it: 0xaarrggbb, with alpha not premultiplied. */
export type Ink = number

export const inkOf: (css: string) => Ink = memoize(2000, (css) => {
  const [red, green, blue, alpha] = parseColor(css) ?? [0, 0, 0, 0]
  return (alpha << 24) | (red << 16) | (green << 8) | blue
})

export function isOpaque(ink: Ink): boolean {
  return ink >>> 24 === 255
}

/** The pixels that a shape touches. `x` and `y` are the offset from the shape's origin to the mask's corner. */
export interface Mask {
  readonly x: number
  readonly y: number
  /** Each made by `dotAt`. Most of a letter's box is empty, so only these are kept. */
  readonly dots: Int32Array
}

/** `coverage` is from 0 to 255. */
export function dotAt(column: number, row: number, coverage: number): number {
  return (row << 20) | (column << 8) | coverage
}

/** A full-colour picture. `x` and `y` are the offset from its origin to its corner. */
export interface Sprite extends Rect {
  /** With alpha premultiplied, as Skia has them. */
  readonly inks: Int32Array
}

const OPAQUE = 0xff << 24
const RED_AND_BLUE = 0x00ff00ff
const GREEN = 0x0000ff00
/** Up to this many pixels, a loop is faster than calling `fill`. */
const SHORT_SPAN = 24

/** `over` laid on `under`, with an `alpha` up to 255. Red and blue share a multiplication. */
function mix(under: Ink, over: Ink, alpha: number): Ink {
  const share = alpha + (alpha >> 7)
  const rest = 256 - share
  const redAndBlue = (Math.imul(over & RED_AND_BLUE, share) + Math.imul(under & RED_AND_BLUE, rest) + 0x800080) >> 8
  const green = (Math.imul(over & GREEN, share) + Math.imul(under & GREEN, rest) + 0x8000) >> 8
  return OPAQUE | (redAndBlue & RED_AND_BLUE) | (green & GREEN)
}

/** `mix`, for an `over` with its alpha premultiplied. Rounding down keeps each sum within its byte. */
function overlay(under: Ink, over: Ink): Ink {
  const rest = 256 - (over >>> 24)
  const redAndBlue = (Math.imul(under & RED_AND_BLUE, rest) >> 8) & RED_AND_BLUE
  const green = (Math.imul(under & GREEN, rest) >> 8) & GREEN
  return OPAQUE | (over + redAndBlue + green)
}

function isAllOpaque(inks: Int32Array, from: number, to: number): boolean {
  let [i, all] = [from, -1]
  for (; i + 4 <= to && all >>> 24 === 255; i += 4) all &= inks[i]! & inks[i + 1]! & inks[i + 2]! & inks[i + 3]!
  for (; i < to && all >>> 24 === 255; i++) all &= inks[i]!
  return all >>> 24 === 255
}

/** An opaque picture to paint on. Every area and clip that it is given must lie within it. */
export class Pixels {
  readonly bytes: Buffer
  private readonly inks: Int32Array

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.inks = new Int32Array(width * height)
    this.bytes = Buffer.from(this.inks.buffer)
  }

  fill({ x, y, width, height }: Rect, ink: Ink): void {
    const { inks, width: stride } = this
    const alpha = ink >>> 24
    if (alpha === 0 || width <= 0) return
    for (let start = y * stride + x, rows = height; rows > 0; rows--, start += stride) {
      const end = start + width
      // What lies under a wide translucent fill, such as a table's stripe, is mostly one colour.
      if (width > SHORT_SPAN && (alpha === 255 || isOneColour(this.bytes, start, width)))
        inks.fill(mix(inks[start]!, ink, alpha), start, end)
      else for (let i = start; i < end; i++) inks[i] = mix(inks[i]!, ink, alpha)
    }
  }

  /** Moves the rows of an area down, or up, within it. */
  move({ x, y, width, height }: Rect, dy: number): void {
    for (let i = Math.abs(dy); i < height; i++) {
      // In the order that reads each row before it is written over.
      const from = (dy < 0 ? y + i : y + height - 1 - i) * this.width + x
      this.inks.copyWithin(from + dy * this.width, from, from + width)
    }
  }

  /** `coverage` is from 0 to 1. */
  dot(x: number, y: number, ink: Ink, coverage: number): void {
    const i = y * this.width + x
    this.inks[i] = mix(this.inks[i]!, ink, Math.round((ink >>> 24) * coverage))
  }

  /** Paints `ink` through a mask whose origin is at `x`, `y`. `alphas` has an alpha for each coverage. */
  stencil(mask: Mask, x: number, y: number, clip: Rect, ink: Ink, alphas: Uint8Array): void {
    const { inks, width: stride } = this
    const { dots } = mask
    // Relative to the clip's corner, and coerced so that V8 knows they are integers.
    const left = (x + mask.x - clip.x) | 0
    const top = (y + mask.y - clip.y) | 0
    const corner = (clip.y * stride + clip.x) | 0
    const width = clip.width | 0
    const height = clip.height | 0
    const strength = (ink >>> 24) + 1
    for (let i = 0; i < dots.length; i++) {
      const dot = dots[i]!
      const column = left + ((dot >> 8) & 0xfff)
      const row = top + (dot >> 20)
      if (column < 0 || row < 0 || column >= width || row >= height) continue
      const to = corner + row * stride + column
      inks[to] = mix(inks[to]!, ink, (alphas[dot & 255]! * strength) >> 8)
    }
  }

  /** Lays a sprite on top, with its origin at `x`, `y`. */
  blend(sprite: Sprite, x: number, y: number, clip: Rect): void {
    const { inks, width: stride } = this
    const source = sprite.inks
    const placed = rect(x + sprite.x, y + sprite.y, sprite.width, sprite.height)
    const shown = intersect(placed, clip)
    for (let row = shown.y; row < shown.y + shown.height; row++) {
      let from = (row - placed.y) * placed.width + shown.x - placed.x
      const start = row * stride + shown.x
      if (shown.width > SHORT_SPAN && isAllOpaque(source, from, from + shown.width)) {
        inks.set(source.subarray(from, from + shown.width), start)
        continue
      }
      for (let to = start, end = to + shown.width; to < end; to++) {
        const ink = source[from++]!
        if (ink !== 0) inks[to] = overlay(inks[to]!, ink)
      }
    }
  }
}
