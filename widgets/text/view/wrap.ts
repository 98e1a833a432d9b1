import type { Font } from '../../../runtime/kit'
import { graphemeAt } from '../editing/boundaries'
import { advancesOf } from './advances'

/** Characters in one font. */
export interface Stretch {
  readonly from: number
  readonly to: number
  readonly font: Font
}

const [TAB, SPACE, HYPHEN] = [9, 32, 45]
const IDEOGRAPH = /[\u2e80-\u9fff\uf900-\ufaff\uff00-\uffef]/
const NEVER_FIRST = /[、。，．：；！？）」』】》〉ー…,.:;!?)\]]/
const NEVER_LAST = /[（「『【《〈([]/

export function nextTabStop(x: number, tabWidth: number): number {
  return (Math.floor(x / tabWidth + 0.001) + 1) * tabWidth
}

function mayBreakBefore(text: string, index: number): boolean {
  const previous = text.charCodeAt(index - 1)
  if (previous === SPACE || previous === TAB) return true
  if (previous === HYPHEN) return index > 1 && text.charCodeAt(index - 2) > SPACE
  if (previous < 0x2e80 && text.charCodeAt(index) < 0x2e80) return false
  const [before, after] = [text[index - 1]!, text[index]!]
  return IDEOGRAPH.test(before + after) && !NEVER_FIRST.test(after) && !NEVER_LAST.test(before)
}

/** Where each row of a line starts. Spaces hang past the edge, and a word too wide for a row is cut. */
export function rowStarts(text: string, stretches: readonly Stretch[], width: number, tabWidth: number): number[] {
  const starts = [0]
  let [start, x, chance, xAtChance] = [0, 0, 0, 0]
  for (const { from, to, font } of stretches) {
    const advances = advancesOf(font)
    for (let i = from; i < to; i++) {
      const unit = text.charCodeAt(i)
      const advance = unit === TAB ? nextTabStop(x, tabWidth) - x : advances.at(text, i)
      if (unit !== SPACE && i > start && advance > 0) {
        if (mayBreakBefore(text, i)) {
          chance = i
          xAtChance = x
        }
        while (x + advance > width) {
          const cut = graphemeAt(text, chance > start ? chance : i)[0]
          if (cut <= start) break
          x = cut === chance ? x - xAtChance : advances.sum(text, cut, i)
          chance = start = cut
          xAtChance = 0
          starts.push(cut)
        }
      }
      x += unit === TAB ? nextTabStop(x, tabWidth) - x : advance
    }
  }
  return starts
}
