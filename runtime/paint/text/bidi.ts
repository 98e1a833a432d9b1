import type { Bidi } from 'bidi-js'
import { lazy } from '../../lazy'

export type TextDirection = 'ltr' | 'rtl'

/** The blocks of right-to-left scripts, and the controls that ask for that direction. */
const RIGHT_TO_LEFT = /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefc\ud802\ud803\ud83a\ud83b]/
const LEADING_SIGN = /^[-+−](?=\p{Sc}?[.,]?\d)/u
const ASTRAL = /[\ud800-\udbff][\udc00-\udfff]/g
/** A character for each bidi class that occurs beyond the first plane. */
const STAND_INS: Record<string, string> = {
  L: 'a',
  R: 'א',
  AL: 'ا',
  EN: '0',
  AN: '٠',
  ET: '%',
  NSM: '\u0300',
  BN: '\u200b',
}

const bidi = lazy((): Bidi => {
  const loaded = require('bidi-js')
  return (loaded.default ?? loaded)()
})

/** A paragraph takes the direction of its first strong character outside isolates, and with none `otherwise`. */
export function directionOf(text: string, otherwise: TextDirection): TextDirection {
  if (!RIGHT_TO_LEFT.test(text) && (otherwise === 'ltr' || /[\p{Lu}\p{Ll}\p{Lo}]/u.test(text))) return 'ltr'
  let isolates = 0
  for (const character of text) {
    const type = bidi().getBidiCharTypeName(character)
    if (type === 'LRI' || type === 'RLI' || type === 'FSI') isolates++
    else if (isolates > 0) isolates -= Number(type === 'PDI')
    else if (type === 'L') return 'ltr'
    else if (type === 'R' || type === 'AL') return 'rtl'
  }
  return otherwise
}

/**
 * The level of each code unit, in a paragraph whose own is `base`. Those of an odd level run from right to left.
 * There are none for a text that plainly runs from left to right.
 */
export function levelsOf(text: string, base: number): Uint8Array | undefined {
  if (base === 0 && !RIGHT_TO_LEFT.test(text)) return undefined
  // bidi-js reads code units, and would take an emoji for two Latin letters.
  const units = text.replace(ASTRAL, (pair) => (STAND_INS[bidi().getBidiCharTypeName(pair)] ?? '!').repeat(2))
  // The standard would show a lone -5 as 5- in a mirrored widget, so its sign counts as a digit.
  const read = RIGHT_TO_LEFT.test(text) ? units : units.replace(LEADING_SIGN, '0')
  return bidi().getEmbeddingLevels(read, base === 0 ? 'ltr' : 'rtl').levels
}

/** Puts runs in the order that they stand in from the paragraph's leading edge. */
export function reorder<T extends { readonly level: number }>(runs: T[], base: number): T[] {
  for (let level = runs.reduce((most, run) => Math.max(most, run.level), base); level > base; level--) {
    for (let start = 0; start < runs.length; start++) {
      let end = start
      while (end < runs.length && runs[end]!.level >= level) end++
      for (let [a, b] = [start, end - 1]; a < b; a++, b--) [runs[a], runs[b]] = [runs[b]!, runs[a]!]
      start = end
    }
  }
  return runs
}
