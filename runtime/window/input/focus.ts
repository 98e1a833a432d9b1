import { countWhile } from '../../binary-search'
import type { FocusCause } from '../../widget/events/events'
import { emit } from '../../widget/events/listeners'
import { tellObservers } from '../../widget/observers'
import { chosenValue } from '../../widget/options/resolve'
import { isShowing, ownerOfPart, publicWidget, revealArea } from '../../widget/position'
import type { Widget } from '../../widget/widget'
import type { Surface } from '../surface'
import { respond } from './deliver'

/** The widget that takes the focus when `w` is asked to, if it can. */
export function focusTarget(w: Widget): Widget | null {
  if (!w.get('focusable') || !w.enabled || w.disposed) return null
  const part = w.kind.focusPart?.(w)
  return part ? focusTarget(part) : w
}

/** Whether it is a part, or in a part, of a widget that was given `focusable: false`. */
export function isBarred(w: Widget): boolean {
  return chosenValue(ownerOfPart(w), 'focusable') === false
}

let searches = 0

/** Differs for each search for tab stops, so that the widgets of a group can share one answer during it. */
export function tabStopSearch(): number {
  return searches
}

function collectTabStops(w: Widget, found: Widget[]): void {
  if (!w.shown || !w.get('enabled') || (w.floating && !w.surface?.overlays.has(w))) return
  if (w.kind.focusPart?.(w) && !w.get('focusable')) return
  if (focusTarget(w) === w && !isBarred(w) && w.kind.tabStop?.(w) !== false) found.push(w)
  for (const child of w.children) collectTabStops(child, found)
}

/** In tree order. */
export function tabStops(w: Widget, found: Widget[] = []): Widget[] {
  searches++
  collectTabStops(w, found)
  return found
}

function comesBefore(a: Widget, b: Widget): boolean {
  const path = (w: Widget): number[] => (w.parent ? [...path(w.parent), w.parent.children.indexOf(w)] : [])
  const [first, second] = [path(a), path(b)]
  const fork = first.findIndex((step, i) => step !== second[i])
  return fork < 0 ? first.length < second.length : first[fork]! < (second[fork] ?? -1)
}

/** Which widget of a window has the keyboard. */
export class Focus {
  owner: Widget | null = null
  /** The keyboard put it there, so a ring should show where it is. */
  visible = false
  /** Whether the window itself has the keyboard. */
  windowActive = true
  /** The widget that a reloaded script asked to focus. It is used if the previously focused widget is gone. */
  requested: Widget | undefined
  /** Where the focus was when its owner was hidden or disabled, for Tab to go on from. */
  private lost: Widget | null = null
  /** Its owner is a barred part that its kind focused all the same, such as the editor of a cell. */
  private exempt = false

  constructor(private readonly surface: Surface) {}

  /** Returns whether the widget could take it. */
  moveTo(w: Widget | null, cause: FocusCause): boolean {
    const next = w && focusTarget(w)
    if (w && (!next || (this.surface.isOpen && !isShowing(next)))) return false
    if (next !== this.owner && cause !== 'reload') this.surface.inputMethod.finish()
    const previous = this.owner
    if (cause === 'keyboard' || cause === 'pointer') this.visible = cause === 'keyboard'
    next?.repaint()
    if (next === previous) return true
    this.owner = next
    this.lost = null
    this.exempt = next !== null && isBarred(next)
    if (previous) this.announce(previous, 'focusLost', cause)
    if (!next || this.owner !== next) return true
    this.announce(next, 'focusGained', cause)
    if (cause !== 'pointer' && cause !== 'reload' && this.surface.isOpen) {
      this.surface.layOut()
      revealArea(next)
    }
    return true
  }

  /** A window opens with the focus on its first control. */
  start(): void {
    this.revalidate()
    if (!this.owner) this.moveTo(tabStops(this.surface.root)[0] ?? null, 'program')
  }

  /** After a reload: the focus goes on where it was, and nothing scrolls. */
  resume(heir: Widget | undefined): void {
    const { visible, requested } = this
    this.requested = undefined
    this.owner = null
    const wanted = heir?.surface === this.surface ? heir : requested
    const moved = wanted !== undefined && this.moveTo(wanted, 'reload')
    if (moved && wanted === heir && this.owner) this.surface.inputMethod.passTo(this.owner)
    else this.surface.inputMethod.finish()
    if (!moved) this.start()
    this.visible = visible
  }

  followPress(stack: readonly Widget[]): void {
    const wanted = stack.find((w) => focusTarget(w) && (w === this.owner || !isBarred(w)))
    if (wanted) this.moveTo(wanted, 'pointer')
  }

  /** What Tab and Shift+Tab do. It stays within `root`. */
  step(direction: 1 | -1, root: Widget = this.surface.root): void {
    const stops = tabStops(root)
    const from = this.owner ?? (this.lost?.surface === this.surface ? this.lost : null)
    const passed = from ? countWhile(stops, (w) => (direction > 0 ? !comesBefore(from, w) : comesBefore(w, from))) : 0
    const next = direction > 0 ? (stops[passed] ?? stops[0]) : stops.at(passed - 1)
    if (next) this.moveTo(next, 'keyboard')
  }

  /** Takes the focus from a widget that was hidden, disabled or removed. */
  revalidate(): void {
    const { owner } = this
    if (!owner) return
    const allowed = focusTarget(owner) === owner && (this.exempt || !isBarred(owner))
    if (owner.surface === this.surface && allowed && isShowing(owner)) return
    this.moveTo(null, 'program')
    this.lost = owner
  }

  private announce(w: Widget, type: 'focusGained' | 'focusLost', cause: FocusCause): void {
    if (w.disposed) return
    respond(w, type, { cause })
    for (const known of new Set([w, publicWidget(w)])) {
      known.repaint()
      tellObservers('stateChanged', known)
      emit(known, type, { cause })
    }
  }
}
