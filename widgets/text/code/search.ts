import { foldText } from '../../../runtime/kit'
import { countWhile } from '../../../runtime/kit/internal'
import { moveCaret } from '../commands'
import type { Range } from '../editing/boundaries'
import type { Doc } from '../editing/doc'
import { selectedRange } from '../editing/edit-state'
import { exactMatchesIn, matchesIn } from '../find/matches'
import { editStateOf } from '../text-state'
import type { CodeEditor } from './code-state'
import { splice } from './splice'

interface Found {
  readonly doc: Doc
  readonly sought: string
  readonly matchCase: boolean
  readonly matches: readonly Range[]
}

const NONE: readonly Range[] = []
const found = new WeakMap<CodeEditor, Found>()

function search({ doc, sought, matchCase }: Omit<Found, 'matches'>, start: number, end: number): Range[] {
  const [text, folded] = [doc.slice(start, end), foldText(sought)]
  // Replacing an s must not take a whole ß.
  const isWhole = (range: Range): boolean => foldText(text.slice(...range)) === folded
  const matches = matchCase ? exactMatchesIn(text, sought) : matchesIn(text, sought).filter(isWhole)
  return matches.map(([from, to]) => [start + from, start + to])
}

/** Searches only the lines that an edit touched. */
function searchAgain(last: Found, doc: Doc): Range[] {
  const { from, removed, inserted } = doc.changeFrom(last.doc)
  const [first, final] = [doc.line(doc.lineIndexAt(from)), doc.line(doc.lineIndexAt(from + inserted))]
  const [start, end, shift] = [first.from, final.from + final.text.length, inserted - removed]
  const later = last.matches.filter(([at]) => at + shift >= end && at >= from + removed)
  return last.matches
    .filter(([, to]) => to <= start)
    .concat(
      search({ ...last, doc }, start, end),
      later.map(([at, to]) => [at + shift, to + shift]),
    )
}

/** In order. The same list for as long as nothing changes. */
export function matchesOf(w: CodeEditor): readonly Range[] {
  const [doc, sought, matchCase] = [w.get('text'), w.get('find'), w.get('matchCase')]
  if (!sought) return NONE
  const last = found.get(w)
  const isSame = last?.sought === sought && last.matchCase === matchCase
  if (isSame && last.doc === doc) return last.matches
  const query = { doc, sought, matchCase }
  const matches = isSame && !/[\r\n]/.test(sought) ? searchAgain(last, doc) : search(query, 0, doc.length)
  found.set(w, { ...query, matches })
  return matches
}

/** The index of the match that is selected, or -1. */
export function selectedMatch(w: CodeEditor): number {
  const [matches, [start, end]] = [matchesOf(w), selectedRange(editStateOf(w))]
  const index = countWhile(matches, ([from]) => from < start)
  return matches[index]?.[0] === start && matches[index][1] === end ? index : -1
}

export function findNext(w: CodeEditor, direction: 1 | 0 | -1): void {
  const [matches, [start, end]] = [matchesOf(w), selectedRange(editStateOf(w))]
  const passed = countWhile(matches, ([from]) => from < (direction > 0 ? end : start))
  const match = direction < 0 ? matches.at(passed - 1) : (matches[passed] ?? matches[0])
  if (match) moveCaret(w, { position: match[1], upstream: true }, match[0])
}

/** Replaces the match that is selected, if one is, and goes to the next. */
export function replaceMatch(w: CodeEditor): void {
  const match = matchesOf(w)[selectedMatch(w)]
  if (match) splice(w, [[...match, w.get('replaceWith') ?? '']])
  findNext(w, 1)
}

export function replaceAll(w: CodeEditor): void {
  const text = w.get('replaceWith') ?? ''
  splice(
    w,
    matchesOf(w).map((match) => [...match, text]),
  )
}
