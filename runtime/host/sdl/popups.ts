import { contains, type Point, type Rect, translate } from '../../geometry'
import type { Bitmap, HostPopup, HostPopups, PopupType } from '../host'
import { createWindow, type SdlEvent } from './binding'
import type { Desktop } from './desktop'
import { Presenter } from './presenter'

/** Asking for the screens is a round trip to the display, and an open menu needs them in every frame. */
const SCREENS_KEPT_MS = 2000

class SdlPopup implements HostPopup {
  readonly id: number
  readonly presenter: Presenter
  private shown = false

  constructor(
    private readonly group: SdlPopups,
    public area: Rect,
    type: PopupType,
  ) {
    const { x, y, width, height } = translate(area, ...group.corner)
    const flags = { borderless: true, skipTaskbar: true, popupMenu: type === 'menu', tooltip: type === 'tip' }
    this.id = createWindow(group.desktop.sdl, '', [x, y], [width, height], flags).id
    this.presenter = new Presenter(group.desktop)
    this.presenter.aimAt(this.id)
  }

  place(area: Rect): void {
    const { sdl } = this.group.desktop
    const { x, y, width, height } = translate(area, ...this.group.corner)
    if (width !== this.area.width || height !== this.area.height) sdl.window_setSize(this.id, width, height)
    sdl.window_setPosition(this.id, x, y)
    this.area = area
  }

  present(frame: Bitmap, changed: readonly Rect[]): void {
    if (!this.shown) this.group.desktop.x11?.showWithoutKeyboard(this.id)
    this.shown = true
    this.presenter.present(frame, changed)
  }

  destroy(): void {
    if (!this.group.open.delete(this.id)) return
    this.presenter.aimAt(undefined)
    this.group.desktop.discard(this.id)
  }
}

/** One window's popups. Only X11 has them, where SDL's units are device pixels. */
export class SdlPopups implements HostPopups {
  readonly open: Map<number, SdlPopup> = new Map()
  /** Of their window, on the screen. */
  corner: Point = [0, 0]
  private screens: Rect[] = []
  private askedAt = -Infinity

  /** `middle` gives the middle of the window, from its corner. */
  constructor(
    readonly desktop: Desktop,
    private readonly middle: () => Point,
  ) {}

  screen(): Rect | undefined {
    if (performance.now() - this.askedAt > SCREENS_KEPT_MS) {
      this.screens = this.desktop.sdl.video_getDisplays().map(({ usable }) => usable)
      this.askedAt = performance.now()
    }
    const screens = this.screens.map((area) => translate(area, -this.corner[0], -this.corner[1]))
    return screens.find((area) => contains(area, ...this.middle()))
  }

  create(area: Rect, type: PopupType): HostPopup {
    const popup = new SdlPopup(this, area, type)
    this.open.set(popup.id, popup)
    return popup
  }

  moveTo(corner: Point): void {
    if (corner[0] === this.corner[0] && corner[1] === this.corner[1]) return
    this.corner = corner
    for (const popup of this.open.values()) popup.place(popup.area)
  }

  /** A popup's event as its window would have had it, if the window has any use for it. */
  adopt(event: SdlEvent): SdlEvent | undefined {
    const popup = this.open.get(event.windowId!)!
    switch (event.type) {
      case 'mouseMove':
      case 'mouseButtonDown':
      case 'mouseButtonUp':
      case 'mouseWheel':
        return { ...event, x: event.x + popup.area.x, y: event.y + popup.area.y }
      case 'hover':
      case 'leave':
        return event
      case 'expose':
        popup.presenter.showAll()
    }
    return undefined
  }
}
