import { lazy } from '../../lazy'
import { graphemeAt } from '../graphemes'

/** Thai, Lao, Burmese and Khmer put no spaces between words, so it takes a dictionary to find them. */
const UNSPACED = /(?:(?=[\p{L}\p{M}])[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff])+/gu
/** The start of a Latin word, before which a row may always end. */
const AFTER_SURE_BREAK = /(?<=[a-z\d.,;:!?)] )[a-z\d(]/iy
/** A Latin word, inside which a row never ends. */
const ONE_WORD = /^\(?[a-z\d'’]*[.,;:!?)]*$/i
/** Latin words joined by hyphens, after each of which a row may end. */
const HYPHENATED = /^(?:[a-z]+-)+(?:[a-z]+[.,;:!?)]*)?$/i
/** How much of what follows a place can decide whether a row may end there. */
const LOOKAHEAD = 32

const linebreak = lazy(() => require('linebreak') as typeof import('linebreak'))
const words = lazy(() => new Intl.Segmenter(undefined, { granularity: 'word' }))

/** Every index inside a text at which a row may start, by Unicode's rules, in order. */
export function breaksIn(text: string): number[] {
  const breaks: number[] = []
  const breaker = new (linebreak().LineBreaker)(text)
  for (let next = breaker.nextBreak(); next && next.position < text.length; next = breaker.nextBreak())
    breaks.push(next.position)
  if (text.search(UNSPACED) < 0) return breaks
  for (const { 0: phrase, index } of text.matchAll(UNSPACED)) {
    for (const word of words().segment(phrase)) if (word.index > 0) breaks.push(index + word.index)
  }
  return breaks.sort((a, b) => a - b)
}

/** The last place after `start`, up to `limit`, at which a row may start. `start` if there is none. */
export function lastBreak(text: string, start: number, limit: number): number {
  // No rule looks back past a space between two Latin words, so the search can begin there, and mostly ends there.
  let from = limit
  for (; from > start; from--) {
    if (text.charCodeAt(from - 1) !== 32) continue
    AFTER_SURE_BREAK.lastIndex = from
    if (AFTER_SURE_BREAK.test(text)) break
  }
  const word = text.slice(from, limit + 1)
  if (ONE_WORD.test(word)) return from
  if (HYPHENATED.test(word)) return from + word.lastIndexOf('-', word.length - 2) + 1
  const allowed = (at: number): boolean => at <= limit && graphemeAt(text, at)[0] === at
  return from + (breaksIn(text.slice(from, limit + LOOKAHEAD)).findLast((at) => allowed(from + at)) ?? 0)
}
