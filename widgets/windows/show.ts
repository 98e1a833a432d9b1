import { afterStep, parseArgument, setChildAt, type Target, optionTypes as t, type Widget } from '../../runtime/kit'
import {
  activate,
  activeSurface,
  currentScope,
  drawFrames,
  forEachTarget,
  ONE_OR_MANY,
  type OneOrMany,
  publicRoot,
  refuseExtra,
} from '../../runtime/kit/internal'
import { popUpIn } from '../menus/context-menus'
import { whenLaidOut } from '../menus/show-popup'
import { type Dialog, isDialog } from './custom-dialog'
import { stage } from './stage'

function open(window: Widget): void {
  window.set('visible', true)
  if (currentScope().status !== 'pending') afterStep(() => activate(window.surface!))
}

/** Opens it in the active window, or else in `stage`. */
function popUp(list: Widget): void {
  whenLaidOut(() => {
    if (!activeSurface()) open(stage)
    drawFrames()
    const surface = activeSurface()
    if (surface && !list.current.disposed) popUpIn(surface, list.current)
  })
}

function showOne(w: Widget): void {
  const root = publicRoot(w)
  if (!root.isWindow && !root.isA('popup')) {
    setChildAt(stage, 'content', parseArgument(t.widget, root, 'show', 'what is shown'))
    open(stage)
  }
  if (w.isWindow) open(w)
  else if (w.isA('popup')) popUp(w)
  else w.set('visible', true)
}

/**
 * Opens a window or a popup, or shows a hidden widget. A widget that is in no window becomes the content of `stage`.
 * For a dialog it gives the promise of its answer.
 */
export function show<Answer = unknown>(dialog: Dialog | Promise<Answer>): Promise<Answer | null>
export function show<W extends OneOrMany>(target: Target<W>): W
export function show(text: string): Widget
export function show(target: unknown, ...extra: unknown[]): unknown {
  refuseExtra('show', ONE_OR_MANY, extra)
  const given = typeof target === 'string' ? t.widget.parse(target) : target
  const shown = forEachTarget<Widget | Widget[]>(show, 'show', given, showOne)
  return !Array.isArray(shown) && isDialog(shown) ? shown.methods.answer() : shown
}
