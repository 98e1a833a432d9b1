/**
 * The part of @kmamal/sdl's native addon that Teeter calls. The package's own JavaScript is left out: it polls without
 * pause, stops for good when a listener throws, and refuses settings that SDL accepts. These functions are not the
 * package's public API, which is why its version is pinned.
 */
export interface Binding {
  global_initialize(): { drivers: { video: { current: string | null } } }
  events_poll(receive: (event: SdlEvent) => void): void
  video_getDisplays(): Array<{ format: string; usable: { width: number; height: number } }>
  window_create(
    title: string,
    display: number,
    x: number | null,
    y: number | null,
    width: number,
    height: number,
    visible: boolean,
    fullScreen: boolean,
    resizable: boolean,
    borderless: boolean,
    alwaysOnTop: boolean,
    accelerated: boolean,
    vsync: boolean,
    openGl: boolean,
    webGpu: boolean,
    skipTaskbar: boolean,
    popupMenu: boolean,
    tooltip: boolean,
    utility: boolean,
  ): { id: number; x: number; y: number; pixelWidth: number; native: { handle: Buffer | null } }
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
  window_focus(id: number): void
  window_restore(id: number): void
  window_destroy(id: number): void
  mouse_getPosition(): { x: number; y: number }
  mouse_setCursor(cursor: number): void
  mouse_resetCursor(): void
  clipboard_getText(): string
  clipboard_setText(text: string): void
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
