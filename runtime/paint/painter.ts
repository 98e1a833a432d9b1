import {
  alignedOffset,
  type HorizontalAlignment,
  intersect,
  isEmpty,
  mirror,
  type Rect,
  rect,
  translate,
} from '../geometry'
import { currentTheme } from '../theme/appearance'
import type { Theme } from '../theme/themes'
import type { Font } from './font'
import type { Icon } from './icon'
import type { Graphics } from './skia'
import type { BoxStyle, PathStyle, ShadowStyle, Target } from './target'
import { lineOf } from './text/paragraph'
import type { PlacedRun, TextRow } from './text/text-row'
import { ellipsize } from './text-fit'

/**
 * What a kind paints with. It takes the widget's own logical coordinates, clips to the widget, and snaps
 * edges to device pixels, so hairlines are crisp at any scale.
 */
export class Painter {
  readonly theme: Theme = currentTheme()
  private x = 0
  private y = 0
  private fromRight = false
  /** In the target's logical coordinates. */
  private clip: Rect

  /** @internal */
  constructor(
    private readonly target: Target,
    readonly scale: number,
    clip: Rect,
  ) {
    this.clip = clip
  }

  /** The part that needs painting. A kind with many rows paints only those in it. */
  get area(): Rect {
    const area = translate(this.clip, -this.x, -this.y)
    return this.fromRight ? mirror(area, 0) : area
  }

  /** Whether x runs from right to left. Text, icons and glyphs move to the other side, but are not turned over. */
  get mirrored(): boolean {
    return this.fromRight
  }

  /** Runs `paint` clipped to `area`, unless none of it shows. */
  clipped(area: Rect, paint: () => void): void {
    const outer = this.clip
    const clip = intersect(outer, this.toTarget(area))
    if (isEmpty(clip)) return
    this.clip = clip
    try {
      paint()
    } finally {
      this.clip = outer
    }
  }

  /** Runs `paint` with the origin moved. */
  translated(dx: number, dy: number, paint: () => void): void {
    const { x, y } = this
    this.x += this.fromRight ? -dx : dx
    this.y += dy
    try {
      paint()
    } finally {
      this.x = x
      this.y = y
    }
  }

  /** Runs `paint` with x running from the right, or not. `area` has the same place and coordinates either way. */
  directed(mirrored: boolean, area: Rect, paint: () => void): void {
    if (mirrored === this.fromRight) {
      paint()
      return
    }
    this.translated(2 * area.x + area.width, 0, () => {
      this.fromRight = mirrored
      try {
        paint()
      } finally {
        this.fromRight = !mirrored
      }
    })
  }

  fill(area: Rect, color: string): void {
    const visible = intersect(this.toDevice(area), this.deviceClip)
    if (!isEmpty(visible)) this.target.fill(visible, color)
  }

  /** A rectangle, rounded if `radius` says so. Its stroke lies inside `area`. */
  box(area: Rect, { fill, stroke, strokeWidth = this.theme.metrics.hairline, radius = 0 }: Partial<BoxStyle>): void {
    const device = this.toDevice(area)
    const clip = this.deviceClip
    if (isEmpty(intersect(device, clip))) return
    this.target.box(device, clip, {
      fill,
      stroke: strokeWidth > 0 ? stroke : null,
      strokeWidth: Math.max(1, Math.floor(strokeWidth * this.scale)),
      radius: Math.min(radius * this.scale, device.width / 2, device.height / 2),
    })
  }

  /** @internal A soft-edged box that fades to nothing at the edge of `area`. */
  shadow(area: Rect, { color, radius, blur }: ShadowStyle): void {
    const device = this.toDevice(area)
    const clip = this.deviceClip
    if (isEmpty(intersect(device, clip))) return
    this.target.shadow(device, clip, { color, radius: radius * this.scale, blur: blur * this.scale })
  }

  /** One line of text. `y` is the top of the line. */
  text(line: string, x: number, y: number, font: Font, color: string): void {
    if (line !== '') this.row(lineOf(line, font, this.fromRight ? 'rtl' : 'ltr'), x, y + font.baseline, color)
  }

  /**
   * One line in the middle of `area`'s height, with an ellipsis if it is too long. `'leading'` is the right side if
   * the painter is mirrored or the text is read from the right.
   */
  textIn(line: string, area: Rect, font: Font, color: string, halign: HorizontalAlignment = 'leading'): void {
    const row = lineOf(ellipsize(line, font, area.width), font, this.fromRight ? 'rtl' : 'ltr')
    const side = sideFor(halign, row.rtl && !this.fromRight)
    const x = area.x + Math.max(0, alignedOffset(side, area.width - row.width))
    this.row(row, x, area.y + alignedOffset('center', area.height - font.lineHeight) + font.baseline, color)
  }

  /** @internal A row of a text's layout, or some of its runs. */
  row(row: TextRow, x: number, baseline: number, color: string, runs: readonly PlacedRun[] = row.runs): void {
    const { scale, deviceClip } = this
    const origin = this.toDevice(rect(x, baseline, row.width, 0))
    for (const { glyphs, x, from, span } of runs) {
      if (!glyphs) continue
      // A style begins on a whole pixel, as its underline and background do, unless its letters join those before.
      const left = origin.x + x * scale
      this.target.text(glyphs, from === span.from && !glyphs.rtl ? Math.round(left) : left, origin.y, deviceClip, {
        color,
        scale,
      })
    }
  }

  /** SVG path data, drawn for a 16 by 16 box and scaled to the width of `area`. */
  glyph(data: string, area: Rect, style: PathStyle): void {
    const device = this.toDevice(area)
    const clip = this.deviceClip
    if (!isEmpty(intersect(device, clip))) this.target.glyph(data, device, clip, style)
  }

  icon(icon: Icon, area: Rect, opacity: number = 1): void {
    this.target.image(icon.picture, this.toDevice(area), this.deviceClip, opacity)
  }

  /** Lends a fresh 2D context whose origin is the corner of `area`. Nothing done to it outlasts the call. */
  canvas(area: Rect, draw: (g: Graphics) => void): void {
    const device = this.toDevice(area)
    const clip = intersect(device, this.deviceClip)
    if (!isEmpty(clip)) this.target.drawing(device, clip, this.scale, draw)
  }

  private get deviceClip(): Rect {
    return snap(this.clip, this.scale)
  }

  private toDevice(area: Rect): Rect {
    return snap(this.toTarget(area), this.scale)
  }

  private toTarget(area: Rect): Rect {
    return translate(this.fromRight ? mirror(area, 0) : area, this.x, this.y)
  }
}

/** The side in a widget's own coordinates. `'leading'` and `'trailing'` change places for a text that is `reversed`. */
export function sideFor(halign: HorizontalAlignment, reversed: boolean): HorizontalAlignment {
  if (!reversed) return halign
  return halign === 'leading' ? 'right' : halign === 'trailing' ? 'left' : halign
}

/** Rounds edges rather than sizes, so that neighbours neither overlap nor leave a gap. */
export function snap(area: Rect, scale: number): Rect {
  const x = Math.round(area.x * scale)
  const y = Math.round(area.y * scale)
  return rect(x, y, Math.round((area.x + area.width) * scale) - x, Math.round((area.y + area.height) * scale) - y)
}
