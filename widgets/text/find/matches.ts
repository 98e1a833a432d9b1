import { foldText } from '../../../runtime/kit'
import { lastIndexWhere } from '../editing/bisect'
import type { Range } from '../editing/boundaries'

/** A run of ASCII, or one character with the marks that folding may join to it. */
const PIECE = /([\0-\x7f]+(?![\p{M}]))|.[\p{M}\u1160-\u11ff\uff9e\uff9f]*/gsu

/** Where a piece of a text lies, and where it starts in the folded text. */
interface Piece {
  readonly from: number
  readonly to: number
  readonly foldedFrom: number
  /** Folding leaves each of its characters where it was. */
  readonly isAscii: boolean
}

/** Where a text has exactly what is sought, without overlaps. */
export function exactMatchesIn(text: string, sought: string): Range[] {
  const found: Range[] = []
  if (sought === '') return found
  for (let at = text.indexOf(sought); at >= 0; at = text.indexOf(sought, at + sought.length))
    found.push([at, at + sought.length])
  return found
}

function foldInPieces(text: string): { folded: string; pieces: Piece[] } {
  const known = new Map<string, string>()
  const pieces: Piece[] = []
  let folded = ''
  for (const { 0: piece, 1: ascii, index } of text.matchAll(PIECE)) {
    pieces.push({ from: index, to: index + piece.length, foldedFrom: folded.length, isAscii: ascii !== undefined })
    if (!known.has(piece)) known.set(piece, foldText(piece))
    folded += known.get(piece)
  }
  return { folded, pieces }
}

/** Where a text has what is sought, as `foldText` compares them. A match in a part of a character takes all of it. */
export function matchesIn(text: string, sought: string): Range[] {
  const wanted = foldText(sought)
  if (wanted === '' || !foldText(text).includes(wanted)) return []
  const { folded, pieces } = foldInPieces(text)
  const sourceOf = (index: number): Range => {
    const { from, to, foldedFrom, isAscii } = pieces[lastIndexWhere(pieces, (piece) => piece.foldedFrom <= index)]!
    return isAscii ? [from + index - foldedFrom, from + index - foldedFrom + 1] : [from, to]
  }
  const found: Range[] = []
  for (const [start, end] of exactMatchesIn(folded, wanted)) {
    const [from] = sourceOf(start)
    if (from >= (found.at(-1)?.[1] ?? 0)) found.push([from, sourceOf(end - 1)[1]])
  }
  return found
}
