import type { DragOffer, DropSite, Transfer } from '../../runtime/kit'
import { edit, editWith, isSecret, setSelection } from './commands'
import { composedOf, toComposed } from './composition'
import { selectedRange } from './editing/edit-state'
import type { Marks } from './editing/marks'
import { isOnSelection } from './mouse'
import { editStateOf, type TextWidget } from './text-state'
import { caretRect, placeAt } from './text-view'

export function dragOffer(w: TextWidget, x: number, y: number): DragOffer | null {
  if (isSecret(w) || !isOnSelection(w, x, y)) return null
  const editState = editStateOf(w)
  const range = selectedRange(editState)
  const text = editState.doc.slice(...range)
  const remove = (): void => {
    // The drop's listeners may have changed it since.
    if (w.methods.shownText().equals(editState.doc)) edit(w, range, '')
  }
  return w.methods.isEditable() ? { data: text, text, remove } : { data: text, text }
}

/** One edit, so that it is one event and one step to undo. */
function moveSelection(w: TextWidget, to: number): void {
  const editState = editStateOf(w)
  const [start, end] = selectedRange(editState)
  if (to >= start && to <= end) return
  const { doc } = editState
  // Two stretches change places: one from `first` to `middle`, and one from there to `last`.
  const [first, middle, last] = to < start ? [to, start, end] : [start, end, to]
  const shifted = (from: number, until: number, by: number): Marks =>
    w.methods
      .marks()
      .slice(from, until)
      .map((mark) => ({ ...mark, start: mark.start + by }))
  const anchor = to < start ? to : to - (end - start)
  editWith(w, () => ({
    doc: doc.replace(first, last, doc.slice(middle, last) + doc.slice(first, middle)),
    marks: [...shifted(middle, last, first - middle), ...shifted(first, middle, last - middle)],
    anchor,
    head: anchor + end - start,
  }))
}

export function dropSite(w: TextWidget, x: number, y: number, { text, source, action }: Transfer): DropSite {
  const atPointer = w.get('dropMode') === 'insert'
  const place = atPointer ? placeAt(w, x, y) : { position: selectedRange(editStateOf(w))[0], upstream: false }
  const index = place.position
  const caret = caretRect(w, { ...place, position: toComposed(composedOf(w), index) })
  const site = { location: { index }, indicator: { ...caret, width: 0 } }
  if (text === null || !w.methods.isEditable()) return site
  const accept = (): void => {
    if (source === w && action === 'move') moveSelection(w, index)
    else {
      edit(w, atPointer ? [index, index] : selectedRange(editStateOf(w)), text)
      setSelection(w, index, editStateOf(w).head)
    }
  }
  return { ...site, accept }
}
