import { around, encloses, intersect, isEmpty, type Rect, rect, shrink, translate } from '../../geometry'
import { serialNumber } from '../../serial-number'
import type { Picture } from '../image-source'
import type { Graphics } from '../skia'
import { GLYPH_SIZE, SkiaTarget, withDrawing } from '../skia-target'
import type { BoxStyle, PathStyle, ShadowStyle, Target, TextStyle } from '../target'
import type { GlyphRun } from '../text/glyph-run'
import { paintBox, paintShadow } from './boxes'
import { MAX_GLYPH_SIZE, paintGlyphs } from './glyphs'
import { type Ink, inkOf, isOpaque, type Pixels } from './pixels'
import { render, renderOnce, tilesOf } from './sprites'

const NOWHERE = rect(0, 0, 0, 0)
/**
 * Paints straight into pixels, and uses Skia only for shapes that are not cached. A pixel's value never depends on the
 * clip, so a partial repaint matches a full one.
 */
export class RasterTarget implements Target {
  /** The last fill is put off, since a container's background is often covered at once by its child's. */
  private owed: { readonly area: Rect; readonly ink: Ink } | undefined

  /** Nothing outside `bounds` is touched. */
  constructor(
    private readonly pixels: Pixels,
    private readonly bounds: Rect,
  ) {}

  /** Must be called last. */
  flush(): void {
    this.flushAround(NOWHERE)
  }

  /** `hidden` is about to be painted over. */
  private flushAround(hidden: Rect): void {
    const { owed } = this
    this.owed = undefined
    if (owed) for (const part of around(owed.area, hidden)) this.pixels.fill(part, owed.ink)
  }

  fill(wanted: Rect, color: string): void {
    const area = intersect(wanted, this.bounds)
    const ink = inkOf(color)
    if (!(isOpaque(ink) && this.owed && encloses(area, this.owed.area))) this.flush()
    this.owed = { area, ink }
  }

  box(area: Rect, clip: Rect, style: BoxStyle): void {
    if (style.fill && isOpaque(inkOf(style.fill)))
      this.flushAround(intersect(shrink(area, Math.ceil(Math.max(style.radius, style.strokeWidth))), clip))
    paintBox(this.pixels, area, this.prepare(clip), style)
  }

  shadow(area: Rect, clip: Rect, style: ShadowStyle): void {
    paintShadow(this.pixels, area, this.prepare(clip), style)
  }

  text(run: GlyphRun, x: number, baseline: number, clip: Rect, style: TextStyle): void {
    const { font, shaper, rtl } = run
    const { color, scale } = style
    const em = Math.ceil(font.size * scale)
    // Room for slanted letters and stacked marks.
    const [above, below] = [2 * em, em]
    if (baseline - above >= clip.y + clip.height || baseline + below <= clip.y) return
    if (em <= MAX_GLYPH_SIZE && typeof shaper !== 'string') {
      paintGlyphs(this.pixels, run, shaper, x, baseline, this.prepare(clip), style)
      return
    }
    if (run.text === ' ') return
    const bounds = rect(-em, -above, Math.ceil(run.width * scale) + 2 * em, above + below)
    const key = `text ${scale} ${font.id} ${rtl} ${run.width} ${color} ${run.text}`
    this.sprite(key, bounds, Math.round(x), baseline, clip, (skia) => skia.text(run, 0, 0, bounds, style))
  }

  glyph(data: string, { x, y, width }: Rect, clip: Rect, style: PathStyle): void {
    const { fill, stroke, strokeWidth } = style
    const area = rect(0, 0, width, width)
    const bounds = shrink(area, -Math.ceil((width / GLYPH_SIZE) * (2 + (strokeWidth ?? 0))))
    this.sprite(`glyph ${width} ${fill} ${stroke} ${strokeWidth} ${data}`, bounds, x, y, clip, (skia) =>
      skia.glyph(data, area, bounds, style),
    )
  }

  image(picture: Picture, { x, y, width, height }: Rect, clip: Rect, opacity: number): void {
    const area = rect(0, 0, width, height)
    this.sprite(`image ${serialNumber(picture)} ${width} ${height} ${opacity}`, area, x, y, clip, (skia) =>
      skia.image(picture, area, area, opacity),
    )
  }

  drawing({ x, y, width, height }: Rect, wanted: Rect, scale: number, draw: (g: Graphics) => void): void {
    const clip = this.prepare(wanted)
    const area = rect(0, 0, width, height)
    withDrawing(area, scale, draw, (replay) => {
      for (const tile of tilesOf(area, translate(clip, -x, -y))) this.pixels.blend(render(tile, replay), x, y, clip)
    })
  }

  /** Shows at `x`, `y` what `draw` makes within `bounds` of its own origin. */
  private sprite(key: string, bounds: Rect, x: number, y: number, wanted: Rect, draw: (skia: Target) => void): void {
    const clip = this.prepare(wanted)
    if (isEmpty(clip)) return
    for (const tile of tilesOf(bounds, translate(clip, -x, -y))) {
      const sprite = renderOnce(key, tile, (g) => draw(new SkiaTarget(g)))
      this.pixels.blend(sprite, x, y, clip)
    }
  }

  /** Call this before drawing over the deferred fill. Returns the part of `clip` that may be painted. */
  private prepare(clip: Rect): Rect {
    this.flush()
    return intersect(clip, this.bounds)
  }
}
