import type { Syntax } from './syntax'
import { isProse } from './tokens'

export const OPENERS = '([{'
export const CLOSERS = ')]}'

/** How far a partner is looked for, and how much is read at a time. */
const [REACH, BLOCK] = [20_000, 1000]

/** The brackets in a range that are in no string or comment. */
function bracketsIn(syntax: Syntax, from: number, to: number): Array<{ char: string; position: number }> {
  const prose = syntax.tokens(from, to).filter(isProse)
  let next = 0
  return [...syntax.doc.slice(from, to).matchAll(/[()[\]{}]/g)].flatMap(({ 0: char, index }) => {
    const position = from + index
    while (prose[next] && prose[next]!.to <= position) next++
    return position >= (prose[next]?.from ?? Infinity) ? [] : [{ char, position }]
  })
}

/** The bracket at a position, unless it is in a string or a comment. */
export function bracketAt(syntax: Syntax, position: number): string | undefined {
  return position < 0 ? undefined : bracketsIn(syntax, position, position + 1)[0]?.char
}

/** Where the partner of the bracket at a position is, if there is a bracket and it has one nearby. */
export function partnerOf(syntax: Syntax, start: number): number | undefined {
  const bracket = bracketAt(syntax, start)
  if (!bracket) return undefined
  const forwards = OPENERS.includes(bracket)
  const [same, other] = forwards ? [OPENERS, CLOSERS] : [CLOSERS, OPENERS]
  let depth = 0
  for (let distance = 0; distance < REACH; distance += BLOCK) {
    const from = forwards ? start + 1 + distance : start - distance - BLOCK
    if (from >= syntax.doc.length || from + BLOCK <= 0) break
    const found = bracketsIn(syntax, Math.max(0, from), from + BLOCK)
    for (const { char, position } of forwards ? found : found.reverse()) {
      depth += same.includes(char) ? 1 : -1
      if (depth < 0) return char === other[same.indexOf(bracket)] ? position : undefined
    }
  }
  return undefined
}

/** The bracket before the caret, or else the one after it, with its partner. Empty if there is no such pair. */
export function pairAt(syntax: Syntax, caret: number): number[] {
  for (const position of [caret - 1, caret]) {
    const partner = partnerOf(syntax, position)
    if (partner !== undefined) return [position, partner]
  }
  return []
}
