import { encloses, intersect, isEmpty, overlaps, type Rect, rect, translate } from '../geometry'
import type { HostPopup, HostPopups } from '../host/host'
import { Damage } from '../paint/damage'
import { FrameBuffer } from '../paint/frame-buffer'
import { snap } from '../paint/painter'
import { boundsOf, ownArea } from '../widget/position'
import type { Widget } from '../widget/widget'
import type { Surface } from './surface'

interface Shown {
  readonly popup: HostPopup
  /** In device pixels, from the window's corner. */
  readonly area: Rect
  readonly frame: FrameBuffer
}

const sameArea = (a: Rect, b: Rect): boolean => encloses(a, b) && encloses(b, a)

/**
 * Shows the overlays that reach past their window, each in a desktop window of its own. That is only another view of
 * the same surface, so layout, painting and input go on in the coordinates of the window.
 */
export class PopupWindows {
  private readonly shown = new Map<Widget, Shown>()
  private readonly damaged = new Damage()

  constructor(private readonly surface: Surface) {}

  get isUpToDate(): boolean {
    return this.damaged.isEmpty
  }

  /** Where overlays may go, in the window's coordinates, if that is more than the window. */
  screen(): Rect | undefined {
    const { window, root, scale } = this.surface
    const screen = root.get('fullScreen') ? undefined : window?.popups?.screen()
    if (!screen) return undefined
    const [x, y] = [Math.ceil(screen.x / scale), Math.ceil(screen.y / scale)]
    const [right, bottom] = [screen.x + screen.width, screen.y + screen.height].map((edge) => Math.floor(edge / scale))
    return rect(x, y, right! - x, bottom! - y)
  }

  damage(area: Rect): void {
    if (this.shown.size > 0) this.damaged.add(area)
  }

  present(popups: HostPopups | undefined, parts: readonly Widget[]): void {
    const damaged = this.damaged.take().rects
    const outside = popups ? parts.filter((part) => !encloses(ownArea(this.surface.root), boundsOf(part))) : []
    for (const part of this.shown.keys()) if (!outside.includes(part)) this.close(part)
    for (const part of outside) this.show(popups!, part, damaged)
  }

  closeAll(): void {
    this.present(undefined, [])
  }

  private close(part: Widget): void {
    this.shown.get(part)?.popup.destroy()
    this.shown.delete(part)
  }

  private show(popups: HostPopups, part: Widget, damaged: readonly Rect[]): void {
    const { surface } = this
    const { scale } = surface
    const before = this.shown.get(part)
    const bounds = boundsOf(part)
    const wanted = snap(bounds, scale)
    const area = intersect(wanted, popups.screen() ?? wanted)
    if (isEmpty(area)) {
      this.close(part)
      return
    }
    const stays = before !== undefined && before.frame.scale === scale && sameArea(before.area, area)
    const frame = stays ? before.frame : new FrameBuffer(area.width, area.height, scale)
    const [dx, dy] = [-area.x / scale, -area.y / scale]
    const changed = (stays ? damaged.filter((one) => overlaps(one, bounds)) : [bounds]).map((one) =>
      frame.patch(translate(intersect(one, bounds), dx, dy), (p) => p.translated(dx, dy, () => surface.paint(p))),
    )
    if (!stays) before?.popup.place(area)
    const popup = before?.popup ?? popups.create(area, part.kind.role === 'tooltip' ? 'tip' : 'menu')
    this.shown.set(part, { popup, area, frame })
    if (changed.length > 0) popup.present(frame, changed)
  }
}
