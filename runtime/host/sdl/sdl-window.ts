import { type Point, type Rect, rect, type Size } from '../../geometry'
import type { Bitmap, Cursor, EventSink, HostWindow, WindowSettings } from '../host'
import { createWindow, RGBA32, type SdlEvent } from './binding'
import type { Desktop } from './desktop'
import { SdlPopups } from './popups'
import { Presenter } from './presenter'
import { WindowInput } from './window-input'

export class SdlWindow implements HostWindow {
  id = 0
  size: Size
  scale = 1
  position: Point = [0, 0]
  cursor: Cursor = 'default'
  readonly input: WindowInput
  readonly presenter: Presenter
  readonly popups: SdlPopups | undefined
  /** In SDL's units. */
  caretArea: Rect | undefined
  /** Where a window that has yet to appear was asked to be. */
  private placing: Point | null = null
  private exposed = false
  private destroyed = false

  constructor(
    private readonly desktop: Desktop,
    private settings: WindowSettings,
    private readonly sink: EventSink,
  ) {
    this.size = settings.size
    this.input = new WindowInput({ platform: desktop.platform, zoom: desktop.zoom, pointer: () => this.pointer() })
    this.presenter = new Presenter(desktop)
    this.popups = desktop.x11 && new SdlPopups(desktop, () => this.toSdl([this.size[0] / 2, this.size[1] / 2]))
    this.create(settings.position)
  }

  get owner(): HostWindow | null {
    return this.settings.owner ?? null
  }

  update(changes: Partial<WindowSettings>): void {
    if (this.destroyed) return
    const before = this.settings
    const { title, resizable, undecorated, fullScreen, alwaysOnTop, icon } = { ...before, ...changes }
    this.settings = { ...before, ...changes }
    // The addon can do neither to a window that exists.
    if (alwaysOnTop !== before.alwaysOnTop || (before.icon && !icon)) {
      this.recreate(changes.position ?? this.position, changes.size)
      return
    }
    const { sdl } = this.desktop
    if (title !== before.title) sdl.window_setTitle(this.id, title)
    if (icon !== before.icon) this.showIcon()
    if (fullScreen !== before.fullScreen) sdl.window_setFullscreen(this.id, fullScreen)
    // SDL ignores these two in full screen, so they are repeated on leaving it.
    if (resizable !== before.resizable || before.fullScreen) sdl.window_setResizable(this.id, resizable)
    if (undecorated !== before.undecorated || before.fullScreen) sdl.window_setBorderless(this.id, undecorated)
    const limitsLapsed = this.isLimited && (resizable !== before.resizable || fullScreen !== before.fullScreen)
    if ('minimumSize' in changes || 'maximumSize' in changes || limitsLapsed) this.limitSize()
    if (changes.owner) this.tieToOwner()
    if (changes.size) this.resize(changes.size)
    if (changes.position) this.move(changes.position)
  }

  present(frame: Bitmap, changed: readonly Rect[]): void {
    this.presenter.present(frame, changed)
  }

  setCursor(cursor: Cursor): void {
    this.cursor = cursor
    this.desktop.cursorChanged(this)
  }

  setCaretArea({ x, y, width, height }: Rect): void {
    this.caretArea = rect(...this.toSdl([x, y]), ...this.toSdlSize([width, height]))
    this.desktop.caretMoved(this)
  }

  cancelComposition(): void {
    this.input.forgetComposition()
    this.desktop.native?.cancelComposition()
  }

  raise(): void {
    if (this.destroyed) return
    if (this.input.minimized) this.desktop.sdl.window_restore(this.id)
    this.desktop.sdl.window_focus(this.id)
    this.offerKeyboard()
  }

  offerKeyboard(): void {
    this.desktop.x11?.offerKeyboard(this.id)
  }

  tieToOwner(): void {
    const { owner } = this
    if (owner instanceof SdlWindow) this.desktop.native?.setOwner(this.id, owner.destroyed ? null : owner.id)
  }

  destroy(): void {
    if (this.destroyed) return
    this.destroyed = true
    for (const popup of this.popups?.open.values() ?? []) popup.destroy()
    this.presenter.aimAt(undefined)
    this.desktop.discard(this.id)
    this.desktop.closed(this)
  }

  receive(event: SdlEvent): void {
    if (event.type === 'resize') this.resized(event)
    else if (event.type === 'move') this.moved(event.x, event.y)
    else if (event.type === 'expose') this.exposed = true
    else this.input.translate(event)
  }

  /** Hands over what has been received. Lost pixels are shown again from the frame that is kept here. */
  deliver(): void {
    const events = this.input.take()
    if (this.destroyed) return
    const { exposed } = this
    this.exposed = false
    if (exposed && this.placing) this.finishPlacing(this.placing)
    if (exposed && !this.presenter.hasFrame) events.push({ type: 'expose' })
    if (events.length > 0) this.sink(events)
    if (exposed) this.presenter.showAll()
  }

