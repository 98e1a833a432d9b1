import { updateLayout } from '../../../runtime/kit'
import { explainAt } from '../../tips/tips'
import { moveCaret } from '../commands'
import { editStateOf } from '../text-state'
import { layoutOf } from '../text-view'
import { messagesOf } from './code-marks'
import { type CodeEditor, marksOf } from './code-state'

/** Moves the caret. A place that was out of view comes to the middle, with what is around it. */
export function jumpTo(w: CodeEditor, position: number): void {
  updateLayout(w)
  const place = { position, upstream: false }
  const { offset, viewport } = w.state
  const { top, layout } = layoutOf(w).rowOf(place)
  if (viewport.height > 0 && (top < offset[1] || top + layout.rowHeight > offset[1] + viewport.height))
    w.methods.scrollTo([0, top - viewport.height / 2])
  moveCaret(w, place)
  if (viewport.height <= 0) w.state.scrollsTo = 'caret'
}

/** Goes to the next mark, round at the ends, and shows its message. Returns whether there is one. */
export function goToMark(w: CodeEditor, direction: 1 | -1): boolean {
  const [marks, { head }] = [marksOf(w), editStateOf(w)]
  const { all } = marks
  const next =
    direction > 0
      ? (all.find(({ from }) => from > head) ?? all[0])
      : (all.findLast(({ from }) => from < head) ?? all.at(-1))
  if (!next) return false
  jumpTo(w, next.from)
  explainAt(w, messagesOf(marks.within(next.from, next.from)))
  return true
}
