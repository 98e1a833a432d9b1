import { countWhile } from '../../binary-search'
import { clamp } from '../../geometry'
import type { Font } from '../font'
import { graphemeAt } from '../graphemes'
import { Cache } from '../memo'
import { directionOf, reorder, type TextDirection } from './bidi'
import { lastBreak } from './breaks'
import { PlainRun } from './glyph-run'
import { Piece, type PieceSource, TAB } from './piece'
import { seamAfter } from './seams'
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
const [SPACE, IDEOGRAPHIC_SPACE] = [32, 0x3000]
const SOFT_HYPHEN = '\u00ad'
/** In ems: how much a row's width may change when it is shaped apart from its neighbours. */
const SLACK = 0.25
/** In code units: how far beyond a row the search for its breaks and graphemes may read. */
const CONTEXT = 1024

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

interface PlacedPiece {
  readonly piece: Piece
  readonly from: number
  /** The index of the span that it starts in. */
  readonly firstSpan: number
  /** Equal for pieces that are shaped alike. */
  readonly key: string
}

/** `limit` is the first character that could not have fitted, which is as far as the row was measured. */
interface WrappedRow {
  readonly start: number
  readonly limit: number
}

/**
 * The layout of a text without line ends: its direction, where it wraps, and its shaped rows. Given the layout from
 * before an edit, it shapes and wraps again only around what changed.
 */
export class ParagraphLayout<Span extends FontSpan = FontSpan> {
  readonly rtl: boolean
  readonly #text: string
  readonly #pieces: PlacedPiece[] = []
  #wrapped: { readonly setting: string; readonly rows: readonly WrappedRow[] } | undefined

