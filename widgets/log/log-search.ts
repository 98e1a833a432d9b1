import { selectRow } from '../data/rows/row-keys'
import { FindBar } from '../text/find/find-bar'
import { matchesIn } from '../text/find/matches'
import { firstMatchArea } from './line-painting'
import { type Log, selectedRows } from './log-state'

/** The rows that have a match. Only lines that are new since the last call are searched. */
function matchingRows(w: Log): readonly number[] {
  const [sought, { lines, found }] = [w.get('find'), w.state]
  if (!sought) return []
  const { first, count } = lines.range
  // The last line may have grown since.
  const from = found?.sought === sought ? Math.max(first, found.end - 1) : first
  const numbers = found?.numbers.filter((number) => number >= first && number < from) ?? []
  for (let number = from; number < first + count; number++) {
    if (matchesIn(lines.at(number - first).text, sought).length > 0) numbers.push(number)
  }
  w.state.found = { sought, end: first + count, numbers }
  return numbers.map((number) => number - first)
}

/** Selects the next line that has a match. */
function findNext(w: Log, direction: 1 | 0 | -1): void {
  const rows = matchingRows(w)
  const { lead } = selectedRows(w)
  const from = lead >= 0 ? lead + direction : w.state.grid.nearestRow(0, w.state.offset[1])
  const row =
    direction < 0 ? (rows.findLast((at) => at <= from) ?? rows.at(-1)) : (rows.find((at) => at >= from) ?? rows[0])
  if (row === undefined) return
  selectRow(w, row)
  w.methods.scrollToShow(firstMatchArea(w, row))
}

export const findBar = new FindBar<Log>({
  next: findNext,
  tally(w) {
    const rows = matchingRows(w)
    return { number: rows.indexOf(selectedRows(w).lead) + 1, count: rows.length }
  },
})
