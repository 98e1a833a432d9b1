import { unowned } from '../../runtime/kit'
import { host } from '../../runtime/kit/internal'
import type { TextWidget } from './text-state'

const BLINK_MS = 530
/** After this many blinks the caret stays on, so that an idle window paints nothing. */
const BLINKS = 8

export function showsCaret(w: TextWidget): boolean {
  return w.focused && w.surface!.focus.windowActive && w.enabled && w.methods.isEditable()
}

function blink(w: TextWidget, left: number): void {
  const { state } = w
  const goesOn = left > 0 && showsCaret(w) && w.surface!.isOpen
  const lit = !goesOn || left % 2 === 0
  if (state.caretLit !== lit && state.caret) w.repaint(state.caret)
  state.caretLit = lit
  if (goesOn) state.blinker = unowned(() => setTimeout(() => blink(w, left - 1), BLINK_MS).unref())
}

/** Shows the caret and restarts its blinking. With no screen it is steady, so that screenshots repeat. */
export function restartBlink(w: TextWidget): void {
  clearTimeout(w.state.blinker)
  blink(w, w.surface?.isOpen && host().name !== 'headless' ? 2 * BLINKS : 0)
}
