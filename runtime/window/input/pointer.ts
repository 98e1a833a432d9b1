import type { Cursor, HostEvent, Modifiers, MouseButton } from '../../host/host'
import { shownCursor } from '../../widget/direction'
import type { MouseDetail } from '../../widget/events/events'
import { emit } from '../../widget/events/listeners'
import { tellObservers } from '../../widget/observers'
import { ancestry, isShowing, ownPoint, ownX, publicWidget, windowOrigin } from '../../widget/position'
import type { Widget } from '../../widget/widget'
import type { Surface } from '../surface'
import { handlesAny, respond } from './deliver'
import { hitTest } from './hit-test'

const PRESS_EVENTS = ['mousePressed', 'mouseReleased', 'mouseClicked', 'mouseDragged']
/** How far, in pixels, the pointer may move during a click. */
export const CLICK_SLACK = 4

interface PointerPosition {
  readonly x: number
  readonly y: number
  readonly modifiers: Modifiers
}

interface Press extends PointerPosition {
  /** It has the pointer until the button is let go. */
  readonly target: Widget
  readonly button: MouseButton
  readonly clickCount: number
  dragged: boolean
}

type Of<Type> = Extract<HostEvent, { type: Type }>

/** The widgets under a point, innermost first. An overlay is not inside the widget that it floats from. */
function stackAt(hit: Widget | null): Widget[] {
  const chain = ancestry(hit)
  return chain.slice(0, chain.findIndex((w) => w.floating) + 1 || undefined)
}

/** Turns a window's raw pointer events into widgets' mouse events. */
export class Pointer {
  /** In the window, while the pointer is in it. */
  position: PointerPosition | undefined
  /** Innermost first. */
  over: readonly Widget[] = []
  press: Press | undefined
  private cursor: Cursor = 'default'

  constructor(private readonly surface: Surface) {}

  isOver(w: Widget): boolean {
    return this.over.includes(w)
  }

  move(event: Of<'pointerMove'>): void {
    this.position = event
    this.refresh()
    const { press } = this
    if (press) {
      press.dragged ||= Math.hypot(event.x - press.x, event.y - press.y) > CLICK_SLACK
      this.send(press.target, 'mouseDragged', event, press)
      return
    }
    const target = this.over.find((w) => handlesAny(w, ['mouseMoved']))
    if (target && this.over[0]!.enabled) this.send(target, 'mouseMoved', event)
  }

  down(event: Of<'pointerDown'>): void {
    const { overlays, focus } = this.surface
    this.position = event
    // The release of an earlier press of this button went elsewhere.
    if (this.press?.button === event.button) this.cancelPress()
    this.refresh()
    if (this.press) return
    const [hit] = this.over
    const dismissed = overlays.dismiss(hit)
    if (!hit?.enabled || (dismissed && event.button === 'left' && !this.over.at(-1)!.floating)) return
    const target = this.over.find((w) => handlesAny(w, PRESS_EVENTS)) ?? hit
    focus.followPress(this.over)
    this.press = { ...event, target, dragged: false }
    this.send(target, 'mousePressed', event, event)
  }

  up(event: Of<'pointerUp'>): void {
    const { press } = this
    this.position = event
    if (press?.button !== event.button) return
    this.refresh()
    this.press = undefined
    const clicked = !press.dragged && this.isOver(press.target)
    this.send(press.target, 'mouseReleased', event, press)
    if (clicked && press.target.enabled) this.send(press.target, 'mouseClicked', event, press)
    this.refresh()
  }

  wheel(event: Of<'wheel'>): void {
    this.position = event
    this.refresh()
    if (event.dx === 0 && event.dy === 0) return
    const extra = { dx: event.dx, dy: event.dy }
    this.over.some((w) => {
      const detail = { ...detailFor(w, event), ...extra }
      return w.enabled && (emit(w, 'mouseWheelMoved', detail) || respond(w, 'mouseWheelMoved', ownDetail(w, detail)))
    })
  }

  leave(): void {
    if (this.press) return
    const last = this.position
    this.position = undefined
    if (last) this.hover([], last)
  }

  /** Ends a press that will get no release. Its target is unhovered and then released, so nothing is clicked. */
  cancelPress(): void {
    const { press } = this
    if (!press) return
    this.press = undefined
    this.hover([], press)
    const { target } = press
    respond(target, 'mouseReleased', ownDetail(target, detailFor(target, this.position ?? press, press)))
  }

  reset(): void {
    this.cancelPress()
    this.leave()
    this.cursor = 'default'
  }

  /** Finds what is under the pointer, which also changes when widgets move under a still one. */
  refresh(): void {
    const { position, surface } = this
    if (this.press && !isShowing(this.press.target)) this.cancelPress()
    if (!position) return
    const stack = stackAt(hitTest(surface, position.x, position.y))
    const held = this.press?.target
    this.hover(held ? stack.filter((w) => w.contains(held) || held.contains(w)) : stack, position)
    this.showCursor(held ? stackAt(held) : stack, position)
  }

  private hover(stack: readonly Widget[], at: PointerPosition): void {
    const before = this.over
    this.over = stack
    const cross = (w: Widget, type: string): void => {
      if (w.kind.showsHover) w.repaint()
      tellObservers('stateChanged', w)
      if (!w.enabled || w.disposed) return
      const detail = detailFor(w, at)
      respond(w, type, ownDetail(w, detail))
      emit(w, type, detail)
    }
    for (const w of before) if (!stack.includes(w)) cross(w, 'mouseExited')
    for (const w of stack.toReversed()) if (!before.includes(w)) cross(w, 'mouseEntered')
  }

  private showCursor(stack: readonly Widget[], at: PointerPosition): void {
    const [inner] = stack
    const own = (w: Widget): Cursor | null | undefined => {
      const chosen = w.get('cursor')
      const asked = chosen || !w.enabled ? null : w.kind.cursor?.(w, ...ownPoint(w, at.x, at.y))
      return asked ? shownCursor(w, asked) : chosen
    }
    const cursor = (inner && publicWidget(inner).get('cursor')) ?? stack.map(own).find(Boolean) ?? 'default'
    if (cursor !== this.cursor) this.surface.window?.setCursor(cursor)
    this.cursor = cursor
  }

  /** The kind responds first, so that listeners see its result. Those on a part's owner hear of the part too. */
  private send(target: Widget, type: string, at: PointerPosition, press?: Pick<Press, 'button' | 'clickCount'>): void {
    const detail = detailFor(target, at, press)
    const owner = publicWidget(target)
    const floats = stackAt(target).at(-1)!.floating
    respond(target, type, ownDetail(target, detail))
    emit(target, type, detail)
    if (owner !== target && !floats) emit(owner, type, detailFor(owner, at, press))
  }
}

/** Listeners count from the left edge, as a `paint` function does. A kind has its own coordinates. */
function ownDetail(w: Widget, detail: MouseDetail & { readonly dx?: number }): object {
  return w.mirrored ? { ...detail, x: ownX(w, detail.x), ...(detail.dx ? { dx: -detail.dx } : {}) } : detail
}

function detailFor(w: Widget, at: PointerPosition, press?: Pick<Press, 'button' | 'clickCount'>): MouseDetail {
  const [left, top] = windowOrigin(w)
  return {
    x: at.x - left,
    y: at.y - top,
    button: press?.button ?? null,
    clickCount: press?.clickCount ?? 0,
    ...at.modifiers,
  }
}
