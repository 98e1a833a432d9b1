import { afterStep, parseArgument, setChildAt, type Target, optionTypes as t, type Widget } from '../../runtime/kit'
import { activate, currentScope, forEachTarget, type OneOrMany, publicRoot } from '../../runtime/kit/internal'
import { type Dialog, isDialog } from './custom-dialog'
import { stage } from './stage'

function open(window: Widget): void {
  window.set('visible', true)
  if (currentScope().status !== 'pending') afterStep(() => activate(window.surface!))
}

function showOne(w: Widget): void {
  const root = publicRoot(w)
  if (!root.isWindow) {
    setChildAt(stage, 'content', parseArgument(t.widget, root, 'show', 'what is shown'))
    open(stage)
  }
  if (w.isWindow) open(w)
  else w.set('visible', true)
}

/**
 * Opens a window, or shows a hidden widget. A widget that is in no window becomes the content of `stage`.
 * For a dialog it gives the promise of its answer.
 */
export function show<Answer = unknown>(dialog: Dialog | Promise<Answer>): Promise<Answer | null>
export function show<W extends OneOrMany>(target: Target<W>): W
export function show(text: string): Widget
export function show(target: unknown): unknown {
  const given = typeof target === 'string' ? t.widget.parse(target) : target
  const shown = forEachTarget<Widget | Widget[]>(show, 'show', given, showOne)
  return !Array.isArray(shown) && isDialog(shown) ? shown.methods.answer() : shown
}
