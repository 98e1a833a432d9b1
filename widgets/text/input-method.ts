import { clamp, type Rect, rect, updateLayout } from '../../runtime/kit'
import type { Composition } from '../../runtime/kit/internal'
import { restartBlink } from './caret'
import { insert } from './commands'
import type { TextWidget } from './text-state'
import { caretPlace, caretRect } from './text-view'

export function compose(w: TextWidget, composition: Composition | null): void {
  const { state } = w
  const shown = composition?.text ? composition : null
  state.history.endRun()
  if (!shown) {
    // The finished text follows at once, a grapheme at a time.
    state.committing = true
    queueMicrotask(() => endCommit(w))
  }
  if (!w.methods.isEditable() && !state.composition) return
  if (shown) state.scrollsTo = 'caret'
  show(w, shown)
  restartBlink(w)
}

function show(w: TextWidget, composition: Composition | null): void {
  if (composition === w.state.composition) return
  Object.assign(w.state, { composition, composed: undefined })
  w.requestLayout()
}

/** Takes the composition away, so that the layout's positions are the text's. */
export function dropComposition(w: TextWidget): void {
  show(w, null)
}

/** What is typed from now on is no part of what an input method has finished. */
export function endCommit(w: TextWidget): void {
  w.state.committing = false
}

export function typeCharacter(w: TextWidget, character: string): void {
  insert(w, character, w.state.committing ? 'composed' : 'typing')
}

/** A caret that is scrolled out of view counts as being at the nearest edge. */
export function caretArea(w: TextWidget): Rect | null {
  if (!w.enabled || !w.methods.isEditable()) return null
  updateLayout(w)
  const { x, y, width, height } = caretRect(w, caretPlace(w))
  return rect(clamp(x, 0, w.width - width), clamp(y, 0, Math.max(0, w.height - height)), width, height)
}
