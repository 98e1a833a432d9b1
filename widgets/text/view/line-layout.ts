import { clamp, type Font } from '../../../runtime/kit'
import { type FontSpan, ParagraphLayout, type TextDirection, type TextRow } from '../../../runtime/kit/internal'
import { lastIndexWhere } from '../editing/bisect'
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
}

function spansOf(length: number, { spans }: Paragraph, base: Font): Styled[] {
  const styled: Styled[] = []
  const fillTo = (to: number): void => {
    const from = styled.at(-1)?.to ?? 0
    if (to > from) styled.push({ from, to, font: base, style: PLAIN_STYLE })
  }
  for (const { from, to, style } of spans) {
    fillTo(from)
    const size = style.size ?? Math.round(base.size * (style.scale ?? 1))
    styled.push({ from, to, style, font: base.with({ ...style, size }) })
  }
  fillTo(length)
  return styled
}

/** One line of a text, broken into rows of one height. Offsets count from the line's start. */
export class LineLayout {
  readonly length: number
  readonly starts: readonly number[]
  readonly rowHeight: number
  readonly baseline: number
  /** On the side that it starts from. */
  readonly indent: number
  readonly spaceAbove: number
  private readonly layout: ParagraphLayout<Styled>
  private readonly rows: Array<TextRow<Styled>> = []

  /** `earlier` is the line as it was before an edit, whose work is used where it still holds. */
  constructor(
    text: string,
    readonly paragraph: Paragraph,
    { font, wrapWidth, tabSize, echo, direction }: Typesetting,
    earlier?: LineLayout,
  ) {
    const spans = spansOf(text.length, paragraph, font)
    const tallest = spans.reduce((most, next) => (next.font.size > most.size ? next.font : most), font)
    this.length = text.length
    this.rowHeight = tallest.lineHeight
    this.baseline = tallest.baseline
    this.indent = Math.round((paragraph.indent ?? 0) * font.size)
    this.spaceAbove = Math.round((paragraph.spaceAbove ?? 0) * font.size)
    const tabWidth = Math.max(1, tabSize * font.width(' '))
    const options = { direction: paragraph.direction ?? direction, forced: 'direction' in paragraph, echo, tabWidth }
    this.layout = new ParagraphLayout(text, spans, options, earlier?.layout)
    this.starts = wrapWidth === Infinity ? [0] : this.layout.wrap(wrapWidth - this.indent, earlier?.layout)
  }

  get rtl(): boolean {
    return this.layout.rtl
  }

  /** Whether some of it runs against its direction. */
  get isMixed(): boolean {
    return this.layout.isMixed
  }

  get height(): number {
    return this.spaceAbove + this.starts.length * this.rowHeight
  }

  endOf(row: number): number {
    return this.starts[row + 1] ?? this.length
  }

  topOf(row: number): number {
    return this.spaceAbove + row * this.rowHeight
  }

  widthOf(row: number): number {
    return this.indent + this.shaped(row).width
  }

  /** The row that an offset is in. At a wrap, `upstream` picks the upper row. */
  rowOf(offset: number, upstream: boolean = false): number {
    return lastIndexWhere(this.starts, (start) => (upstream ? start < offset : start <= offset))
  }

  rowAt(y: number): number {
    return clamp(Math.floor((y - this.spaceAbove) / this.rowHeight), 0, this.starts.length - 1)
  }

  shaped(row: number): TextRow<Styled> {
    this.rows[row] ??= this.layout.row(this.starts[row]!, this.endOf(row))
    return this.rows[row]
  }
}
