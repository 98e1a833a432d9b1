import type { Canvas } from 'skia-canvas'
import type { Rect, Size } from '../geometry'
import { addGuards } from '../paint/context/guards'
import { Painter } from '../paint/painter'
import { createCanvas, type Graphics } from '../paint/skia'
import { SkiaTarget } from '../paint/skia-target'
import { currentTheme, themeOverride } from '../theme/appearance'
import { light, type Theme } from '../theme/themes'

/** SVG images and emoji become bitmaps, with this many pixels to one of the widget's. */
const DENSITY = 4

/** A PDF that is painted page by page. Sizes are in points. */
export class PagedDocument {
  private readonly canvas: Canvas
  private readonly pages: Graphics[] = []
  /** Paper is white, whatever the theme. */
  private readonly theme: Theme = { ...currentTheme(), name: light.name, colors: light.colors }

  constructor(size: Size) {
    this.canvas = createCanvas(...size)
  }

  get pageCount(): number {
    return this.pages.length
  }

  /** Runs code that paints, or that asks widgets for their colours. */
  inPaperColors<T>(code: () => T): T {
    return themeOverride.with(this.theme, code)
  }

  /** Returns its index. */
  addPage(): number {
    const isFirst = this.pages.length === 0
    const page = isFirst ? this.canvas.getContext('2d') : this.canvas.newPage()
    if (!isFirst) addGuards(page)
    return this.pages.push(page) - 1
  }

  /** A painter for an area of a page, with `scale` points to a pixel. It is good until the next one for that page. */
  painterFor(index: number, { x, y, width, height }: Rect, scale: number): Painter {
    const page = this.pages[index]!
    page.setTransform(scale, 0, 0, scale, x, y)
    return new Painter(new SkiaTarget(page, DENSITY), 1, { x: 0, y: 0, width: width / scale, height: height / scale })
  }

  /** Skia writes it in another thread. */
  toBuffer(): Promise<Buffer> {
    return this.canvas.toBuffer('pdf')
  }

  dispose(): void {
    this.canvas.dispose()
  }
}
