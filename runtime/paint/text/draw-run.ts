import { createCanvas, type Graphics, skia } from '../skia'
import type { Face } from './face'
import { applyRun, type GlyphRun } from './glyph-run'

/** In ems. It allows for kerning with the next run. */
const SAME_WIDTH = 0.1

/** The largest size at which an emoji is exported. */
const EMOJI_PIXELS = 512

/** A run that is drawn as text can be found and copied in a PDF. But Skia shapes it again, without its neighbours. */
function comesOutAlike(g: Graphics, { text, width, font }: GlyphRun, { source }: Face): boolean {
  return (
    !source.fakesBold && !source.fakesItalic && Math.abs(g.measureText(text).width - width) < SAME_WIDTH * font.size
  )
}

/** An SVG holds text as outlines, which a colour glyph lacks. */
function drawAsPicture(g: Graphics, run: GlyphRun, color: string, density: number): void {
  const { size } = run.font
  const zoom = Math.min(density, EMOJI_PIXELS / size)
  const canvas = createCanvas(Math.ceil((run.width + size) * zoom), Math.ceil(2 * size * zoom))
  const [x, y] = [size / 2, 1.4 * size]
  const picture = canvas.getContext('2d')
  picture.scale(zoom, zoom)
  picture.fillStyle = color
  applyRun(picture, run)
  picture.fillText(run.text, x, y)
  g.drawImage(new (skia().Image)(canvas.toBufferSync('png')), -x, -y, canvas.width / zoom, canvas.height / zoom)
  canvas.dispose()
}

function fillOutlines(g: Graphics, run: GlyphRun, face: Face): void {
  const unit = run.font.size / face.unitsPerEm
  let [path, pen] = ['', '']
  run.eachGlyph((glyph, x, y) => {
    for (const segment of face.outline(glyph)) {
      const points = segment.map((n, i) => (i % 2 ? y - n * unit : x + n * unit))
      const start = points.splice(0, 2).join(' ')
      path += `${start === pen ? '' : `M${start}`}${'LQC'[points.length / 2 - 1]}${points.join(' ')}`
      pen = points.slice(-2).join(' ')
    }
  })
  g.fill(new (skia().Path2D)(path))
}

/** Draws a run with Skia, at the origin. With a `density`, an emoji becomes a picture with that many pixels to a unit. */
export function drawRun(g: Graphics, run: GlyphRun, color: string, density?: number): void {
  const { text, shaper } = run
  g.fillStyle = color
  applyRun(g, run)
  if (shaper === 'emoji' && density) drawAsPicture(g, run, color, density)
  else if (typeof shaper === 'string' || comesOutAlike(g, run, shaper)) g.fillText(text, 0, 0)
  else fillOutlines(g, run, shaper)
}
