import { FAILED } from '../../runtime/errors/guard'
import { type KeyDetail, type MouseDetail, Notice } from '../../runtime/events/events'
import type { Point } from '../../runtime/geometry'
import { type HostEvent, type Modifiers, type MouseButton, NO_MODIFIERS } from '../../runtime/host/host'
import { hitTest } from '../../runtime/input/hit-test'
import { isMac, strokeName } from '../../runtime/input/keystroke'
import { parseArgument } from '../../runtime/options/option-type'
import { findWidget } from '../../runtime/widget/coerce'
import { ancestry, publicWidget, visibleArea, windowOrigin } from '../../runtime/widget/whereabouts'
import type { Widget } from '../../runtime/widget/widget'
import { activate } from '../../runtime/window/desktop'
import type { Surface } from '../../runtime/window/surface'
import { runAction } from '../controls/action-option'
import { asButton } from '../controls/button-parts'
import { isTyping } from '../controls/map-key'
import { hasShortcut, usableIn } from '../controls/shortcuts'
import { choicesIn, highlight } from './open-menus'
import { openPopup, popup } from './popup'
import { type PopupContent, popupContentType } from './popup-option'

/** A kind can bring a menu of its own, as a text field does, with a `defaultPopup(w)` method that gives the items. */
function invokerIn(chain: readonly Widget[]): Widget | undefined {
  const inner = chain.slice(0, chain.findIndex((w) => w.floating) + 1 || undefined).filter((w) => w.enabled)
  const own = inner.find((w) => w.kind.methods.has('defaultPopup'))
  const given = inner.find((w) => w.get('popup') !== null)
  return own && (!given || !publicWidget(own).contains(given)) ? own : given
}

function toPopup(content: PopupContent): Widget {
  return findWidget(content) ?? popup({ items: content as readonly Widget[] })
}

/** Returns the popup, unless there is nothing to show. */
function popUp(w: Widget, at: Point, button: MouseButton | null, modifiers: Modifiers): Widget | undefined {
  const [left, top] = windowOrigin(w)
  const detail: MouseDetail = { x: at[0] - left, y: at[1] - top, button, clickCount: button ? 1 : 0, ...modifiers }
  const given = w.get('popup') ?? (w.kind.methods.get('defaultPopup')!(w) as PopupContent)
  const list = w.attempt('popup', () => {
    const content =
      typeof given === 'function' ? given(new Notice('mousePressed', w, detail) as Notice & MouseDetail) : given
    return content ? toPopup(parseArgument(popupContentType, content, 'popup', "the function's result")) : undefined
  })
  if (list === FAILED || !list?.visibleItems.length || !w.surface) return undefined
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

export function popUpAtFocus(key: KeyDetail, chain: readonly Widget[]): boolean {
  const invoker = ['contextMenu', 'shift+f10'].includes(strokeName(key)) && invokerIn(chain)
  if (!invoker) return false
  const { x, y, width, height } = visibleArea(chain[0]!)
  const { controlHeight } = invoker.theme.metrics
  const at: Point = [x + Math.min(width / 2, controlHeight), y + Math.min(height - 1, controlHeight)]
  const list = popUp(invoker, at, null, NO_MODIFIERS)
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
    else asButton(found).invoke('activate')
    return true
  }
  return false
}
