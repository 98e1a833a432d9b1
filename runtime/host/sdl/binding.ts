import type { Point, Rect, Size } from '../../geometry'

/**
 * The part of @kmamal/sdl's native addon that Teeter calls. The package's own JavaScript is left out: it polls without
 * pause, stops for good when a listener throws, and refuses settings that SDL accepts. These functions are not the
 * package's public API, which is why its version is pinned.
 */
export interface Binding {
  global_initialize(): { drivers: { video: { current: string | null } } }
  events_poll(receive: (event: SdlEvent) => void): void
  video_getDisplays(): Array<{ usable: Rect }>
  window_create(
    title: string,
    display: number,
    x: number | null,
    y: number | null,
    width: number,
    height: number,
    ...flags: boolean[]
  ): { id: number; x: number; y: number; pixelWidth: number }
  window_setTitle(id: number, title: string): void
  window_setPosition(id: number, x: number, y: number): void
  window_setSize(id: number, width: number, height: number): void
  window_setFullscreen(id: number, on: boolean): void
  window_setResizable(id: number, on: boolean): void
  window_setBorderless(id: number, on: boolean): void
  window_setIcon(id: number, width: number, height: number, stride: number, format: number, pixels: Buffer): void
  window_render(
    id: number,
    width: number,
    height: number,
    stride: number,
    format: number,
    pixels: Buffer,
    scaling: number,
    target: null,
  ): void
  window_show(id: number): void
  window_focus(id: number): void
  window_restore(id: number): void
  window_destroy(id: number): void
  mouse_getPosition(): { x: number; y: number }
  mouse_setCursor(cursor: number): void
  mouse_resetCursor(): void
  clipboard_getText(): string
  clipboard_setText(text: string): void
}

/** In the order that `window_create` takes them. Never set `vsync`: presenting to a covered window could then block. */
const WINDOW_FLAGS = [
  ...(['visible', 'fullScreen', 'resizable', 'borderless', 'alwaysOnTop', 'accelerated', 'vsync'] as const),
  ...(['openGl', 'webGpu', 'skipTaskbar', 'popupMenu', 'tooltip', 'utility'] as const),
] as const

export function createWindow(
  sdl: Binding,
  title: string,
  position: Point | null,
  size: Size,
  flags: { readonly [Flag in (typeof WINDOW_FLAGS)[number]]?: boolean },
): ReturnType<Binding['window_create']> {
  const [x, y] = position ?? [null, null]
  return sdl.window_create(title, 0, x, y, ...size, ...WINDOW_FLAGS.map((flag) => flags[flag] ?? false))
}

export interface SdlKeyEvent {
  type: 'keyDown' | 'keyUp'
  key: string | null
  scancode: number
  repeat?: boolean
  shift: boolean
  ctrl: boolean
  alt: boolean
  super: boolean
  altgr: boolean
  numlock: boolean
}

/** The addon sends others too (joysticks, audio devices, some with no type), which are ignored. */
export type SdlEvent = { windowId?: number } & (
  | SdlKeyEvent
  | { type: 'textInput' | 'dropText'; text: string }
  /** Only through `Native`. `start` and `length` are the part being worked on, and either may be -1. */
  | { type: 'textEditing'; text: string; start: number; length: number }
  | { type: 'mouseMove'; x: number; y: number }
  | { type: 'mouseButtonDown' | 'mouseButtonUp'; x: number; y: number; button: number }
  | { type: 'mouseWheel'; x: number; y: number; dx: number; dy: number }
  | { type: 'resize'; width: number; height: number; pixelWidth: number; pixelHeight: number }
  | { type: 'move'; x: number; y: number }
  | { type: 'dropFile'; file: string }
  | { type: 'dropComplete' | 'hover' | 'leave' | 'focus' | 'blur' | 'expose' | 'close' | 'quit' }
  | { type: 'minimize' | 'maximize' | 'restore' }
)

/** SDL_PIXELFORMAT_RGBA32 on a little-endian machine. */
export const RGBA32 = 0x16762004
/** SDL_PIXELFORMAT_RGB888: 0x00RRGGBB in each 32-bit word, as screens hold it. */
export const XRGB = 0x16161804
export const SCALE_NEAREST = 0
