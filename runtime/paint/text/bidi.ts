import type { Bidi } from 'bidi-js'
import { lazy } from '../../lazy'

export type TextDirection = 'ltr' | 'rtl'

/** Characters of an odd level run from right to left. */
export interface Levels {
  /** The paragraph's own level: 0 or 1. */
  readonly base: number
  /** For each code unit. Left out if all have the paragraph's. */
  readonly levels?: Uint8Array
}

/** The blocks of right-to-left scripts, and the controls that ask for that direction. */
const RIGHT_TO_LEFT = /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefc\ud802\ud803\ud83a\ud83b]/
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
const LEFT_TO_RIGHT: Levels = { base: 0 }

const bidi = lazy((): Bidi => {
  const loaded = require('bidi-js')
  return (loaded.default ?? loaded)()
})

/** Whether a text is sure to run wholly from left to right, where `direction` is that of a text with no letters. */
export function isLeftToRight(text: string, direction: TextDirection): boolean {
  return !RIGHT_TO_LEFT.test(text) && (direction === 'ltr' || /[\p{Lu}\p{Ll}\p{Lo}]/u.test(text))
}

/** A paragraph takes the direction of its first strong character. With none, or if `forced`, it takes `direction`. */
export function levelsOf(text: string, direction: TextDirection, forced: boolean): Levels {
  if (isLeftToRight(text, direction) && !(forced && direction === 'rtl')) return LEFT_TO_RIGHT
  // bidi-js reads code units, and would take an emoji for two Latin letters.
  const units = text.replace(ASTRAL, (pair) => (STAND_INS[bidi().getBidiCharTypeName(pair)] ?? '!').repeat(2))
  const resolve = (given: string, base?: TextDirection) => bidi().getEmbeddingLevels(given, base)
  let resolved = resolve(units, forced ? direction : undefined)
  if (!forced && direction === 'rtl' && resolved.paragraphs[0]?.level !== 1) {
    // A mark at the end decides only if nothing before it does.
    if (resolve(`${units}\u200f`).paragraphs[0]!.level === 1) resolved = resolve(units, 'rtl')
  }
  return { base: resolved.paragraphs[0]?.level ?? Number(direction === 'rtl'), levels: resolved.levels }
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
