import { Dynamic } from '../../errors/interrupts'
import { NoWindowError } from '../../errors/teeter-error'
import type { Size } from '../../geometry'
import type { Cursor, EventSink, Host, WindowSettings } from '../host'
import type { Binding, SdlEvent } from './binding'
import type { Desktop } from './desktop'
import type { Native, NativeX11 } from './native/native'
import { Pump } from './pump'
import { SdlWindow } from './sdl-window'

/** Members of SDL_SystemCursor. */
const SYSTEM_CURSORS: Record<Exclude<Cursor, 'default'>, number> = {
  text: 1,
  wait: 2,
  crosshair: 3,
  nwResize: 5,
  seResize: 5,
  neResize: 6,
  swResize: 6,
  eResize: 7,
  wResize: 7,
  nResize: 8,
  sResize: 8,
  move: 9,
  notAllowed: 10,
  hand: 11,
}

/** SDL 2 has no plain frame buffer on these. Elsewhere software presenting starts sooner and takes far less memory. */
const DRIVERS_NEEDING_GPU = ['cocoa', 'wayland']
/** These drivers block the thread while a window's edge is dragged, and call back from inside the poll. */
const DRIVERS_WITH_MODAL_RESIZE = ['cocoa', 'windows']
const DRIVERS_WITH_PRIMARY = ['x11', 'wayland']
/** Each failure uses up an event, so this many in a row means that the addon cannot poll at all. */
const MOST_FAILED_POLLS = 100

export interface Display {
  /** SDL's name for its video driver. */
  readonly driver: string
  /** The sockets that SDL opened. The display's is among them. */
  readonly sockets: readonly number[]
  readonly zoom: number
  readonly native?: Native | undefined
  readonly platform?: NodeJS.Platform
}

export class SdlHost implements Host, Desktop {
  readonly name = 'sdl'
  readonly platform: NodeJS.Platform
  readonly zoom: number
  readonly accelerated: boolean
  readonly driver: string
  readonly readPrimary?: () => string
  readonly writePrimary?: (text: string) => void
  private windows: SdlWindow[] = []
  private readonly pump: Pump
  private readonly discarded: number[] = []
  private focused: SdlWindow | undefined
  private hovered: SdlWindow | undefined
  private cursor: Cursor = 'default'
  /** A poll has thrown or been interrupted, and none has ended since. */
  private pollBroken = false
  private readonly polling = new Dynamic(false, () => {
    this.pollBroken = true
  })
  private readonly delivering = new Dynamic(false)
  private received = false

  constructor(
    private readonly binding: Binding,
    private readonly display: Display,
  ) {
    this.platform = display.platform ?? process.platform
    this.driver = display.driver
    this.zoom = display.zoom
    this.accelerated = DRIVERS_NEEDING_GPU.includes(display.driver)
    this.pump = new Pump(() => this.poll(), display.sockets)
    if (display.native && DRIVERS_WITH_PRIMARY.includes(display.driver)) {
      this.readPrimary = () => this.native!.readPrimary().replaceAll('\r\n', '\n')
      this.writePrimary = (text) => this.native!.writePrimary(text)
    }
  }

  get sdl(): Binding {
    this.beforeCall()
    return this.binding
  }

  get native(): Native | undefined {
    this.beforeCall()
    return this.display.native
  }

  get x11(): NativeX11 | undefined {
    return this.driver === 'x11' ? this.native?.x11() : undefined
  }

  get screenSize(): Size {
    const { width, height } = this.sdl.video_getDisplays()[0]?.usable ?? { width: 1920, height: 1080 }
    return [Math.floor(width / this.zoom), Math.floor(height / this.zoom)]
  }

  openWindow(settings: WindowSettings, sink: EventSink): SdlWindow {
    try {
      const window = new SdlWindow(this, settings, sink)
      this.windows = [...this.windows, window]
      this.pump.start()
      return window
    } catch (cause) {
      throw new NoWindowError(`The window did not open: ${(cause as Error).message}`, { cause })
    }
  }

  readClipboard(): string {
    try {
      return this.sdl.clipboard_getText().replaceAll('\r\n', '\n')
    } catch {
      // The addon throws when the clipboard's owner goes away or does not answer.
      return ''
    }
  }

