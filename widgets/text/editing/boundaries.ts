import { type Characters, graphemeAt } from '../../../runtime/kit/internal'

export { graphemeAt }

export type Range = readonly [start: number, end: number]

/** How far to look each way. */
const REACH = 256
const TOKEN = /[\p{L}\p{N}\p{M}_]+(?:['’]\p{L}+)*|[^\S\r\n]+|\r?\n|\r|[^\p{L}\p{N}_\s]+/gu
const UNSPACED = /[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3040-\u30ff\u3400-\u9fff]/

let segmenter: Intl.Segmenter | undefined

function dictionaryWordAt(text: string, start: number, position: number): Range {
  segmenter ??= new Intl.Segmenter(undefined, { granularity: 'word' })
  const { index, segment } = segmenter.segment(text).containing(position - start)!
  return [start + index, start + index + segment.length]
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
    const [first, end] = UNSPACED.test(token) ? dictionaryWordAt(token, from, position) : [from, from + token.length]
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
