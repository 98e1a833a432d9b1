import { afterStep } from '../../runtime/journal/batch'
import { currentScope, programScope } from '../../runtime/journal/scope'
import { parseArgument } from '../../runtime/options/option-type'
import { watch } from '../../runtime/state/watch'
import { forEachTarget, type OneOrMany } from '../../runtime/verbs/presence'
import { contentType, type Target } from '../../runtime/widget/coerce'
import type { WidgetOf } from '../../runtime/widget/declaration'
import { publicChildren, publicRoot } from '../../runtime/widget/traverse'
import { childAt, setChildAt } from '../../runtime/widget/tree'
import type { Widget } from '../../runtime/widget/widget'
import { activate } from '../../runtime/window/desktop'
import { column } from './content-window'
import { frame } from './frame'

function makeStage(): WidgetOf<typeof frame> {
  const window = frame({ title: 'Teeter' })
  const firstColumn = column(window)
  setChildAt(window, 'content', firstColumn)
  Object.assign(window.surface!, { permanent: true, grownTo: [480, 360] })
  const isBare = (): boolean => {
    const content = childAt(window, 'content')
    return !content || (content === firstColumn && publicChildren(content).length === 0)
  }
  // It opens when something is first put on it. Once closed by the user, it stays so until it is emptied or shown.
  let wasBare = true
  watch(window, (_, what) => {
    if (what !== 'children') return
    if (wasBare && !isBare()) window.set('visible', true)
    wasBare = isBare()
  })
  return window
}

/** The live window. `add!(stage, w)` appends to it. */
export const stage: WidgetOf<typeof frame> = programScope.run(makeStage)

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

/** Opens a window, or shows a hidden widget. A widget that is in no window becomes the content of `stage`. */
export function show<W extends OneOrMany>(target: Target<W>): W
export function show(text: string): Widget
export function show(target: unknown): unknown {
  return forEachTarget(show, 'show', typeof target === 'string' ? contentType.parse(target) : target, showOne)
}
