import { Dynamic } from '../../errors/interrupts'
import { NoWindowError } from '../../errors/teeter-error'
import type { Size } from '../../geometry'
import type { Cursor, EventSink, Host, WindowSettings } from '../host'
import type { Binding, SdlEvent } from './binding'
import { Pump } from './pump'
import { type Desktop, SdlWindow } from './sdl-window'
import { DirectPresenter } from './x11/direct-presenter'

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

export interface Display {
  /** SDL's name for its video driver. */
  readonly driver: string
  /** The sockets that SDL opened. The display's is among them. */
  readonly sockets: readonly number[]
  readonly zoom: number
  /** An X server's, such as `:0`. */
  readonly name?: string | undefined
  readonly platform?: NodeJS.Platform
}

export class SdlHost implements Host, Desktop {
  readonly name = 'sdl'
  readonly platform: NodeJS.Platform
  readonly zoom: number
  readonly accelerated: boolean
  readonly directPresenter: DirectPresenter | undefined
  private windows: SdlWindow[] = []
  private readonly pump: Pump
  private readonly discarded: number[] = []
  private focused: SdlWindow | undefined
  private hovered: SdlWindow | undefined
  private cursor: Cursor = 'default'
  private readonly polling = new Dynamic(false)
  private readonly delivering = new Dynamic(false)
  private received = false

  constructor(
    private readonly binding: Binding,
    private readonly display: Display,
  ) {
    this.platform = display.platform ?? process.platform
    this.zoom = display.zoom
    this.accelerated = DRIVERS_NEEDING_GPU.includes(display.driver)
    this.pump = new Pump(() => this.poll(), display.sockets)
    const isPlainX11 = display.driver === 'x11' && binding.video_getDisplays()[0]?.format === 'rgb888'
    this.directPresenter = isPlainX11 ? DirectPresenter.to(display.name, () => this.showAllAgain()) : undefined
  }

  get sdl(): Binding {
    this.pump.nudge()
    return this.binding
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
    try {
      this.polling.with(true, () => this.binding.events_poll(this.receive))
    } catch {
      // The addon throws for a game controller or monitor that has just gone. The rest of the queue is still there.
      this.pump.nudge()
    }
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

  closed(window: SdlWindow): void {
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

  private readonly receive = (event: SdlEvent): void => {
    this.received = true
    // Cmd-Q, or Quit in the Dock.
    if (event.type === 'quit') for (const window of this.windows) window.receive({ type: 'close' })
    const window = this.windows.find(({ id }) => id === event.windowId)
    if (!window) return
    window.receive(event)
    this.follow(window, event)
    if (event.type === 'resize' && DRIVERS_WITH_MODAL_RESIZE.includes(this.display.driver)) this.deliver(window)
  }

  private follow(window: SdlWindow, { type }: SdlEvent): void {
    if (type === 'focus') this.focused = window
    else if (type === 'blur' && this.focused === window) this.focused = undefined
    else if (type === 'mouseButtonDown' && this.focused !== window) window.offerKeyboard()
    else if (type === 'hover') {
      this.hovered = window
      this.cursorChanged(window)
    }
  }

  private deliver(window: SdlWindow): void {
    if (!this.delivering.value) this.delivering.with(true, () => window.deliver())
  }

  private showAllAgain(): void {
    for (const window of this.windows) window.presenter.showAll()
  }
}
