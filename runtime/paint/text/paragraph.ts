import { countWhile } from '../../binary-search'
import type { Font } from '../font'
import { graphemeAt, graphemes } from '../graphemes'
import { Cache } from '../memo'
import { type Levels, levelsOf, reorder, type TextDirection } from './bidi'
import { lastBreak } from './breaks'
import { PlainRun } from './glyph-run'
import { runsOf } from './itemize'
import { type FontSpan, type PlacedRun, TextRow } from './text-row'

export interface ParagraphOptions {
  /** For a text with no letter to tell it. */
  readonly direction: TextDirection
  /** Takes `direction` whatever its letters say. */
  readonly forced?: boolean
  /** The distance between tab stops. Without it, tabs and line ends show as spaces. */
  readonly tabWidth?: number
  /** Shown in place of each grapheme. Nothing else about the text shows, not even its direction. */
  readonly echo?: string | null
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for
const CONTROL = /[\u0000-\u001f\u007f-\u009f\u2028\u2029]/g
const LINE_END = /[\r\n\u2028\u2029]/
const [TAB, SPACE, IDEOGRAPHIC_SPACE] = [9, 32, 0x3000]
const SOFT_HYPHEN = '\u00ad'
/** In ems: how much a row's width may change when it is shaped apart from its neighbours. */
const SLACK = 0.25

/** Control characters have no glyphs, so each shows as a symbol. */
function visibleForm(text: string, hasTabs: boolean): string {
  return text.replace(CONTROL, (char) => {
    if (hasTabs) return char === '\t' ? char : LINE_END.test(char) ? '↵' : '¤'
    return /\s/.test(char) ? ' ' : '¤'
  })
}

/** Whether it may reach past the end of a row. */
function hangs(unit: number): boolean {
  return unit === SPACE || unit === IDEOGRAPHIC_SPACE
}

function tabOrEnd(text: string, from: number, to: number): number {
  const tab = text.slice(from, to).indexOf('\t')
  return tab < 0 ? Math.max(from, to) : from + tab
}

/** For the advances of any but the longest paragraphs. A typed array is slow to make. */
const scratch = new Float32Array(4096)

/** The layout of a text without line ends: its direction, where it wraps, and its shaped rows. */
export class ParagraphLayout<Span extends FontSpan = FontSpan> {
  readonly rtl: boolean
  private readonly bidi: Levels
  readonly #text: string

