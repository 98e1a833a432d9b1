import { listen } from 'teeter'
import { NO_MODIFIERS } from '../../runtime/host/host'
import { Scope } from '../../runtime/journal/scope'
import { windowOrigin } from '../../runtime/widget/position'
import { hostWindow } from './harness'

/** A list that grows by `note(event)` with each event. */
export function record(w, names, note = (event) => event.type) {
  const notes = []
  listen(w, names, (event) => notes.push(note(event)))
  return notes
}

/** Runs `code` as an entry at the prompt, and returns its scope, to `undo` or `redo`. */
export function promptEntry(code) {
  const scope = new Scope('prompt', '1')
  scope.run(code)
  scope.starting = false
  return scope
}

/** Sends one raw pointer event, for gestures that stop halfway. By default it aims at the widget's middle. */
export function pointAt(w, type, { x = w.width / 2, y = w.height / 2, button = 'left' } = {}) {
  const window = hostWindow(w)
  const [left, top] = windowOrigin(w)
  window.send({ type, x: left + x, y: top + y, button, clickCount: 1, modifiers: NO_MODIFIERS })
}
