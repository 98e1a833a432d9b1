import {
  ancestry,
  FAILED,
  findWidget,
  isMac,
  type KeyDetail,
  type Modifiers,
  type MouseDetail,
  type Point,
  parseArgument,
  type Widget,
  windowOrigin,
} from '../../runtime/kit'
import type { MouseButton } from '../../runtime/kit/internal'
import {
  activate,
  EmittedEvent,
  type HostEvent,
  hitTest,
  NO_MODIFIERS,
  type PopupContent,
  popupContentType,
  publicWidget,
  type Surface,
  strokeName,
  visibleArea,
} from '../../runtime/kit/internal'
import { runAction } from '../controls/action-option'
import { asButton } from '../controls/button-parts'
import { isTyping } from '../keys/map-key'
import { hasShortcut, usableIn } from '../keys/shortcuts'
import { choicesIn, highlight } from './open-menus'
import { openPopup, popup } from './popup'

/** A kind can bring a menu of its own, as a text field does. */
function invokerIn(chain: readonly Widget[]): Widget | undefined {
  const inner = chain.slice(0, chain.findIndex((w) => w.floating) + 1 || undefined).filter((w) => w.enabled)
  const own = inner.find((w) => w.kind.defaultPopup)
  const given = inner.find((w) => w.get('popup') !== null)
  return own && (!given || !publicWidget(own).contains(given)) ? own : given
}

export function toPopup(content: PopupContent): Widget {
  return findWidget(content) ?? popup({ items: content as readonly Widget[] })
}

/** Returns the popup, unless there is nothing to show. */
function popUp(w: Widget, at: Point, button: MouseButton | null, modifiers: Modifiers): Widget | undefined {
  const [left, top] = windowOrigin(w)
  const detail: MouseDetail = { x: at[0] - left, y: at[1] - top, button, clickCount: button ? 1 : 0, ...modifiers }
  const given = w.get('popup') ?? w.kind.defaultPopup!(w)
  const list = w.attempt('popup', () => {
    const content =
      typeof given === 'function'
        ? given(new EmittedEvent('mousePressed', w, detail) as EmittedEvent & MouseDetail)
        : given
    return content ? toPopup(parseArgument(popupContentType, content, 'popup', "the function's result")) : undefined
  })
  if (list === FAILED || !list?.get('visible') || list.visibleItems.length === 0 || !w.surface) return undefined
  openPopup(list, w, at)
  return list
}

/** The widget sees the press first, so that a list can select the row that the menu is about. */
export function popUpAtPointer(event: HostEvent, surface: Surface): boolean {
  if (event.type !== 'pointerDown') return false
  const { x, y, button, modifiers } = event
  const asked = button === 'right' || (isMac && button === 'left' && modifiers.ctrl)
  const invoker = asked && !surface.pointer.press && invokerIn(ancestry(hitTest(surface, x, y)))
  if (!invoker) return false
  activate(surface)
  surface.pointer.down({ ...event, button: 'right' })
  if (button !== 'right') surface.pointer.up({ ...event, type: 'pointerUp', button: 'right' })
  popUp(invoker, [x, y], 'right', modifiers)
  return true
}

/** Where a popup opens when the pointer does not say. */
function pointOn(w: Widget): Point {
  const { x, y, width, height } = visibleArea(w)
  const { controlHeight } = w.theme.metrics
  const inset = Math.min(width / 2, controlHeight)
  return [x + (w.mirrored ? width - inset : inset), y + Math.min(height - 1, controlHeight)]
}

/** Opens a popup that no widget asked for: at its `location`, or else at the pointer, or else at the focus. */
export function popUpIn({ root, pointer: { position }, focus }: Surface, list: Widget): void {
  openPopup(list, root, list.get('location') ?? (position ? [position.x, position.y] : pointOn(focus.owner ?? root)))
}

export function popUpAtFocus(key: KeyDetail, chain: readonly Widget[]): boolean {
  const invoker = ['contextMenu', 'shift+f10'].includes(strokeName(key)) && invokerIn(chain)
  if (!invoker) return false
  const list = popUp(invoker, pointOn(chain[0]!), null, NO_MODIFIERS)
  if (list) highlight(list, choicesIn(list)[0] ?? null)
  return list !== undefined
}

/** The shortcuts in a widget's popup work while the focus is in the widget. */
export function runPopupShortcut(key: KeyDetail, chain: readonly Widget[]): boolean {
  const matches = (w: Widget): boolean => hasShortcut(w, key)
  for (const invoker of isTyping(key, chain) ? [] : chain) {
    const entries = [invoker.get('popup')].flat().flatMap((entry) => findWidget(entry) ?? [])
    const [found] = entries.flatMap((w) => (w.isA('widget') ? usableIn(w, matches) : matches(w) && w.enabled ? w : []))
    if (!found) continue
    invoker.surface?.overlays.dismiss()
    if (found.isA('action')) runAction(found, invoker)
    else asButton(found).methods.activate()
    return true
  }
  return false
}
