import type { Point, Rect, Size } from '../geometry'
import type { Cursor, EventSink, Host, HostEvent, HostWindow, WindowSettings } from './host'

/** Counts windows opened and raised. As on a desktop, only the latest gets the focus. */
let turns = 0

/** A window that is on no screen. It records what a desktop would have been told. */
export class HeadlessWindow implements HostWindow {
  cursor: Cursor = 'default'
  caretArea: Rect | undefined
  compositionsCancelled = 0
  framesPresented = 0
  destroyed = false

  constructor(
    public settings: WindowSettings,
    public scale: number,
    private readonly sink: EventSink,
  ) {
    turns++
  }

  get size(): Size {
    return this.settings.size
  }

  get position(): Point {
    return this.settings.position ?? [0, 0]
  }

  update(changes: Partial<WindowSettings>): void {
    this.settings = { ...this.settings, ...changes }
  }

  present(): void {
    this.framesPresented++
  }

  setCursor(cursor: Cursor): void {
    this.cursor = cursor
  }

  setCaretArea(area: Rect): void {
    this.caretArea = area
  }

  cancelComposition(): void {
    this.compositionsCancelled++
  }

  raise(): void {
    const turn = ++turns
    queueMicrotask(() => this.destroyed || turn !== turns || this.send({ type: 'focus' }))
  }

  destroy(): void {
    this.destroyed = true
  }

  /** Simulates events from the desktop. */
  send(...events: HostEvent[]): void {
    for (const event of events) {
      if (event.type === 'move') this.update({ position: event.position })
      if (event.type !== 'resize') continue
      this.update({ size: event.size })
      this.scale = event.scale
    }
    this.sink(events)
  }
}

export class HeadlessHost implements Host {
  readonly name = 'headless'
  readonly screenSize: Size = [1920, 1080]
  private clipboard = ''
  private primary = ''

  /** `scale` is that of the windows opened from now on. */
  constructor(public scale: number = 1) {}

  openWindow(settings: WindowSettings, sink: EventSink): HeadlessWindow {
    return new HeadlessWindow(settings, this.scale, sink)
  }

  readClipboard(): string {
    return this.clipboard
  }

  writeClipboard(text: string): void {
    this.clipboard = text
  }

  readPrimary(): string {
    return this.primary
  }

  writePrimary(text: string): void {
    this.primary = text
  }
}
