import { type Rect, shrink } from '../geometry'
import { lend } from './context/guards'
import { setDensity } from './context/scalable'
import type { Picture } from './image-source'
import { memoize } from './memo'
import { createCanvas, type Graphics, skia } from './skia'
import type { BoxStyle, PathStyle, ShadowStyle, Target, TextStyle } from './target'
import { drawRun } from './text/draw-run'
import type { GlyphRun } from './text/glyph-run'

const pathOf = memoize(100, (data) => new (skia().Path2D)(data))
export const GLYPH_SIZE = 16

type Drawing = (g: Graphics) => void

/**
 * Records a user's drawing, and lends `use` a way to replay it over `area`. It gets a canvas of its own, in logical
 * pixels: no `clip`, `reset` or stray `restore` can reach the window's, and `setTransform`, `putImageData` and
 * `getImageData` mean the same at every scale.
 */
export function withDrawing(
  area: Rect,
  scale: number,
  draw: Drawing,
  use: (replay: Drawing) => void,
  density: number = 1,
): void {
  const canvas = createCanvas(Math.ceil(area.width / scale), Math.ceil(area.height / scale))
  try {
    const context = canvas.getContext('2d')
    lend(canvas)
    setDensity(context, scale * density)
    draw(context)
    // Skia throws on a canvas that the drawing has shrunk to nothing.
    if (canvas.width < 1 || canvas.height < 1) return
    use((g) => {
      g.transform(scale, 0, 0, scale, area.x, area.y)
      g.drawCanvas(canvas, 0, 0)
    })
  } finally {
    skia().Canvas.prototype.dispose.call(canvas)
  }
}

/** Records on a Skia canvas, from which come SVG, PDF, and the pictures that a `RasterTarget` keeps. */
export class SkiaTarget implements Target {
  /** `density` is how many pixels of an SVG image are drawn for each unit. */
  constructor(
    private readonly g: Graphics,
    private readonly density: number = 1,
  ) {}

  fill({ x, y, width, height }: Rect, color: string): void {
    this.g.fillStyle = color
    this.g.fillRect(x, y, width, height)
  }

  box(area: Rect, clip: Rect, { fill, stroke, strokeWidth, radius }: BoxStyle): void {
    const trace = (g: Graphics, inset: number): void => {
      const { x, y, width, height } = shrink(area, inset)
      g.beginPath()
      g.roundRect(x, y, width, height, Math.max(0, radius - inset))
    }
    this.within(clip, (g) => {
      if (fill) {
        trace(g, 0)
        g.fillStyle = fill
        g.fill()
      }
      if (stroke) {
        trace(g, strokeWidth / 2)
        g.strokeStyle = stroke
        g.lineWidth = strokeWidth
        g.stroke()
      }
    })
  }

  shadow(area: Rect, clip: Rect, { color, radius, blur }: ShadowStyle): void {
    this.within(clip, (g) => {
      const { x, y, width, height } = shrink(area, blur / 2)
      Object.assign(g, { filter: `blur(${blur / 4}px)`, fillStyle: color })
      g.beginPath()
      g.roundRect(x, y, width, height, Math.max(0, radius - blur / 2))
      g.fill()
    })
  }

  text(run: GlyphRun, x: number, baseline: number, clip: Rect, { color, scale }: TextStyle): void {
    this.within(clip, (g) => {
      g.transform(scale, 0, 0, scale, x, baseline)
      drawRun(g, run, color, this.density > 1 ? scale * this.density : undefined)
    })
  }

  glyph(data: string, area: Rect, clip: Rect, { fill, stroke, strokeWidth = 1.5 }: PathStyle): void {
    this.within(clip, (g) => {
      const scale = area.width / GLYPH_SIZE
      g.transform(scale, 0, 0, scale, area.x, area.y)
      if (fill) {
        g.fillStyle = fill
        g.fill(pathOf(data))
      }
      if (stroke) {
        Object.assign(g, { strokeStyle: stroke, lineWidth: strokeWidth, lineCap: 'round', lineJoin: 'round' })
        g.stroke(pathOf(data))
      }
    })
  }

  image(picture: Picture, { x, y, width, height }: Rect, clip: Rect, opacity: number): void {
    this.within(clip, (g) => {
      g.globalAlpha = opacity
      g.imageSmoothingQuality = 'high'
      g.drawImage(picture.imageAt(width * this.density, height * this.density), x, y, width, height)
    })
  }

  drawing(area: Rect, clip: Rect, scale: number, draw: (g: Graphics) => void): void {
    withDrawing(area, scale, draw, (replay) => this.within(clip, replay), this.density)
  }

  private within({ x, y, width, height }: Rect, draw: (g: Graphics) => void): void {
    const { g } = this
    g.save()
    g.beginPath()
    g.rect(x, y, width, height)
    g.clip()
    try {
      draw(g)
    } finally {
      g.restore()
    }
  }
}
