import { type Target, TeeterError } from '../../runtime/kit'
import { followedIn, toAnyWidget } from '../../runtime/kit/internal'
import { finishedOrder, type RecordView } from './records/record-state'

/** The model indexes of the rows that a table or a listbox shows, in the order of its sort and under its filter. */
export function shownRows(target: Target): number[] {
  const w = toAnyWidget('shownRows', target)
  if (!w.isA('recordView')) throw new TeeterError(`shownRows takes a table or a listbox, not ${w}.`)
  // The order is followed, not the list: it is the same object until the rows change, so comparing it costs nothing.
  const order = followedIn(w as RecordView, finishedOrder)
  const rows = new Array<number>(order.count)
  for (let row = 0; row < rows.length; row++) rows[row] = order.indexAt(row)
  return rows
}
