import { TeeterError } from '../../runtime/errors/teeter-error'
import { currentScope } from '../../runtime/journal/scope'
import { publicWidget } from '../../runtime/widget/position'
import type { Widget } from '../../runtime/widget/widget'
import { openSurfaces } from '../../runtime/window/desktop'
import { hitTest } from '../../runtime/window/input/hit-test'
import { drawFrames } from '../../runtime/window/scheduler'
import { toolHooks } from '../../widgets/input-order'
import { notePick } from '../transcript/picks'
import { mark } from './highlight'
import { expressionFor } from './selector-for'

let cancel: (() => void) | undefined

/** The widget that is clicked next, or `null` for Escape. The click does nothing else, and a disabled widget counts. */
export function pickWidget(): Promise<Widget | null> {
  cancel?.()
  drawFrames()
  if (![...openSurfaces].some(({ ownedByTeeter }) => !ownedByTeeter))
    throw new TeeterError('pick: no window is open to click in.')
  const scope = currentScope()
  return new Promise((resolve) => {
    let under: Widget | null = null
    let unmark = (): void => {}
    const point = (w: Widget | null): void => {
      if (w === under) return
      unmark()
      under = w
      unmark = mark(w ? [w] : [])
    }
    const finish = (w: Widget | null): void => {
      toolHooks.pick = undefined
      point(null)
      scope.forget(effect)
      cancel = undefined
      resolve(w)
    }
    const effect = { undo: () => finish(null) }
    toolHooks.pick = (event, surface) => {
      if (event.type === 'keyDown' && event.key === 'escape') finish(null)
      else if (event.type === 'pointerLeave') point(null)
      else if (!surface.ownedByTeeter && (event.type === 'pointerMove' || event.type === 'pointerDown')) {
        const hit = hitTest(surface, event.x, event.y)
        const w = hit && publicWidget(hit)
        if (event.type === 'pointerDown') finish(w)
        else point(w)
      } else return false
      return true
    }
    cancel = effect.undo
    scope.own(effect)
  })
}

export function pickAndName(print: (line: string) => void): Promise<Widget | null> {
  const picked = pickWidget()
  print('Click a widget, or press Escape in the window.')
  return picked.then((w) => {
    const code = w ? expressionFor(w) : 'null'
    if (w) print(code)
    notePick(code)
    return w
  })
}
