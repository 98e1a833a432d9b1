/** A string or a `Doc`. Only the neighbourhood of a position is ever read. */
export interface Characters {
  readonly length: number
  slice(from: number, to: number): string
}

export type Range = readonly [start: number, end: number]

/** How far to look each way. A multiple of four, so that a run of flags is not entered in the middle of one. */
const REACH = 256
/** Latin, Greek, Cyrillic, punctuation and CJK characters that never join one another. */
const UNJOINED =
  /^[\n\t -\u02ff\u0370-\u0482\u2010-\u2027\u3000-\u3020\u3041-\u3096\u30a0-\u30ff\u4e00-\u9fff\uac00-\ud7a3]*$/
const TOKEN = /[\p{L}\p{N}\p{M}_]+(?:['’]\p{L}+)*|[^\S\r\n]+|\r?\n|\r|[^\p{L}\p{N}_\s]+/gu
const UNSPACED = /[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3040-\u30ff\u3400-\u9fff]/

const segmenters: { grapheme?: Intl.Segmenter; word?: Intl.Segmenter } = {}

function segmentAt(granularity: 'grapheme' | 'word', text: string, start: number, position: number): Range {
  segmenters[granularity] ??= new Intl.Segmenter(undefined, { granularity })
  const { index, segment } = segmenters[granularity].segment(text).containing(position - start)!
  return [start + index, start + index + segment.length]
}

/** The range of the grapheme that contains the code unit at `position`. */
export function graphemeAt(text: Characters, position: number): Range {
  if (position >= text.length) return [text.length, text.length]
  if (UNJOINED.test(text.slice(Math.max(0, position - 1), position + 2))) return [position, position + 1]
  const back = (distance: number): number => Math.max(0, position - distance)
  // Flags pair up from the start of their run, so it pays to look further for that.
  const inFlags = /\ud83c[\udde6-\uddff]/.test(text.slice(back(REACH + 1), back(REACH - 2)))
  const start = back(inFlags ? 4 * REACH : REACH)
  return segmentAt('grapheme', text.slice(start, position + REACH), start, position)
}

/** The nearest place at or before `position` where a caret can be. */
export function snapToGrapheme(text: Characters, position: number): number {
  return graphemeAt(text, Math.max(0, position))[0]
}

export function graphemeStep(text: Characters, position: number, direction: 1 | -1): number {
  return direction > 0 ? graphemeAt(text, position)[1] : snapToGrapheme(text, position - 1)
}

/** The word, the run of spaces or signs, or the line end at `position`. */
export function wordAt(text: Characters, position: number): Range {
  const start = Math.max(0, position - REACH)
  for (const { 0: token, index } of text.slice(start, position + REACH).matchAll(TOKEN)) {
    const from = start + index
    if (from + token.length <= position) continue
    const [first, end] = UNSPACED.test(token) ? segmentAt('word', token, from, position) : [from, from + token.length]
    return [snapToGrapheme(text, first), graphemeAt(text, end - 1)[1]]
  }
  return [text.length, text.length]
}

/** Past any spaces, to the far side of the next word. */
export function wordStep(text: Characters, position: number, direction: 1 | -1): number {
  let reached = position
  for (let blank = true; blank && (direction > 0 ? reached < text.length : reached > 0); ) {
    const [start, end] = wordAt(text, direction > 0 ? reached : reached - 1)
    blank = /^[^\S\r\n]+$/.test(text.slice(start, end))
    reached = direction > 0 ? end : start
  }
  return reached
}
