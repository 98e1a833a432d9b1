// Finds text that is hard to read by having each widget paint itself, so it judges the colours that are really used.

import { clamp, contains, intersect, isEmpty, type Point, type Rect } from '../geometry'
import { guard } from '../journal/guard'
import { programScope } from '../journal/scope'
import { contrast, opacityOf, parseColor } from '../paint/color'
import { Painter } from '../paint/painter'
import type { BoxStyle, Target, TextStyle } from '../paint/target'
import type { GlyphRun } from '../paint/text/glyph-run'
import { ownArea } from '../widget/position'
import type { Widget } from '../widget/widget'

/** WCAG's least ratios at level AA, and the sizes in pixels from which plain and bold text count as large. */
const [LEAST, LEAST_IF_LARGE] = [4.5, 3]
const [LARGE, LARGE_IF_BOLD] = [24, 18.66]

export interface FaintText {
  readonly color: string
  readonly background: string
  readonly ratio: number
  readonly needed: number
}

/** `null` is a picture or a drawing, whose colours are not known. */
export type Backdrop = string | null

function over(color: string, under: Backdrop): Backdrop {
  const opacity = opacityOf(color)
  if (under === null && opacity < 1) return null
  const [top, bottom] = [parseColor(color) ?? [0, 0, 0], parseColor(under ?? color) ?? [0, 0, 0]]
  const channel = (i: 0 | 1 | 2): number => Math.round(top[i] * opacity + bottom[i] * (1 - opacity))
  return `#${Buffer.from([channel(0), channel(1), channel(2)]).toString('hex')}`
}

/** Takes a widget's painting, and keeps its fills and its faintest text. */
export class PaintedColors implements Target {
  faintest: FaintText | undefined
  private readonly layers: Array<readonly [Rect, Backdrop]> = []

  constructor(
    private readonly w: Widget,
    private readonly backdrop: Backdrop,
  ) {
    const [area, background] = [ownArea(w), w.get('opaque') && !w.kind.paintsBackground && w.get('background')]
    const paint = w.get('paint')
    const p = new Painter(this, 1, area)
    if (background) p.fill(area, background)
    guard({ scope: programScope, describe: () => `painting ${w}` }, () => {
      w.get('border')?.paint(w, p, area)
      if (paint && 'before' in paint) this.drawing(area)
      w.kind.paint?.(w, p)
    })
    if (paint) this.drawing(area)
  }

  /** The colour under a child, which may be scrolled out of view. */
  behind({ x, y, width, height }: Rect): Backdrop {
    return this.colorAt([clamp(x + width / 2, 0, this.w.width - 1), clamp(y + height / 2, 0, this.w.height - 1)])
  }

  fill(area: Rect, color: string): void {
    this.layers.push([area, color])
  }

  box(area: Rect, clip: Rect, { fill }: BoxStyle): void {
    if (fill) this.fill(intersect(area, clip), fill)
  }

  image(_picture: unknown, area: Rect): void {
    this.drawing(area)
  }

  drawing(area: Rect): void {
    this.layers.push([area, null])
  }

  shadow(): void {}

  glyph(): void {}

  text(run: GlyphRun, x: number, baseline: number, clip: Rect, { color }: TextStyle): void {
    // What is disabled is faint on purpose.
    if (isEmpty(clip) || run.text.trim() === '' || color === this.w.theme.colors.disabledText) return
    const background = this.colorAt([clamp(x + 1, clip.x, clip.x + clip.width - 1), baseline - 1])
    if (background === null) return
    const ratio = contrast(over(color, background)!, background)
    const { font } = this.w
    const needed = font.size >= (font.weight >= 700 ? LARGE_IF_BOLD : LARGE) ? LEAST_IF_LARGE : LEAST
    if (ratio < Math.min(needed, this.faintest?.ratio ?? Infinity)) this.faintest = { color, background, ratio, needed }
  }

  private colorAt(point: Point): Backdrop {
    const layers = this.layers.filter(([area]) => contains(area, ...point))
    return layers.reduce((under, [, color]) => color && over(color, under), this.backdrop)
  }
}
