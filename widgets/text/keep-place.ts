import { clamp } from '../../runtime/kit'
import { currentOrigin } from '../../runtime/kit/internal'
import type { Doc } from './editing/doc'
import { type Rewrite, rangeAfter, selectionAfter } from './editing/rewrite'
import { moveDragStart } from './mouse'
import type { TextWidget } from './text-state'
import { layoutOf, marginOf } from './text-view'

function keepSelection(w: TextWidget, rewrite: Rewrite, anchorGiven: boolean): void {
  const { length } = rewrite.before
  const [caret, otherEnd] = [w.get('caretPosition'), w.get('selectionAnchor')]
  const head = Math.min(caret ?? length, length)
  const anchor = anchorGiven ? head : Math.min(otherEnd ?? head, length)
  // A caret at the end stays at the end.
  const range =
    anchor === length && head === length
      ? undefined
      : selectionAfter(rewrite, [Math.min(anchor, head), Math.max(anchor, head)])
  const [newAnchor, caretPosition] = range ? (anchor <= head ? range : [range[1], range[0]]) : [null, null]
  const selectionAnchor = anchorGiven ? otherEnd : newAnchor === caretPosition ? null : newAnchor
  const { scrollsTo, selectionHidden } = w.state
  if (caretPosition !== caret || selectionAnchor !== otherEnd) w.setAll({ caretPosition, selectionAnchor })
  // The user has not moved, so there is nothing new to show.
  Object.assign(w.state, { scrollsTo, selectionHidden })
}

/** Whether it stays at its end as lines are added, as a log should. It does not leave a user who is writing elsewhere. */
function followsEnd(w: TextWidget): boolean {
  const { scrollsTo, viewport, extent } = w.state
  if (w.focused && w.methods.isEditable() && w.get('caretPosition') !== null) return false
  return scrollsTo === 'end' || w.get('scrollPosition')[1] + viewport.height >= extent[1]
}

/** Keeps the top row where it is on screen. */
function keepScroll(w: TextWidget, { before, after }: Rewrite): void {
  const { state } = w
  const { textLayout, viewport } = state
  const { from, inserted } = after.changeFrom(before)
  if (from === before.length) {
    if (from > 0 && followsEnd(w)) state.scrollsTo = 'end'
    return
  }
  const { top, bottom } = marginOf(w)
  const [x, wanted] = w.get('scrollPosition')
  const y = clamp(wanted, 0, textLayout.size[1] + top + bottom - viewport.height)
  // At the very top it stays there, and shows what is put in front.
  if (y === 0) return
  const { layout, row, lineStart, top: oldTop } = textLayout.rowAt(y - top)
  const start = lineStart + layout.starts[row]!
  const kept = rangeAfter({ before: textLayout.doc, after, isAnswer: false }, [
    start,
    Math.min(start + 1, textLayout.doc.length),
  ])
  // If the row was removed, what followed it takes its place.
  const position = kept?.[0] ?? (inserted === 0 ? from : undefined)
  if (position === undefined) return
  if (followsEnd(w)) {
    state.scrollsTo = 'end'
    return
  }
  layoutOf(w).prepare(y - top, viewport.height)
  const shift = textLayout.rowOf({ position, upstream: false }).top - oldTop
  if (shift !== 0) w.set('scrollPosition', [x, Math.max(0, y + shift)])
}

/** Carries the selection, the caret and the scroll position over to a text that code has just written. */
export function keepPlace(w: TextWidget, before: Doc, written: readonly string[]): void {
  const { state } = w
  const rewrite = { before, after: state.shown, isAnswer: state.editing || currentOrigin()?.via === 'binding' }
  if (w.constructing || before.equals(rewrite.after)) return
  keepSelection(w, rewrite, written.includes('selectionAnchor'))
  moveDragStart(w, (range) => selectionAfter(rewrite, range))
  if (w.width === 0 || state.scrollsTo === 'caret' || written.includes('scrollPosition')) return
  if (w.methods.lines()) keepScroll(w, rewrite)
  else if (w.focused && w.get('caretPosition') === null) state.scrollsTo = 'end'
}
