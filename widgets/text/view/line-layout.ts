import { clamp, type Font, type Icon } from '../../../runtime/kit'
import { type FontSpan, ParagraphLayout, type TextDirection, type TextRow } from '../../../runtime/kit/internal'
import { lastIndexWhere } from '../editing/bisect'
import { shrunkTo, standInFont, withStandIns } from './inline-icons'
import { type Paragraph, PLAIN_STYLE, type SpanStyle } from './paragraph'

export interface Typesetting {
  readonly font: Font
  /** `Infinity` where lines do not wrap. */
  readonly wrapWidth: number
  readonly tabSize: number
  /** Shown in place of each character. */
  readonly echo: string | null
  /** The widget's, which a line without letters takes. */
  readonly direction: TextDirection
}

export interface Styled extends FontSpan {
  readonly style: SpanStyle
  /** The style's, at the size that it shows. */
  readonly icon?: Icon
}

function spansOf(length: number, { spans }: Paragraph, base: Font, room: number): Styled[] {
  const styled: Styled[] = []
  const fillTo = (to: number): void => {
    const from = styled.at(-1)?.to ?? 0
    if (to > from) styled.push({ from, to, font: base, style: PLAIN_STYLE })
  }
  for (const { from, to, style } of spans) {
    fillTo(from)
    const size = style.size ?? Math.round(base.size * (style.scale ?? 1))
    const icon = style.icon && shrunkTo(style.icon, room)
    if (icon) styled.push({ from, to, style, icon, font: standInFont(base, icon.width) })
    else styled.push({ from, to, style, font: base.with({ ...style, size }) })
  }
  fillTo(length)
  return styled
}

/** One line of a text, broken into rows. Offsets count from the line's start. */
export class LineLayout {
  readonly length: number
  readonly starts: readonly number[]
  /** That of a row's text. An icon can make its row higher, above the text. */
  readonly rowHeight: number
  readonly baseline: number
  /** On the side that it starts from. */
  readonly indent: number
  readonly spaceAbove: number
  private readonly layout: ParagraphLayout<Styled>
  /** With icons, the top of each row and the bottom of the last, below `spaceAbove`. */
  private readonly edges: readonly number[] | undefined
  private readonly rows: Array<TextRow<Styled>> = []

  /** `earlier` is the line as it was before an edit, whose work is used where it still holds. */
  constructor(
    text: string,
    readonly paragraph: Paragraph,
    { font, wrapWidth, tabSize, echo, direction }: Typesetting,
    earlier?: LineLayout,
  ) {
    const spans = spansOf(text.length, paragraph, font, wrapWidth)
    const icons = spans.filter(({ icon }) => icon)
    const tallest = spans.reduce((most, next) => (!next.icon && next.font.size > most.size ? next.font : most), font)
    this.length = text.length
    this.rowHeight = tallest.lineHeight
    this.baseline = tallest.baseline
    this.indent = Math.round((paragraph.indent ?? 0) * font.size)
    this.spaceAbove = Math.round((paragraph.spaceAbove ?? 0) * font.size)
    const tabWidth = Math.max(1, tabSize * font.width(' '))
    const options = { direction: paragraph.direction ?? direction, forced: 'direction' in paragraph, echo, tabWidth }
    this.layout = new ParagraphLayout(withStandIns(text, icons), spans, options, earlier?.layout)
    this.starts = wrapWidth === Infinity ? [0] : this.layout.wrap(wrapWidth - this.indent, earlier?.layout)
    if (icons.length > 0) this.edges = this.edgesWith(icons)
  }

  get rtl(): boolean {
    return this.layout.rtl
  }

  /** Whether some of it runs against its direction. */
  get isMixed(): boolean {
    return this.layout.isMixed
  }

  get height(): number {
    return this.topOf(this.starts.length)
  }

  endOf(row: number): number {
    return this.starts[row + 1] ?? this.length
  }

  topOf(row: number): number {
    return this.spaceAbove + (this.edges?.[row] ?? row * this.rowHeight)
  }

  heightOf(row: number): number {
    return this.topOf(row + 1) - this.topOf(row)
  }

  /** The width of the spaces at which a row wraps. They hang past its edge. */
  hangOf(row: number): number {
    const end = this.endOf(row)
    const extents =
      end < this.length ? this.shaped(row).extentsOf(this.layout.trimmed(this.starts[row]!, end), end) : []
    return extents.reduce((sum, [left, right]) => sum + right - left, 0)
  }

  widthOf(row: number): number {
    return this.indent + this.shaped(row).width
  }

  /** The row that an offset is in. At a wrap, `upstream` picks the upper row. */
  rowOf(offset: number, upstream: boolean = false): number {
    return lastIndexWhere(this.starts, (start) => (upstream ? start < offset : start <= offset))
  }

  rowAt(y: number): number {
    const down = y - this.spaceAbove
    const row = this.edges ? lastIndexWhere(this.edges, (edge) => edge <= down) : Math.floor(down / this.rowHeight)
    return clamp(row, 0, this.starts.length - 1)
  }

  shaped(row: number): TextRow<Styled> {
    this.rows[row] ??= this.layout.row(this.starts[row]!, this.endOf(row))
    return this.rows[row]
  }

  private edgesWith(icons: readonly Styled[]): number[] {
    const heights = this.starts.map(() => this.rowHeight)
    for (const { from, icon } of icons) {
      const row = this.rowOf(from)
      heights[row] = Math.max(heights[row]!, icon!.height)
    }
    const edges = [0]
    for (const height of heights) edges.push(edges.at(-1)! + height)
    return edges
  }
}