  writeClipboard(text: string): void {
    this.sdl.clipboard_setText(text)
  }

  /** Fetches what has happened and hands it to the windows. Returns whether there was anything. */
  poll(): boolean {
    this.received = false
    this.fetchEvents()
    for (const id of this.discarded.splice(0)) this.discard(id)
    for (const window of this.windows) this.deliver(window)
    return this.received
  }

  /** SDL has one cursor for all windows. */
  cursorChanged(window: SdlWindow): void {
    const { cursor } = window
    if (cursor === this.cursor || (this.hovered && this.hovered !== window)) return
    this.cursor = cursor
    try {
      if (cursor === 'default') this.sdl.mouse_resetCursor()
      else this.sdl.mouse_setCursor(SYSTEM_CURSORS[cursor])
    } catch {
      // A cursor that the desktop's theme lacks is no reason to fail.
    }
  }

  /** SDL has one caret too. */
  caretMoved(window: SdlWindow): void {
    if (window.caretArea && (!this.focused || this.focused === window)) this.native?.setCaretArea(window.caretArea)
  }

  ownerChanged(window: SdlWindow): void {
    for (const other of this.windows) if (other.owner === window) other.tieToOwner()
  }

  closed(window: SdlWindow): void {
    this.ownerChanged(window)
    this.windows = this.windows.filter((other) => other !== window)
    if (this.hovered === window) this.hovered = undefined
    if (this.focused === window) {
      this.focused = undefined
      this.windows.at(-1)?.offerKeyboard()
    }
    if (this.windows.length === 0) this.pump.stop()
  }

  discard(id: number): void {
    // Inside a poll, SDL may be in the middle of handling that very window.
    if (this.polling.value) this.discarded.push(id)
    else this.sdl.window_destroy(id)
  }

  private fetchEvents(): void {
    const { binding, receive } = this
    const { native } = this.display
    try {
      this.polling.with(true, () => (native ? native.poll(binding, receive) : binding.events_poll(receive)))
      this.pollBroken = false
    } catch {
      // The addon throws for a game controller or monitor that has just gone. The rest of the queue is still there.
      this.pollBroken = true
      this.pump.nudge()
    }
  }

  /**
   * After a broken poll the addon still points at that poll's callback, which is gone, and would call it as soon as a
   * window moved or was resized. A poll that ends clears it. Its events wait for the next turn.
   */
  private beforeCall(): void {
    this.pump.nudge()
    for (let tries = 0; this.pollBroken && !this.polling.value && tries < MOST_FAILED_POLLS; tries++) {
      this.delivering.with(true, () => this.fetchEvents())
    }
  }

  private readonly receive = (event: SdlEvent): void => {
    this.received = true
    // Cmd-Q, or Quit in the Dock.
    if (event.type === 'quit') for (const window of this.windows) window.receive({ type: 'close' })
    const window = this.windows.find(({ id }) => id === event.windowId)
    if (window) this.handOver(window, event)
    else this.receiveForPopup(event)
  }

  private receiveForPopup(event: SdlEvent): void {
    const window = this.windows.find(({ popups }) => popups?.open.has(event.windowId!))
    const adopted = window?.popups?.adopt(event)
    if (window && adopted) this.handOver(window, adopted)
  }

  private handOver(window: SdlWindow, event: SdlEvent): void {
    window.receive(event)
    this.follow(window, event)
    if (event.type === 'resize' && DRIVERS_WITH_MODAL_RESIZE.includes(this.driver)) this.deliver(window)
  }

  private follow(window: SdlWindow, { type }: SdlEvent): void {
    if (type === 'focus') {
      this.focused = window
      this.caretMoved(window)
    } else if (type === 'blur' && this.focused === window) this.focused = undefined
    else if (type === 'mouseButtonDown' && this.focused !== window) window.offerKeyboard()
    else if (type === 'hover') {
      this.hovered = window
      this.cursorChanged(window)
    }
  }

  private deliver(window: SdlWindow): void {
    if (!this.delivering.value) this.delivering.with(true, () => window.deliver())
  }
}
