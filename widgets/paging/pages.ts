import {
  currentTheme,
  type Font,
  NO_INSETS,
  type Painter,
  type Rect,
  rect,
  type Size,
  shrink,
  TeeterError,
} from '../../runtime/kit'
import { type PagedDocument, resolveFont, type Steps } from '../../runtime/kit/internal'
import type { PageSetup, PageText } from './page-options'

/** A pixel is a 96th of an inch, as in a browser. */
const POINTS_PER_PIXEL = 0.75
/** All pages are held in memory until the last is painted. */
const MOST_PAGES = 5000

/** The pages that a table or a text is poured into. Its sizes are in pixels. */
export class Pages {
  private readonly font: Font = resolveFont()
  /** Between the header and the footer, in points. */
  private readonly body: Rect

  constructor(
    private readonly document: PagedDocument,
    private readonly setup: PageSetup,
  ) {
    const band = (this.font.lineHeight + currentTheme().metrics.padding) * POINTS_PER_PIXEL
    this.body = shrink(setup.area, { ...NO_INSETS, top: setup.header ? band : 0, bottom: setup.footer ? band : 0 })
  }

  /** The room on each page, for content that is shrunk to `scale` of its size. */
  room(scale: number = 1): Size {
    const { width, height } = this.body
    return [Math.floor(width / POINTS_PER_PIXEL / scale), Math.floor(height / POINTS_PER_PIXEL / scale)]
  }

  /** Refuses early what would come to too many. */
  expect(count: number): void {
    if (count <= MOST_PAGES) return
    throw new TeeterError(
      `exportPages: at full size that is more than ${MOST_PAGES} pages. Export a part at a time, as with a filter.`,
    )
  }

  /** Begins a page. */
  add(scale: number = 1): Painter {
    this.expect(this.document.pageCount + 1)
    return this.document.painterFor(this.document.addPage(), this.body, POINTS_PER_PIXEL * scale)
  }

  /** Headers and footers come last, once the number of pages is known. */
  *finish(): Steps<void> {
    const { header, footer } = this.setup
    for (let index = 0; index < this.document.pageCount; index++) {
      if (header) this.paintLine(index, header, 'top')
      if (footer) this.paintLine(index, footer, 'bottom')
      yield 1
    }
  }

  private paintLine(index: number, given: PageText, edge: 'top' | 'bottom'): void {
    const { document, font } = this
    const numbers = { page: index + 1, pages: document.pageCount }
    const text =
      typeof given === 'function'
        ? String(given(numbers) ?? '')
        : given.replace(/\{(pages?)\}/g, (_, name: keyof typeof numbers) => String(numbers[name]))
    const line = text.replace(/\s/g, ' ')
    // A line that is too long is made smaller, so that none of it is lost.
    const scale = Math.min(1, this.room()[0] / (Math.ceil(font.width(line)) + 1))
    const p = document.painterFor(index, this.setup.area, POINTS_PER_PIXEL * scale)
    const { width, height } = p.area
    const area = rect(0, edge === 'top' ? 0 : Math.floor(height - font.lineHeight), width, font.lineHeight)
    p.textIn(line, area, font, p.theme.colors.mutedText, 'center')
  }
}
