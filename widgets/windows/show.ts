import { afterStep } from '../../runtime/journal/batch'
import { currentScope } from '../../runtime/journal/scope'
import { parseArgument } from '../../runtime/options/option-type'
import { forEachTarget, type OneOrMany } from '../../runtime/verbs/presence'
import { contentType, type Target } from '../../runtime/widget/coerce'
import { publicRoot } from '../../runtime/widget/traverse'
import { setChildAt } from '../../runtime/widget/tree'
import type { Widget } from '../../runtime/widget/widget'
import { activate } from '../../runtime/window/desktop'
import { type Dialog, isDialog } from './custom-dialog'
import { stage } from './stage'

function open(window: Widget): void {
  window.set('visible', true)
  if (currentScope().status !== 'pending') afterStep(() => activate(window.surface!))
}

function showOne(w: Widget): void {
  const root = publicRoot(w)
  if (!root.isWindow) {
    setChildAt(stage, 'content', parseArgument(contentType, root, 'show', 'what is shown'))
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
  const given = typeof target === 'string' ? contentType.parse(target) : target
  const shown = forEachTarget<Widget | Widget[]>(show, 'show', given, showOne)
  return !Array.isArray(shown) && isDialog(shown) ? shown.invoke('answer') : shown
}
