import { lazy } from '../../lazy'
import { graphemeAt } from '../graphemes'

/** Thai, Lao, Burmese and Khmer put no spaces between words, so it takes a dictionary to find them. */
const UNSPACED = /(?:(?=[\p{L}\p{M}])[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff])+/gu
/** Digits, and the common letters of Latin, Greek, Cyrillic, Hebrew and Arabic. */
const LETTERS = 'a-z\\dà-öø-žά-ώа-џא-ת\u0621-\u064a'
/** The start of a word, before which a row may always end. */
const AFTER_SURE_BREAK = new RegExp(`(?<=[${LETTERS}.,،;:!?)] )[${LETTERS}(]`, 'iy')
/** An ideograph after another, before which a row may always end too. */
const BETWEEN_IDEOGRAPHS = /(?<=[\u4e00-\u9fff])[\u4e00-\u9fff]/y
const THAI_CONSONANT = /[\u0e01-\u0e2e]/y
/** A dictionary that starts inside a word has found its step again after so many characters. */
const DICTIONARY_RUN_UP = 48
/** A word, inside which a row never ends. */
const ONE_WORD = new RegExp(`^\\(?[${LETTERS}'’]*[.,،;:!?)]*$`, 'i')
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

function isAt(pattern: RegExp, text: string, index: number): boolean {
  pattern.lastIndex = index
  return pattern.test(text)
}

/** No rule looks back past a sure break, so the search for the last one can begin there, and mostly ends there. */
function searchStart(text: string, start: number, limit: number): number {
  for (let from = limit; from > start; from--) {
    const before = text.charCodeAt(from - 1)
    if (before === 32 && isAt(AFTER_SURE_BREAK, text, from)) return from
    if (before < 0xe00) continue
    if (isAt(BETWEEN_IDEOGRAPHS, text, from)) return from
    if (limit - from > DICTIONARY_RUN_UP && isAt(THAI_CONSONANT, text, from)) return from
  }
  return start
}

/** The last place after `start`, up to `limit`, at which a row may start. `start` if there is none. */
export function lastBreak(text: string, start: number, limit: number): number {
  const from = searchStart(text, start, limit)
  const word = text.slice(from, limit + 1)
  if (from === limit || ONE_WORD.test(word)) return from
  if (HYPHENATED.test(word)) return from + word.lastIndexOf('-', word.length - 2) + 1
  const allowed = (at: number): boolean => at <= limit && graphemeAt(text, at)[0] === at
  return from + (breaksIn(text.slice(from, limit + LOOKAHEAD)).findLast((at) => allowed(from + at)) ?? 0)
}