  private create(position: Point | null): void {
    const { sdl, zoom, accelerated, driver } = this.desktop
    const { title, fullScreen, resizable, undecorated: borderless, alwaysOnTop } = this.settings
    const size = this.toSdlSize(this.size)
    // An X11 window manager reads a window's hints as it appears. Wayland takes them only after that.
    const visible = driver !== 'x11' || !(this.owner || this.isLimited)
    const flags = { visible, resizable, borderless, alwaysOnTop, accelerated }
    const made = createWindow(sdl, title, position && this.toSdl(position), size, flags)
    this.id = made.id
    if (this.isLimited) this.limitSize()
    this.tieToOwner()
    if (!visible) sdl.window_show(this.id)
    this.presenter.aimAt(this.id)
    this.popups?.moveTo([made.x, made.y])
    this.position = this.fromSdl(made.x, made.y)
    this.scale = scaleOf(made.pixelWidth, size[0]) * zoom
    this.placing = position
    this.showIcon()
    // Only a change to full screen is answered with the new size.
    if (fullScreen) sdl.window_setFullscreen(this.id, true)
  }

  private recreate(position: Point, size: Size | undefined): void {
    const old = this.id
    if (size) this.size = size
    this.create(position)
    this.desktop.ownerChanged(this)
    this.desktop.discard(old)
  }

  private get isLimited(): boolean {
    return Boolean(this.settings.minimumSize ?? this.settings.maximumSize)
  }

  private limitSize(): void {
    const { minimumSize, maximumSize } = this.settings
    const inSdlUnits = (size: Size | null = null): Size | null => size && this.toSdlSize(size)
    this.desktop.native?.setSizeLimits(this.id, inSdlUnits(minimumSize), inSdlUnits(maximumSize))
  }

  private resize(size: Size): void {
    if (this.settings.fullScreen || same(size, this.size)) return
    this.size = size
    this.desktop.sdl.window_setSize(this.id, ...this.toSdlSize(size))
  }

  /** X11 puts a new window's title bar at the position and not its inside, so a window that reopens would creep. */
  private finishPlacing(position: Point): void {
    this.placing = null
    if (!this.settings.fullScreen) this.move(position)
  }

  private move(position: Point): void {
    this.placing &&= position
    if (same(position, this.position)) return
    this.position = position
    this.desktop.sdl.window_setPosition(this.id, ...this.toSdl(position))
    this.popups?.moveTo(this.toSdl(position))
  }

  /** The addon reports each change twice, and also reports those that were asked for. */
  private resized({ width, height, pixelWidth }: Extract<SdlEvent, { type: 'resize' }>): void {
    const size = same([width, height], this.toSdlSize(this.size)) ? this.size : this.fromSdl(width, height)
    const scale = scaleOf(pixelWidth, width, this.scale / this.desktop.zoom) * this.desktop.zoom
    if (same(size, this.size) && scale === this.scale) return
    this.size = size
    this.scale = scale
    this.input.add({ type: 'resize', size, scale })
  }

  private moved(x: number, y: number): void {
    const position = this.fromSdl(x, y)
    this.popups?.moveTo([x, y])
    if (same(position, this.position)) return
    this.position = position
    if (!this.placing) this.input.add({ type: 'move', position })
  }

  private showIcon(): void {
    const { icon } = this.settings
    if (icon) this.desktop.sdl.window_setIcon(this.id, icon.width, icon.height, icon.width * 4, RGBA32, icon.data)
  }

  private pointer(): Point {
    const { x, y } = this.desktop.sdl.mouse_getPosition()
    // Wayland tells nobody where the pointer is on the screen, so SDL gives its last place in the window.
    const [left, top] = this.desktop.driver === 'wayland' ? [0, 0] : this.toSdl(this.position)
    return [x - left, y - top]
  }

  private toSdl([x, y]: Point): Point {
    return [Math.round(x * this.desktop.zoom), Math.round(y * this.desktop.zoom)]
  }

  private toSdlSize(size: Size): Size {
    const [width, height] = this.toSdl(size)
    return [Math.max(1, width), Math.max(1, height)]
  }

  private fromSdl(x: number, y: number): Point {
    return [Math.round(x / this.desktop.zoom), Math.round(y / this.desktop.zoom)]
  }
}

function same(a: Size | Point, b: Size | Point): boolean {
  return a[0] === b[0] && a[1] === b[1]
}

/** Both widths are rounded, so their ratio wavers as a window is resized. Desktops scale in steps of 5% or more. */
function scaleOf(pixels: number, units: number, known: number = 1): number {
  return Math.abs(units * known - pixels) <= 1 ? known : Math.round((pixels / units) * 20) / 20
}
