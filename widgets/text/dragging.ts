import { type DragOffer, type DropSite, type Transfer, translate } from '../../runtime/kit'
import { edit, isSecret, setSelection } from './commands'
import type { Range } from './editing/boundaries'
import { selectedRange } from './editing/draft'
import { isOnSelection } from './mouse'
import { placeAt, sheetOf } from './presentation'
import { draftOf, type TextWidget } from './text-state'

export function dragOffer(w: TextWidget, x: number, y: number): DragOffer | null {
  if (isSecret(w) || !isOnSelection(w, x, y)) return null
  const draft = draftOf(w)
  const range = selectedRange(draft)
  const text = draft.doc.slice(...range)
  const remove = (): void => {
    // The drop's listeners may have changed it since.
    if (w.methods.shownText().equals(draft.doc)) edit(w, range, '')
  }
  return w.methods.isEditable() ? { data: text, text, remove } : { data: text, text }
}

/** One edit, so that it is one event and one step to undo. */
function moveSelection(w: TextWidget, to: number): void {
  const draft = draftOf(w)
  const [start, end] = selectedRange(draft)
  if (to >= start && to <= end) return
  const { doc } = draft
  const moved = doc.slice(start, end)
  const span: Range = [Math.min(start, to), Math.max(end, to)]
  edit(w, span, to < start ? moved + doc.slice(to, start) : doc.slice(end, to) + moved)
  const from = to < start ? to : to - moved.length
  setSelection(w, from, from + moved.length)
}

export function dropSite(w: TextWidget, x: number, y: number, { text, source, action }: Transfer): DropSite {
  const atPointer = w.get('dropMode') === 'insert'
  const place = atPointer ? placeAt(w, x, y) : { position: selectedRange(draftOf(w))[0], upstream: false }
  const index = place.position
  const site = { location: { index }, indicator: translate(sheetOf(w).caretAt(place), ...w.state.scene.origin) }
  if (text === null || !w.methods.isEditable()) return site
  const accept = (): void => {
    if (source === w && action === 'move') moveSelection(w, index)
    else {
      edit(w, atPointer ? [index, index] : selectedRange(draftOf(w)), text)
      setSelection(w, index, draftOf(w).head)
    }
  }
  return { ...site, accept }
}
