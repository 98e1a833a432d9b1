import {
  ancestry,
  beside,
  closeOverlay,
  FAILED,
  isShowing,
  type MouseDetail,
  type Point,
  rect,
  showOverlay,
  type Widget,
  windowArea,
  windowOrigin,
} from '../../runtime/kit'
import {
  abbreviate,
  directionOf,
  EmittedEvent,
  guard,
  type HostEvent,
  hitTest,
  NO_MODIFIERS,
  ownX,
  type Surface,
  userScope,
} from '../../runtime/kit/internal'
import { tipBubble } from './tip-bubble'

export const TIP_DELAY_MS = 600
const LONGEST_TIP = 2000
/** A tip keeps clear of the pointer's arrow. */
const POINTER_HEIGHT = 20

interface Found {
  readonly source: Widget
  readonly text: string
}

function tipOf(w: Widget, [windowX, windowY]: Point): unknown {
  const [left, top] = windowOrigin(w)
  const [x, y] = [windowX - left, windowY - top]
  const { tipAt } = w.kind
  const own = tipAt && guard({ scope: userScope, describe: () => `the tip of ${w}` }, () => tipAt(w, ownX(w, x), y))
  if (own && own !== FAILED) return own
  const tip = w.get('tip')
  if (typeof tip !== 'function') return tip
  const detail: MouseDetail = { x, y, button: null, clickCount: 0, ...NO_MODIFIERS }
  return w.attempt('tip', () => tip(new EmittedEvent('mouseMoved', w, detail) as EmittedEvent & MouseDetail))
}

function findTip(surface: Surface, at: Point): Found | undefined {
  const hit = hitTest(surface, ...at)
  // While a menu is open, widgets outside it show no tips.
  if (surface.overlays.topmost(({ transient }) => transient)?.contains(hit) === false) return undefined
  for (const source of ancestry(hit)) {
    const tip = tipOf(source, at)
    const text = typeof tip === 'string' || typeof tip === 'number' ? String(tip) : ''
    if (text !== '') return { source, text: abbreviate(text, LONGEST_TIP) }
    if (source.floating) break
  }
  return undefined
}

/** There is one pointer, so there is one tip for all windows. */
const current: { showing?: (Found & { readonly bubble: Widget }) | undefined; waiting?: NodeJS.Timeout } = {}
const bubbles = new WeakMap<Widget, Widget>()

function hideTip(): void {
  clearTimeout(current.waiting)
  if (current.showing) closeOverlay(current.showing.bubble)
}

function showTip(surface: Surface, [x, y]: Point, found: Found): void {
  const { root } = surface
  const bubble = bubbles.get(root) ?? root.addPart(() => tipBubble(), { floating: true })
  bubbles.set(root, bubble)
  bubble.setAll({ text: found.text, direction: directionOf(found.source) })
  current.showing = { ...found, bubble }
  showOverlay(bubble, {
    passive: true,
    reachesOut: true,
    place(_, window) {
      if (!isShowing(found.source) || surface.blocked) surface.afterLayout(() => closeOverlay(bubble))
      const width = Math.min(bubble.preferredSize[0], window.screen?.width ?? window[0])
      return beside(
        rect(x, y - 2, 0, POINTER_HEIGHT + 2),
        'below',
        [width, bubble.heightFor(width)],
        window,
        bubble.mirrored,
      )
    },
    closed() {
      current.showing = undefined
    },
  })
}

/** Says under a field why what was typed was refused, until the next key or move of the pointer. */
export function explainAt(field: Widget, text: string): void {
  if (!field.surface?.isOpen) return
  const { x, y } = windowArea(field, rect(0, field.height, 0, 0))
  hideTip()
  showTip(field.surface, [x, y - POINTER_HEIGHT + field.theme.metrics.unit], { source: field, text })
}

/** Once one tip shows, the next follows without a wait. */
function pointerMoved(surface: Surface, at: Point): void {
  const { showing } = current
  const found = showing && isShowing(showing.source) ? findTip(surface, at) : undefined
  if (found && found.source === showing?.source && found.text === showing.text) return
  hideTip()
  if (found) showTip(surface, at, found)
  else current.waiting = setTimeout(() => pointerRested(surface, at), TIP_DELAY_MS).unref()
}

function pointerRested(surface: Surface, at: Point): void {
  const found = surface.isOpen && !surface.blocked ? findTip(surface, at) : undefined
  if (found) showTip(surface, at, found)
}

const ENDS_A_TIP: readonly HostEvent['type'][] = ['pointerDown', 'pointerLeave', 'wheel', 'keyDown', 'blur', 'close']

export function followPointerWithTips(event: HostEvent, surface: Surface): boolean {
  if (event.type === 'pointerMove' && !surface.pointer.press) pointerMoved(surface, [event.x, event.y])
  else if (ENDS_A_TIP.includes(event.type)) hideTip()
  return false
}
