import type { Point, Rect, Size } from '../geometry'

export type MouseButton = 'left' | 'middle' | 'right'

export interface Modifiers {
  readonly shift: boolean
  readonly ctrl: boolean
  readonly alt: boolean
  /** Command on macOS, the Windows key elsewhere. */
  readonly meta: boolean
}

export const NO_MODIFIERS: Modifiers = { shift: false, ctrl: false, alt: false, meta: false }

export const CURSORS = [
  'default',
  'text',
  'hand',
  'wait',
  'crosshair',
  'move',
  'notAllowed',
  'nResize',
  'sResize',
  'eResize',
  'wResize',
  'neResize',
  'nwResize',
  'seResize',
  'swResize',
] as const
export type Cursor = (typeof CURSORS)[number]

interface PointerFields {
  /** In the window's logical pixels. */
  readonly x: number
  readonly y: number
  readonly modifiers: Modifiers
}

/** Text that an input method is still working on. */
export interface Composition {
  readonly text: string
  /** An index into `text`. */
  readonly caret: number
}

export type HostEvent =
  | (PointerFields & { readonly type: 'pointerMove' })
  | (PointerFields & { readonly type: 'pointerDown'; readonly button: MouseButton; readonly clickCount: number })
  | (PointerFields & { readonly type: 'pointerUp'; readonly button: MouseButton })
  /** In wheel steps, or fractions of one. Positive scrolls towards the right and the bottom. */
  | (PointerFields & { readonly type: 'wheel'; readonly dx: number; readonly dy: number })
  /** `key` is an unshifted lower-case character, or one of `KEY_NAMES`. */
  | {
      readonly type: 'keyDown' | 'keyUp'
      readonly key: string
      readonly repeat: boolean
      readonly modifiers: Modifiers
    }
  | { readonly type: 'text'; readonly text: string }
  /** Empty text ends the composition. */
  | (Composition & { readonly type: 'composition' })
  | { readonly type: 'resize'; readonly size: Size; readonly scale: number }
  | { readonly type: 'move'; readonly position: Point }
  /** Something dragged in from the desktop. */
  | (PointerFields & { readonly type: 'drop'; readonly files: readonly string[]; readonly text: string | null })
  /** The user asked to close; the window stays until destroyed. `byKey`: the desktop took the last key for that. */
  | { readonly type: 'close'; readonly byKey?: true }
  /** `expose`: the system lost the pixels. */
  | { readonly type: 'pointerLeave' | 'focus' | 'blur' | 'expose' | 'minimize' | 'restore' }

export const KEY_NAMES: readonly string[] = [
  ...['enter', 'tab', 'space', 'escape', 'backspace', 'delete', 'insert', 'home', 'end', 'pageUp', 'pageDown'],
  ...['left', 'right', 'up', 'down', 'shift', 'ctrl', 'alt', 'meta', 'altGr', 'capsLock', 'contextMenu'],
  ...Array.from({ length: 24 }, (_, i) => `f${i + 1}`),
]

/** Pixels of four bytes, row after row with no padding. */
export interface Bitmap {
  readonly width: number
  readonly height: number
  readonly data: Buffer
}

/** Whether `count` pixels of a bitmap are all equal. It compares the run with itself shifted by one pixel. */
export function isOneColour(data: Buffer, first: number, count: number): boolean {
  const end = 4 * (first + count)
  return data.compare(data, 4 * first + 4, end, 4 * first, end - 4) === 0
}

export interface WindowSettings {
  readonly title: string
  readonly size: Size
  /** `null` leaves the place to the system. */
  readonly position: Point | null
  readonly resizable: boolean
  readonly undecorated: boolean
  readonly fullScreen: boolean
  readonly alwaysOnTop: boolean
  /** In RGBA order. */
  readonly icon: Bitmap | null
  /** How far the user can resize it. */
  readonly minimumSize?: Size | null
  readonly maximumSize?: Size | null
  /** The window that it stays above, as a dialog does. */
  readonly owner?: HostWindow | null
}

export type PopupType = 'menu' | 'tip'

/** A bare window above all others. It never takes the keyboard, and its pointer events go to the window it is from. */
export interface HostPopup {
  place(area: Rect): void
  /** It appears with its first frame. */
  present(frame: Bitmap, changed: readonly Rect[]): void
  destroy(): void
}

/** Makes a window's popups. Areas are in device pixels, from that window's corner. */
export interface HostPopups {
  /** The part of the window's screen that they may cover. */
  screen(): Rect | undefined
  create(area: Rect, type: PopupType): HostPopup
}

export interface HostWindow {
  /** Of the inside, in logical pixels. */
  readonly size: Size
  /** Device pixels to a logical one. */
  readonly scale: number
  readonly position: Point
  /** Missing where nothing can be shown outside a window. */
  readonly popups?: HostPopups | undefined
  /** Takes effect in `size` and `position` at once, and sends no event unless the system decides otherwise. */
  update(changes: Partial<WindowSettings>): void
  /**
   * Shows a whole frame, in BGRA order as screens have it. `changed` lists, in device pixels, what differs from the
   * last one. The host may go on reading the frame until it is given another.
   */
  present(frame: Bitmap, changed: readonly Rect[]): void
  setCursor(cursor: Cursor): void
  /** Where an input method is to show its candidates, in logical pixels. */
  setCaretArea(area: Rect): void
  /** Has the input method forget what it is composing. */
  cancelComposition(): void
  /** Brings the window to the front and asks for the keyboard. */
  raise(): void
  destroy(): void
}

/**
 * Takes a window's events, in order, and never throws. A host hands over all that arrived together,
 * so that they cost one frame.
 */
export type EventSink = (events: readonly HostEvent[]) => void

/** All that Teeter asks of a desktop. An open window keeps the process alive, unless the host is headless. */
export interface Host {
  readonly name: 'sdl' | 'headless'
  readonly screenSize: Size
  openWindow(settings: WindowSettings, sink: EventSink): HostWindow
  readClipboard(): string
  writeClipboard(text: string): void
  /** The text last selected in any program, which a middle click pastes. Only X11 and Wayland have it. */
  readPrimary?(): string
  writePrimary?(text: string): void
}
