import type { Range } from './boundaries'
import type { Change, Doc } from './doc'

/** A text that code replaced with another. */
export interface Rewrite {
  readonly before: Doc
  readonly after: Doc
  /** It answers the user's typing or comes from a binding, so it is taken for the same text in another form. */
  readonly isAnswer: boolean
}

/** How many characters beside a range are looked for with it in the new text. */
const CONTEXTS = [64, 24, 12, 8, 4, 2, 1, 0].flatMap((n): Range[] => [
  [n, n],
  [n, 0],
  [0, n],
])

/**
 * The smallest change. Where text repeats, an insertion or a removal could have been made in several places. The
 * likeliest is taken that leaves the range whole.
 */
function changeAround({ before, after, isAnswer }: Rewrite, [start, end]: Range): Change {
  const change = after.changeFrom(before)
  const { from, removed, inserted } = change
  if (removed > 0 && inserted > 0) return change
  const [longer, size] = [removed > 0 ? before : after, removed + inserted]
  const candidates = [
    // A filter takes out what was just typed.
    isAnswer && removed > 0 && start === end ? start - removed : -1,
    from + removed === before.length ? from : -1,
    before.line(before.lineIndexAt(from)).from,
    from,
    start - removed,
  ]
  const isPossible = (at: number): boolean =>
    at >= 0 && at <= from && longer.slice(at, from) === longer.slice(at + size, from + size)
  return { ...change, from: candidates.find((at) => (at >= end || at + removed <= start) && isPossible(at)) ?? from }
}

function nearestIndexOf(text: string, wanted: string, near: number): number {
  const [below, above] = [text.lastIndexOf(wanted, near), text.indexOf(wanted, near)]
  return below < 0 || (above >= 0 && above - near < near - below) ? above : below
}

/** Finds a range by what it holds and what is beside it, for a text that changed on both sides of it. */
function search({ before, after, isAnswer }: Rewrite, change: Change, [start, end]: Range): Range | undefined {
  const { from, removed, inserted } = change
  if (inserted === 0 || removed === 0) return undefined
  const [first, last] = [Math.min(from, start), Math.max(from + removed, end)]
  const [old, fresh] = [before.slice(first, last), after.slice(first, last + inserted - removed)]
  if (removed === inserted && old.toLowerCase() === fresh.toLowerCase()) return [start, end]
  // In another text, a short stretch could match by chance.
  const shortest = isAnswer ? 1 : Math.max(4, Math.min(24, old.length / 2))
  for (const [left, right] of CONTEXTS) {
    const at = Math.max(0, start - first - left)
    const wanted = old.slice(at, end - first + right)
    const found = wanted.length < shortest ? -1 : nearestIndexOf(fresh, wanted, at)
    if (found >= 0) return [start + found - at, end + found - at]
  }
  return undefined
}

/** Where a range, which may be empty, is after a rewrite. `undefined` if the rewrite changed what it holds. */
export function rangeAfter(rewrite: Rewrite, range: Range): Range | undefined {
  const change = changeAround(rewrite, range)
  const { from, removed, inserted } = change
  const [start, end] = range
  if (end <= from) return range
  if (start >= from + removed) return [start + inserted - removed, end + inserted - removed]
  return search(rewrite, change, range)
}

/** What is left of a selection after a rewrite. `undefined` if it went with a text that is now another. */
export function selectionAfter(rewrite: Rewrite, range: Range): Range | undefined {
  const { before, isAnswer } = rewrite
  const { from, removed, inserted } = changeAround(rewrite, range)
  const [start, end] = range
  const [oldEnd, newEnd, shift] = [from + removed, from + inserted, inserted - removed]
  const isAnother = !isAnswer && inserted > 0 && removed > before.length / 2
  if (isAnother && end === 0 && from === 0) return search(rewrite, { from, removed, inserted }, range)
  const kept = rangeAfter(rewrite, range)
  if (kept || isAnother) return kept
  if (start === end) return isAnswer ? [Math.min(start, newEnd), Math.min(start, newEnd)] : [newEnd, newEnd]
  const first = start <= from ? start : newEnd
  return [first, end >= oldEnd ? end + shift : Math.max(first, from)]
}
