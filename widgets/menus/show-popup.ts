import {
  afterStep,
  asUser,
  isShowing,
  type MouseDetail,
  type Point,
  parseArgument,
  type Target,
  TeeterError,
  optionTypes as t,
  toWidget,
  type Widget,
  windowOrigin,
} from '../../runtime/kit'
import { currentScope, drawFrames, type PopupContent, popupContentType, refuseExtra } from '../../runtime/kit/internal'
import { toPopup } from './context-menus'
import { openPopup } from './popup'

/** Opens a menu once the windows are as this step, or this save, leaves them. It is the user's to close, so no entry owns it. */
export function whenLaidOut(open: () => void): void {
  const publish = (): void =>
    afterStep(() =>
      asUser(() => {
        drawFrames()
        open()
      }),
    )
  const scope = currentScope()
  if (scope.status === 'pending') scope.own({ publish, undo() {}, end() {} })
  else publish()
}

function pointOf(target: Target): Point | undefined {
  const event = target as Partial<MouseDetail>
  return 'clickCount' in event ? [event.x!, event.y!] : undefined
}

/**
 * Opens a popup, or a list of menu items, below a widget or at a point in it. For a mouse event it opens where that
 * happened. Returns the popup.
 */
export function showPopup(menu: PopupContent, target: Target, point?: Point): Widget
export function showPopup(menu: PopupContent, target: Target, point?: Point, ...extra: unknown[]): Widget {
  refuseExtra('showPopup', 'a popup, a widget and a point', extra)
  const list = toPopup(parseArgument(popupContentType, menu, 'showPopup', 'the popup'))
  const invoker = toWidget('showPopup', target)
  const at = point === undefined ? pointOf(target) : parseArgument(t.point, point, 'showPopup', 'the point')
  if (currentScope().status !== 'pending' && !isShowing(invoker))
    throw new TeeterError(`showPopup: ${invoker} is not showing, so there is nowhere to open the popup.`)
  whenLaidOut(() => {
    const w = invoker.current
    if (list.current.disposed || !isShowing(w)) return
    const [left, top] = windowOrigin(w)
    openPopup(list.current, w, at && [left + at[0], top + at[1]])
  })
  return list
}