  /** `spans` are in order, and cover the text. */
  constructor(
    text: string,
    private readonly spans: readonly Span[],
    private readonly options: ParagraphOptions,
  ) {
    const { direction, forced = false, tabWidth, echo } = options
    this.#text = echo ? text : visibleForm(text, tabWidth !== undefined)
    this.bidi = echo ? { base: Number(direction === 'rtl') } : levelsOf(this.#text, direction, forced)
    this.rtl = this.bidi.base === 1
  }

  /** Whether some of it runs against its direction. */
  get isMixed(): boolean {
    const { base, levels } = this.bidi
    return levels?.some((level) => level !== base) ?? false
  }

  /** Shapes a range as a row. */
  row(from: number, to: number): TextRow<Span> {
    const { base } = this.bidi
    const runs = this.runsIn(from, to)
    if (this.bidi.levels) reorder(runs, base)
    let x = 0
    for (const run of runs) {
      run.width = run.glyphs ? run.glyphs.width : this.tabStopAfter(x) - x
      run.x = x
      x += run.width
    }
    if (this.rtl) {
      let left = 0
      for (const run of runs.reverse()) [run.x, left] = [left, left + run.width]
    }
    return new TextRow(this.#text, from, to, this.rtl, runs)
  }

  /** Where a range ends without the spaces that hang. */
  trimmed(from: number, to: number): number {
    let end = to
    while (end > from && hangs(this.#text.charCodeAt(end - 1))) end--
    return end
  }

  /** Where each row starts. Spaces hang past the edge, and a word too wide for a row is cut. */
  wrap(width: number): number[] {
    const text = this.#text
    const runs = this.runsIn(0, text.length)
    const advances = text.length <= scratch.length ? scratch.fill(0, 0, text.length) : new Float32Array(text.length)
    for (const { from, glyphs, atomic } of runs) {
      if (atomic) advances[from] = glyphs?.width ?? 0
      else glyphs!.copyAdvances(advances, from)
    }
    const slack = SLACK * this.spans.reduce((most, { font }) => Math.max(most, font.size), 0)
    const starts: number[] = []
    for (let start = 0; start < text.length; start = this.rowEnd(start, advances, width, slack)) starts.push(start)
    return starts.length > 0 ? starts : [0]
  }

  private rowEnd(start: number, advances: Float32Array, width: number, slack: number): number {
    const text = this.#text
    // The first character that may not fit, and the first that cannot.
    let [doubtful, limit] = [text.length, start]
    for (let x = 0; limit < text.length; limit++) {
      const unit = text.charCodeAt(limit)
      x = unit === TAB ? this.tabStopAfter(x) : x + advances[limit]!
      if (x <= width - slack || hangs(unit)) continue
      doubtful = Math.min(doubtful, limit)
      if (x > width + slack) break
    }
    const fits = (end: number): boolean => {
      const last = this.trimmed(start, end)
      return last <= doubtful || this.row(start, last).width <= width
    }
    let end = limit === text.length ? limit : lastBreak(text, start, limit)
    while (end > start && !fits(end)) end = lastBreak(text, start, this.trimmed(start, end) - 1)
    if (end > start) return end
    const least = graphemeAt(text, start)[1]
    end = graphemeAt(text, limit)[0]
    while (end > least && !fits(end)) end = graphemeAt(text, end - 1)[0]
    end = Math.max(end, least)
    while (hangs(text.charCodeAt(end))) end = graphemeAt(text, end)[1]
    return end
  }

  private tabStopAfter(x: number): number {
    const { tabWidth = 1 } = this.options
    return (Math.floor(x / tabWidth + 0.001) + 1) * tabWidth
  }

  /** In the order of the text, and not yet measured or placed. */
  private runsIn(start: number, end: number): Array<PlacedRun<Span>> {
    const text = this.#text
    const { spans } = this
    const { echo } = this.options
    const { base, levels } = this.bidi
    const runs: Array<PlacedRun<Span>> = []
    // Spaces at the end of a row go with the paragraph.
    const tail = levels ? this.trimmed(start, end) : end
    const levelAt = (index: number): number => (levels && index < tail ? levels[index]! : base)
    for (let from = start, i = countWhile(spans, ({ to }) => to <= start); from < end; i++) {
      const span = spans[i]!
      const stop = Math.min(end, span.to)
      const add = (length: number, level: number, glyphs: PlacedRun['glyphs'], atomic: boolean): void => {
        runs.push({ from, to: from + length, level, span, glyphs, atomic, x: 0, width: 0 })
        from += length
      }
      const symbol = (shown: string): PlacedRun['glyphs'] => runsOf(shown, 0, shown.length, span.font, false)[0]!
      if (echo) {
        const glyphs = symbol(echo)
        for (const { length } of graphemes(text.slice(from, stop))) add(length, base, glyphs, true)
      }
      const hyphen = stop === end && end < text.length && text[end - 1] === SOFT_HYPHEN ? 1 : 0
      while (from < stop) {
        const level = levelAt(from)
        let to = levels ? from : tabOrEnd(text, from, stop - hyphen)
        while (levels && to < stop - hyphen && text.charCodeAt(to) !== TAB && levelAt(to) === level) to++
        if (to === from) add(1, level, text.charCodeAt(from) === TAB ? null : symbol('-'), true)
        else
          for (const run of runsOf(text, from, to, span.font, level % 2 === 1)) add(run.text.length, level, run, false)
      }
    }
    return runs
  }
}

/** The layout of a text in one font. */
export function paragraphOf(text: string, font: Font, options: ParagraphOptions): ParagraphLayout {
  return new ParagraphLayout(text, [{ from: 0, to: text.length, font }], options)
}

/** Up to this many code units, plain text is one run. */
const SHORT_LINE = 1000
const KEPT_CHARACTERS = 50_000
const lines = new Cache<TextRow>(KEPT_CHARACTERS, (_, key) => key.length + 20)

/** A text as one row. Labels and cells ask for theirs at every frame. */
export function lineOf(text: string, font: Font, direction: TextDirection = 'ltr', forced: boolean = false): TextRow {
  const { face } = font
  const to = text.length
  if (direction === 'ltr' && to <= SHORT_LINE && face?.covers(text)) {
    const glyphs = new PlainRun(font, face, text, 0, to)
    const span = { from: 0, to, font }
    return new TextRow(text, 0, to, false, [
      { from: 0, to, level: 0, span, glyphs, atomic: false, x: 0, width: glyphs.width },
    ])
  }
  return lines.get(`${font.id} ${direction} ${forced} ${text}`, (key) =>
    // Cut from the key, since V8 would keep a whole document alive for a slice of that.
    paragraphOf(key.slice(key.length - to), font, { direction, forced }).row(0, to),
  )
}
