import { clamp, type Font, graphemes } from '../../../runtime/kit'
import { lastIndexWhere } from '../editing/bisect'
import { graphemeAt } from '../editing/boundaries'
import { advancesOf, visibleForm } from './advances'
import { type Paragraph, PLAIN_STYLE, type SpanStyle } from './paragraph'
import { nextTabStop, rowStarts, type Stretch } from './wrap'

export interface Typesetting {
  readonly font: Font
  /** `Infinity` where lines do not wrap. */
  readonly wrapWidth: number
  readonly tabSize: number
  /** Shown in place of each character. */
  readonly echo: string | null
}

interface Styled extends Stretch {
  readonly style: SpanStyle
}

/** Characters that are drawn in one call. */
export interface Run extends Styled {
  readonly x: number
  readonly width: number
}

/** A row with more characters than this is not shaped whole, but in short runs placed by their characters' widths. */
const LONGEST_SHAPED = 1000
const SHORT_RUN = 48

function stretchesOf(length: number, { spans }: Paragraph, base: Font): Styled[] {
  const stretches: Styled[] = []
  const fillTo = (to: number): void => {
    const from = stretches.at(-1)?.to ?? 0
    if (to > from) stretches.push({ from, to, font: base, style: PLAIN_STYLE })
  }
  for (const { from, to, style } of spans) {
    fillTo(from)
    const size = style.size ?? Math.round(base.size * (style.scale ?? 1))
    stretches.push({ from, to, style, font: base.with({ ...style, size }) })
  }
  fillTo(length)
  return stretches
}

/** One line of a text, broken into rows of one height. Offsets count from the line's start. */
export class LineLayout {
  readonly starts: readonly number[]
  readonly rowHeight: number
  readonly baseline: number
  readonly indent: number
  readonly spaceAbove: number
  private readonly stretches: readonly Styled[]
  private readonly tabWidth: number
  private readonly runsByRow = new Map<number, readonly Run[]>()
  readonly #text: string

  constructor(
    text: string,
    readonly paragraph: Paragraph,
    private readonly setting: Typesetting,
  ) {
    const { font, wrapWidth, tabSize } = setting
    this.#text = text
    this.stretches = stretchesOf(text.length, paragraph, font)
    const tallest = this.stretches.reduce((most, next) => (next.font.size > most.size ? next.font : most), font)
    this.rowHeight = tallest.lineHeight
    this.baseline = tallest.baseline
    this.indent = Math.round((paragraph.indent ?? 0) * font.size)
    this.spaceAbove = Math.round((paragraph.spaceAbove ?? 0) * font.size)
    this.tabWidth = Math.max(1, tabSize * font.width(' '))
    this.starts = wrapWidth === Infinity ? [0] : rowStarts(text, this.stretches, wrapWidth - this.indent, this.tabWidth)
  }

  get length(): number {
    return this.#text.length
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
    const last = this.runsOf(row).at(-1)
    return last ? last.x + last.width : this.indent
  }

  /** The row that an offset is in. At a wrap, `upstream` picks the upper row. */
  rowOf(offset: number, upstream: boolean = false): number {
    return lastIndexWhere(this.starts, (start) => (upstream ? start < offset : start <= offset))
  }

  rowAt(y: number): number {
    return clamp(Math.floor((y - this.spaceAbove) / this.rowHeight), 0, this.starts.length - 1)
  }

  xOf(row: number, offset: number): number {
    const runs = this.runsOf(row)
    const run = runs[lastIndexWhere(runs, ({ from }) => from <= offset)]
    return run ? this.xIn(run, offset) : this.indent
  }

  /** The caret's place nearest to `x`. */
  offsetAt(row: number, x: number): number {
    const runs = this.runsOf(row)
    const run = runs[lastIndexWhere(runs, (other) => other.x <= x)]
    if (!run) return this.starts[row]!
    const places = [run.from]
    for (const char of graphemes(this.#text.slice(run.from, run.to))) places.push(places.at(-1)! + char.length)
    const index = lastIndexWhere(places, (place) => this.xIn(run, place) <= x)
    const [left, right] = [places[index]!, places[index + 1] ?? run.to]
    return x - this.xIn(run, left) <= this.xIn(run, right) - x ? left : right
  }

  /** The runs of a row that reach between two values of x. */
  runsBetween(row: number, left: number, right: number): readonly Run[] {
    const runs = this.runsOf(row)
    return runs.slice(
      lastIndexWhere(runs, ({ x }) => x <= left),
      lastIndexWhere(runs, ({ x }) => x <= right) + 1,
    )
  }

  /** What is drawn for some characters of one run. */
  shown(from: number, to: number): string {
    const text = this.#text.slice(from, to)
    const { echo } = this.setting
    return echo ? echo.repeat(graphemes(text).length) : text === '\t' ? '' : visibleForm(text)
  }

  private xIn(run: Run, offset: number): number {
    return run.x + (offset >= run.to ? run.width : run.font.width(this.shown(run.from, offset)))
  }

  private runsOf(row: number): readonly Run[] {
    if (!this.runsByRow.has(row)) this.runsByRow.set(row, this.setRow(this.starts[row]!, this.endOf(row)))
    return this.runsByRow.get(row)!
  }

  private setRow(start: number, end: number): Run[] {
    const text = this.#text
    const { echo } = this.setting
    const long = end - start > LONGEST_SHAPED
    const runs: Run[] = []
    let x = 0
    for (const { font, style, ...stretch } of this.stretches) {
      const stop = Math.min(end, stretch.to)
      for (let from = Math.max(start, stretch.from), to = from; from < stop; from = to) {
        to = long ? Math.min(stop, graphemeAt(text, from + SHORT_RUN)[1]) : stop
        const tab = echo ? -1 : text.slice(from, to).indexOf('\t')
        if (tab >= 0) to = from + Math.max(1, tab)
        let width: number
        if (tab === 0) width = nextTabStop(x, this.tabWidth) - x
        else width = long && !echo ? advancesOf(font).sum(text, from, to) : font.width(this.shown(from, to))
        runs.push({ from, to, font, style, x: this.indent + x, width })
        x += width
      }
    }
    return runs
  }
}
