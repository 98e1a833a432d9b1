import { setImmediate } from 'node:timers'
import { guard } from '../journal/guard'
import { programScope, userScope } from '../journal/scope'
import { revealArea } from '../widget/position'
import { focusTarget } from '../window/input/focus'
import { drawFrames } from '../window/scheduler'
import { type AccessibleNode, ItemNode, invalidateNodes } from './nodes'

/** Picks what to do from a node as it is now, or gives nothing if it cannot be done. */
export type Request = (description: AccessibleNode['description']) => (() => unknown) | undefined | false

function takesInput({ widget, visible, description }: AccessibleNode): boolean {
  return widget !== null && visible && widget.enabled && !description.disabled && !widget.surface!.blocked
}

/**
 * Does what a reader asks as the user's own input, and returns whether it will. The work gets a turn of the event loop
 * to itself, so that the reader has its answer even if a listener never ends and has to be stopped.
 */
export function perform(node: AccessibleNode, request: Request): boolean {
  const allowed = (): ReturnType<Request> => takesInput(node) && request(node.description)
  if (!allowed()) return false
  const act = (): void => {
    invalidateNodes()
    const work = allowed()
    if (!work) return
    const { widget } = node
    widget!.surface!.overlays.dismiss(widget)
    work()
  }
  programScope.run(() =>
    setImmediate(() => {
      guard({ scope: userScope, describe: () => `a screen reader's action on ${node.widget}` }, act)
      invalidateNodes()
      drawFrames()
    }),
  )
  return true
}

export function actionNames({ description: { actions = {} } }: AccessibleNode): string[] {
  return Object.keys(actions).filter((name) => actions[name])
}

export function giveFocus(node: AccessibleNode): boolean {
  return perform(node, ({ focus }) => {
    const widget = node.widget!
    if (!focusTarget(widget) || (node instanceof ItemNode && !focus)) return undefined
    return () => {
      const surface = widget.surface!
      if (!surface.focus.windowActive) surface.window?.raise()
      surface.focus.moveTo(widget, 'keyboard')
      focus?.()
    }
  })
}

export function scrollIntoView(node: AccessibleNode): boolean {
  return perform(node, ({ area, reveal }) => reveal ?? (() => revealArea(node.widget!, area)))
}
