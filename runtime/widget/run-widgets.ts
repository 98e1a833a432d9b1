import type { Scope } from '../journal/scope'
import type { Widget } from './widget'

/** Bounds the list for a script whose top level never ends. Later widgets are still found through their containers. */
const MOST = 100_000

const made = new WeakMap<Scope, Widget[]>()

/** Notes what a script's top level makes, so that a reload also finds the widgets that are in no window. */
export function noteMade(w: Widget): void {
  if (w.owner.kind === 'script' && w.owner.starting) noteOwned(w)
}

/** Counts a widget among those that its owner's top level made. */
export function noteOwned(w: Widget): void {
  const { owner } = w
  const list = made.get(owner) ?? []
  made.set(owner, list)
  if (list.length < MOST) list.push(w)
}

export function madeBy(scope: Scope): readonly Widget[] {
  return made.get(scope) ?? []
}

/** An ended scope can outlive its widgets, as the author of a value that stayed. */
export function forgetWidgetsOf(scope: Scope): void {
  made.delete(scope)
}
