import { host } from '../../runtime/host/choose'
import { programScope } from '../../runtime/journal/scope'
import type { TextHolder } from './text-holder'

const BLINK_MS = 530
/** Then it stays lit, so that an idle window paints nothing. */
const BLINKS = 8

export function showsCaret(w: TextHolder): boolean {
  return w.focused && w.surface!.focus.windowActive && w.enabled && w.invoke('isEditable')
}

function light(w: TextHolder, lit: boolean): void {
  const { state } = w
  if (state.caretLit !== lit && state.caret) w.repaint(state.caret)
  state.caretLit = lit
}

/** Lights the caret, and has it blink for a while. With no screen it is steady, so that screenshots repeat. */
export function wakeCaret(w: TextHolder): void {
  const { state } = w
  clearInterval(state.blinker)
  light(w, true)
  if (!showsCaret(w) || !w.surface?.isOpen || host().name === 'headless') return
  let left = 2 * BLINKS
  const blink = (): void => {
    const done = --left === 0 || !showsCaret(w)
    if (done) clearInterval(state.blinker)
    light(w, done || !state.caretLit)
  }
  state.blinker = programScope.run(() => setInterval(blink, BLINK_MS).unref())
}
