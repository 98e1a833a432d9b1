import { countWhile } from '../../binary-search'
import { graphemes } from '../graphemes'
import { levelsOf } from './bidi'
import type { GlyphRun } from './glyph-run'
import { runsOf } from './itemize'
import type { FontSpan, PlacedRun } from './text-row'

/** All that the shaping of a piece depends on. Indexes count from the piece's start. */
export interface PieceSource {
  /** With the character that follows it, which the direction of its last spaces and signs depends on. */
  readonly text: string
  readonly length: number
  readonly spans: ReadonlyArray<Pick<FontSpan, 'to' | 'font'>>
  /** The paragraph's level. */
  readonly base: number
  readonly echo: string | null | undefined
}

export interface PieceRun extends Pick<PlacedRun, 'from' | 'to' | 'level' | 'glyphs' | 'atomic'> {
  /** An index into the piece's spans. */
  readonly span: number
}

export const TAB = 9
const KEPT_RANGES = 32

function tabOrEnd(text: string, from: number, to: number): number {
  const tab = text.slice(from, to).indexOf('\t')
  return tab < 0 ? Math.max(from, to) : from + tab
}

/** A short paragraph, or a stretch of a long one. It does not know its place, so it outlasts edits to the rest. */
export class Piece {
  readonly length: number
  /** Whether some of it runs against the paragraph's direction. */
  readonly isMixed: boolean
  readonly #source: PieceSource
  readonly #levels: Uint8Array | undefined
  readonly #ranges = new Map<string, readonly PieceRun[]>()
  #advances: Float32Array | undefined

  constructor(source: PieceSource) {
    const { text, length, base, echo } = source
    this.length = length
    this.#source = source
    this.#levels = echo ? undefined : levelsOf(text, base)?.subarray(0, length)
    this.isMixed = this.#levels?.some((level) => level !== base) ?? false
  }

  /** The width of each code unit. A tab has none yet. */
  get advances(): Float32Array {
    if (this.#advances) return this.#advances
    const advances = new Float32Array(this.length)
    for (const { from, glyphs, atomic } of this.shape(0, this.length, this.length, false)) {
      if (atomic) advances[from] = glyphs?.width ?? 0
      else glyphs!.copyAdvances(advances, from)
    }
    this.#advances = advances
    return advances
  }

  /**
   * The runs of a range, in the order of the text. The spaces from `tail` on end a row, and so take the paragraph's
   * direction. With `hyphenated`, the last character shows as a hyphen.
   */
  runsIn(start: number, end: number, tail: number, hyphenated: boolean): readonly PieceRun[] {
    const key = `${start} ${end} ${tail} ${hyphenated}`
    if (this.#ranges.size > KEPT_RANGES) this.#ranges.clear()
    if (!this.#ranges.has(key)) this.#ranges.set(key, this.shape(start, end, tail, hyphenated))
    return this.#ranges.get(key)!
  }

  private shape(start: number, end: number, tail: number, hyphenated: boolean): PieceRun[] {
    const { text, spans, base, echo } = this.#source
    const levels = this.isMixed ? this.#levels : undefined
    const levelAt = (index: number): number => (levels && index < tail ? levels[index]! : base)
    const runs: PieceRun[] = []
    for (let from = start, span = countWhile(spans, ({ to }) => to <= start); from < end; span++) {
      const { font, to: spanEnd } = spans[span]!
      const stop = Math.min(end, spanEnd)
      const add = (length: number, level: number, glyphs: GlyphRun | null, atomic: boolean): void => {
        runs.push({ from, to: from + length, level, span, glyphs, atomic })
        from += length
      }
      const symbol = (shown: string): GlyphRun => runsOf(shown, 0, shown.length, font, false)[0]!
      if (echo) {
        const glyphs = symbol(echo)
        for (const { length } of graphemes(text.slice(from, stop))) add(length, base, glyphs, true)
      }
      const last = hyphenated && stop === end ? stop - 1 : stop
      while (from < stop) {
        const level = levelAt(from)
        let to = levels ? from : tabOrEnd(text, from, last)
        while (levels && to < last && text.charCodeAt(to) !== TAB && levelAt(to) === level) to++
        if (to === from) add(1, level, text.charCodeAt(from) === TAB ? null : symbol('-'), true)
        else for (const run of runsOf(text, from, to, font, level % 2 === 1)) add(run.text.length, level, run, false)
      }
    }
    return runs
  }
}