  /** `spans` are in order, and cover the text. */
  constructor(
    text: string,
    private readonly spans: readonly Span[],
    private readonly options: ParagraphOptions,
    earlier?: ParagraphLayout,
  ) {
    const { direction, forced, tabWidth, echo } = options
    this.#text = echo ? text : visibleForm(text, tabWidth !== undefined)
    this.rtl = (echo || forced ? direction : directionOf(this.#text, direction)) === 'rtl'
    const known = new Map(earlier ? earlier.#pieces.map(({ key, piece }) => [key, piece]) : [])
    for (let from = 0, to = 0; from < text.length; from = to) {
      to = seamAfter(this.#text, from)
      const firstSpan = countWhile(spans, (span) => span.to <= from)
      const source = this.sourceOf(from, to, firstSpan)
      const fonts = source.spans.map((span) => `${span.to}:${span.font.id}`)
      const key = `${this.rtl} ${echo} ${fonts}\n${source.text}`
      // Cut from the key, since V8 would keep each version of the paragraph alive for a slice of it.
      const piece = known.get(key) ?? new Piece({ ...source, text: key.slice(-source.text.length) })
      known.set(key, piece)
      this.#pieces.push({ piece, from, firstSpan, key })
    }
  }

  /** Whether some of it runs against its direction. */
  get isMixed(): boolean {
    return this.#pieces.some(({ piece }) => piece.isMixed)
  }

  /** A range as a row. */
  row(from: number, to: number): TextRow<Span> {
    return new TextRow(this.#text, from, to, this.rtl, () => this.placedRuns(from, to))
  }

  private placedRuns(from: number, to: number): Array<PlacedRun<Span>> {
    const runs = reorder(this.runsIn(from, to), Number(this.rtl))
    let x = 0
    for (const run of runs) {
      run.width = run.glyphs ? run.glyphs.width : this.tabStopAfter(x) - x
      run.x = x
      x += run.width
    }
    if (!this.rtl) return runs
    let left = 0
    for (const run of runs.reverse()) {
      run.x = left
      left += run.width
    }
    return runs
  }

  /** Where a range ends without the spaces that hang. */
  trimmed(from: number, to: number): number {
    let end = to
    while (end > from && hangs(this.#text.charCodeAt(end - 1))) end--
    return end
  }

  /** Where each row starts. Spaces hang past the edge, and a word too wide for a row is cut. */
  wrap(width: number, earlier?: ParagraphLayout): number[] {
    const { length } = this.#text
    if (length === 0) return [0]
    const slack = SLACK * this.spans.reduce((most, { font }) => Math.max(most, font.size), 0)
    const setting = `${width} ${slack} ${this.options.tabWidth}`
    const { rows, later } = this.rowsKeptFrom(earlier, setting)
    const advances = this.advances()
    for (let start = rows.pop()?.start ?? 0, next = 0; start < length; ) {
      while (next < later.length && later[next]!.start < start) next++
      // Once a row starts where one did before, so do all the rest.
      if (later[next]?.start === start) {
        for (const row of later.slice(next)) rows.push(row)
        break
      }
      const [end, limit] = this.rowEnd(start, advances, width, slack)
      rows.push({ start, limit })
      start = end
    }
    this.#wrapped = { setting, rows }
    return rows.map(({ start }) => start)
  }

  /** An earlier layout's rows up to the first that the edit may change, and those well after the edit, moved. */
  private rowsKeptFrom(earlier: ParagraphLayout | undefined, setting: string): Record<'rows' | 'later', WrappedRow[]> {
    if (!earlier || earlier.#wrapped?.setting !== setting) return { rows: [], later: [] }
    const [now, before, { rows }] = [this.#pieces, earlier.#pieces, earlier.#wrapped]
    const { length } = this.#text
    const firstChanged = now.find(({ key }, i) => key !== before[i]?.key) ?? now.at(-1)!
    const lastChanged = now.findLast(({ key }, i) => key !== before[i + before.length - now.length]?.key) ?? now[0]!
    const [from, to] = [firstChanged.from - CONTEXT, lastChanged.from + lastChanged.piece.length + CONTEXT]
    const shift = length - earlier.#text.length
    const touched = rows.findIndex(({ limit }, i) => Math.max(limit, rows[i + 1]?.start ?? Infinity) >= from)
    return {
      rows: rows.slice(0, touched + 1),
      later: rows
        .slice(countWhile(rows, ({ start }) => start + shift < to))
        .map(({ start, limit }) => ({ start: start + shift, limit: limit + shift })),
    }
  }

  private advances(): Float32Array {
    if (this.#pieces.length === 1) return this.#pieces[0]!.piece.advances
    const advances = new Float32Array(this.#text.length)
    for (const { piece, from } of this.#pieces) advances.set(piece.advances, from)
    return advances
  }

  private rowEnd(start: number, advances: Float32Array, width: number, slack: number): [end: number, limit: number] {
    const text = this.#text
    // The first character that may not fit, and the first that cannot.
    let doubtful = text.length
    let limit = start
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
    // A row that is too wide must lose a character that has a width, however many that have none follow it.
    const lastWide = (end: number): number => {
      let index = this.trimmed(start, end) - 1
      if (text[index] === SOFT_HYPHEN && text[index - 1] !== SOFT_HYPHEN) return index
      while (index > doubtful && advances[index] === 0 && text.charCodeAt(index) !== TAB) index--
      return index
    }
    let end = limit === text.length ? limit : lastBreak(text, start, limit)
    while (end > start && !fits(end)) end = lastBreak(text, start, lastWide(end))
    if (end > start) return [end, limit]
    const least = graphemeAt(text, start)[1]
    end = graphemeAt(text, limit)[0]
    while (end > least && !fits(end)) end = graphemeAt(text, lastWide(end))[0]
    end = Math.max(end, least)
    while (hangs(text.charCodeAt(end))) end = graphemeAt(text, end)[1]
    return [end, limit]
  }

  private tabStopAfter(x: number): number {
    const { tabWidth = 1 } = this.options
    return (Math.floor(x / tabWidth + 0.001) + 1) * tabWidth
  }

  private sourceOf(from: number, to: number, firstSpan: number): PieceSource {
    const spans = this.spans.slice(
      firstSpan,
      countWhile(this.spans, (span) => span.from < to),
    )
    return {
      // Two code units are sure to hold a character.
      text: this.#text.slice(from, to + 2),
      length: to - from,
      spans: spans.map((span) => ({ to: Math.min(span.to, to) - from, font: span.font })),
      base: Number(this.rtl),
      echo: this.options.echo,
    }
  }

  /** In the order of the text, and not yet measured or placed. */
  private runsIn(start: number, end: number): Array<PlacedRun<Span>> {
    const [text, pieces] = [this.#text, this.#pieces]
    const tail = this.trimmed(start, end)
    const hyphenated = end < text.length && text[end - 1] === SOFT_HYPHEN
    const runs: Array<PlacedRun<Span>> = []
    for (let i = countWhile(pieces, ({ from, piece }) => from + piece.length <= start); i < pieces.length; i++) {
      const { piece, from: offset, firstSpan } = pieces[i]!
      if (offset >= end) break
      const within = (index: number): number => clamp(index - offset, 0, piece.length)
      const shaped = piece.runsIn(within(start), within(end), within(tail), hyphenated && end <= offset + piece.length)
      for (const { from, to, level, span: index, glyphs, atomic } of shaped) {
        const span = this.spans[firstSpan + index]!
        runs.push({ from: offset + from, to: offset + to, level, span, glyphs, atomic, x: 0, width: 0 })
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
    return new TextRow(text, 0, to, false, () => [
      { from: 0, to, level: 0, span, glyphs, atomic: false, x: 0, width: glyphs.width },
    ])
  }
  return lines.get(`${font.id} ${direction} ${forced} ${text}`, (key) =>
    // Cut from the key, since V8 would keep a whole document alive for a slice of that.
    paragraphOf(key.slice(key.length - to), font, { direction, forced }).row(0, to),
  )
}
