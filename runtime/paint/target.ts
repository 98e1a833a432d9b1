import type { Rect } from '../geometry'
import type { Picture } from './image-source'
import type { Graphics } from './skia'
import type { GlyphRun } from './text/glyph-run'

export interface BoxStyle {
  readonly fill: string | null | undefined
  readonly stroke: string | null | undefined
  readonly strokeWidth: number
  readonly radius: number
}

export interface ShadowStyle {
  readonly color: string
  readonly radius: number
  /** How far in from the edge of its area it has its full colour. */
  readonly blur: number
}

export interface PathStyle {
  readonly fill?: string
  readonly stroke?: string
  /** In the path's own units. */
  readonly strokeWidth?: number
}

export interface TextStyle {
  readonly color: string
  readonly scale: number
}

/** Where a painter's few primitives end up. All coordinates are whole device pixels. */
export interface Target {
  fill(area: Rect, color: string): void
  box(area: Rect, clip: Rect, style: BoxStyle): void
  shadow(area: Rect, clip: Rect, style: ShadowStyle): void
  /** `x` alone may lie between pixels. */
  text(run: GlyphRun, x: number, baseline: number, clip: Rect, style: TextStyle): void
  glyph(data: string, area: Rect, clip: Rect, style: PathStyle): void
  image(picture: Picture, area: Rect, clip: Rect, opacity: number): void
  drawing(area: Rect, clip: Rect, scale: number, draw: (g: Graphics) => void): void
}
