import { lazy } from '../lazy'

/** A string, or a text that is kept in pieces. Only the neighbourhood of a position is ever read. */
export interface Characters {
  readonly length: number
  slice(from: number, to: number): string
}

/** How far to look each way. A multiple of four, so that a run of flags is not entered in the middle of one. */
const REACH = 256
/** Latin, Greek, Cyrillic, punctuation and CJK characters that never join one another. */
const UNJOINED =
  /^[\n\t -\u02ff\u0370-\u0482\u2010-\u2027\u3000-\u3020\u3041-\u3096\u30a0-\u30ff\u4e00-\u9fff\uac00-\ud7a3]*$/
const SIMPLE = /^[ -~]*$/
const segmenter = lazy(() => new Intl.Segmenter())

/** Splits text into what a reader counts as characters: a flag or a joined emoji is one. */
export function graphemes(text: string): string[] {
  if (SIMPLE.test(text)) return text.split('')
  return Array.from(segmenter().segment(text), ({ segment }) => segment)
}

/** The range of the grapheme that contains the code unit at `position`. */
export function graphemeAt(text: Characters, position: number): readonly [start: number, end: number] {
  if (position >= text.length) return [text.length, text.length]
  if (UNJOINED.test(text.slice(Math.max(0, position - 1), position + 2))) return [position, position + 1]
  const back = (distance: number): number => Math.max(0, position - distance)
  // Flags pair up from the start of their run, so it pays to look further for that.
  const inFlags = /\ud83c[\udde6-\uddff]/.test(text.slice(back(REACH + 1), back(REACH - 2)))
  const start = back(inFlags ? 4 * REACH : REACH)
  const { index, segment } = segmenter()
    .segment(text.slice(start, position + REACH))
    .containing(position - start)!
  return [start + index, start + index + segment.length]
}
