import { TeeterError } from '../errors/teeter-error'
import { clamp, mirror, type Rect, rect, type Size, shrink, translate } from '../geometry'
import type { Painter } from '../paint/painter'
import { paintWidget } from '../render/paint-tree'
import { boundsOf, isShowing } from '../widget/position'
import type { Widget } from '../widget/widget'
import type { Surface } from './surface'

const SHADOW_SPREAD = 10
const SHADOW_DROP = 3
const SHADOW_REACH = SHADOW_SPREAD + SHADOW_DROP

/** A window's size. Where overlays can reach past the window, `screen` is how far, in the window's coordinates. */
export type OverlayRoom = Size & { readonly screen?: Rect | undefined }

/** How a floating part shows above the rest of its window. */
export interface OverlaySettings {
  /** Its place in the window. Asked again at each layout. */
  place(part: Widget, window: OverlayRoom): Rect
  /** It closes on Escape, on a press outside it, and when the window loses the focus. */
  readonly transient?: boolean
  /** A press on this widget does not count as outside: it is left to close the overlay itself. */
  readonly opener?: Widget
  /** Keys go to it, and on to its containers, while the focus stays where it is. */
  readonly takesKeys?: boolean
  /** The pointer passes through it. */
  readonly passive?: boolean
  /** It may reach past its window, on desktops that allow it. Unless this says otherwise, a transient one may. */
  readonly reachesOut?: boolean
  readonly shadow?: boolean
  /** Called whichever way it was closed. */
  closed?(): void
}

/** Menus, drop-downs, tips and panels of Teeter's own. They are parts of the window, even where they reach past it. */
export class Overlays {
  /** From the bottom up. */
  readonly open: Map<Widget, OverlaySettings> = new Map()

  constructor(private readonly surface: Surface) {}

  has(part: Widget): boolean {
    return this.open.has(part)
  }

  /** `part` was added with `floating`. Showing it again brings it to the top. */
  show(part: Widget, settings: OverlaySettings): void {
    this.open.delete(part)
    this.open.set(part, settings)
    this.damage(part)
    this.surface.schedule()
  }

  close(part: Widget): void {
    const settings = this.open.get(part)
    if (!settings) return
    this.open.delete(part)
    this.damage(part)
    for (const other of this.open.keys()) if (part.contains(other)) this.close(other)
    settings.closed?.()
  }

  topmost(wanted: (settings: OverlaySettings) => unknown): Widget | undefined {
    return [...this.open].findLast(([, settings]) => wanted(settings))?.[0]
  }

  /** Closes transient overlays from the top, down to one that `keep` is in or opens. Returns whether any closed. */
  dismiss(keep: Widget | null = null): boolean {
    const before = this.open.size
    for (const [part, { transient, opener }] of [...this.open].reverse()) {
      if (!transient) continue
      if (part.contains(keep) || opener?.contains(keep)) break
      this.close(part)
    }
    return this.open.size < before
  }

  /** Those that may reach past the window, from the bottom up. */
  reachingOut(): Widget[] {
    return [...this.open].filter(([, settings]) => this.mayReachOut(settings)).map(([part]) => part)
  }

  layOut(): void {
    const { root, popups } = this.surface
    for (const [part, settings] of this.open) {
      if (part.surface !== this.surface || !isShowing(part.parent!)) {
        this.close(part)
        continue
      }
      const before = boundsOf(part)
      const size: Size = [root.width, root.height]
      const screen = this.mayReachOut(settings) ? popups.screen() : undefined
      part.place(settings.place(part, screen ? Object.assign(size, { screen }) : size))
      if (Object.entries(before).every(([side, value]) => part[side as keyof Rect] === value)) continue
      this.surface.damage(shrink(before, -SHADOW_REACH))
      this.damage(part)
    }
  }

  paint(p: Painter): void {
    const { colors, metrics } = p.theme
    for (const [part, { shadow }] of this.open) {
      const area = shrink({ ...boundsOf(part), y: part.y + SHADOW_DROP }, -SHADOW_SPREAD)
      if (shadow)
        p.shadow(area, { color: colors.shadow, radius: metrics.radius + SHADOW_SPREAD, blur: 1.6 * SHADOW_SPREAD })
      paintWidget(part, p)
    }
  }

  /** In a window without the keyboard nothing would close a menu, which would then lie over other programs. */
  private mayReachOut({ transient = false, reachesOut = transient }: OverlaySettings): boolean {
    return reachesOut && (!transient || this.surface.focus.windowActive)
  }

  private damage(part: Widget): void {
    this.surface.damage(shrink(boundsOf(part), -SHADOW_REACH))
  }
}

/** Shows a part that was added with `floating` above the rest of its window. Outside a window it does nothing. */
export function showOverlay(part: Widget, settings: OverlaySettings): void {
  if (!part.floating)
    throw new TeeterError(`showOverlay: ${part} is not floating. Make it with w.addPart(make, { floating: true }).`)
  part.surface?.overlays.show(part, settings)
}

/** Closes an overlay, and those that were opened from it. */
export function closeOverlay(part: Widget): void {
  part.surface?.overlays.close(part)
}

/** Whether a floating part is showing. */
export function isOverlayOpen(part: Widget): boolean {
  return part.surface?.overlays.has(part) ?? false
}

/**
 * A place of the `wanted` size next to `anchor`, inside the window, or the screen if `window` has one. It goes to the
 * other side where that has more room. It shrinks to the room there is, or covers the anchor where that would leave too
 * little. For a `mirrored` widget, right is left.
 */
export function beside(
  anchor: Rect,
  side: 'below' | 'right',
  wanted: Size,
  window: OverlayRoom,
  mirrored: boolean = false,
): Rect {
  if (window.screen) {
    const { x, y, width, height } = window.screen
    return translate(beside(translate(anchor, -x, -y), side, wanted, [width, height], mirrored), x, y)
  }
  if (mirrored) return mirror(beside(mirror(anchor, window[0]), side, wanted, window), window[0])
  const LEAST = 96
  const along = (start: number, length: number, size: number, room: number): [number, number] => {
    const [before, after] = [start, room - start - length]
    const most = Math.max(before, after)
    if (size <= after) return [start + length, size]
    if (size <= before) return [start - size, size]
    if (side === 'below' && most >= LEAST) return [after >= before ? start + length : 0, most]
    return across(start + length, size, room)
  }
  const across = (start: number, size: number, room: number): [number, number] => [
    clamp(start, 0, room - size),
    Math.min(size, room),
  ]
  const below = side === 'below'
  const [x, width] = below
    ? across(anchor.x, wanted[0], window[0])
    : along(anchor.x, anchor.width, wanted[0], window[0])
  const [y, height] = below
    ? along(anchor.y, anchor.height, wanted[1], window[1])
    : across(anchor.y, wanted[1], window[1])
  return rect(x, y, width, height)
}
