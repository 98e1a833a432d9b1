import type { Binding } from './binding'
import type { Native, NativeX11 } from './native/native'
import type { SdlWindow } from './sdl-window'

/** What a window needs of its host. */
export interface Desktop {
  /** For calls that reach the display. So are `native` and `x11`. */
  readonly sdl: Binding
  /** Missing without koffi. */
  readonly native: Native | undefined
  readonly x11: NativeX11 | undefined
  /** SDL's name for its video driver. */
  readonly driver: string
  readonly platform: NodeJS.Platform
  /** SDL's units to a logical pixel. */
  readonly zoom: number
  readonly accelerated: boolean
  cursorChanged(window: SdlWindow): void
  caretMoved(window: SdlWindow): void
  /** It has a new SDL window, or none, which those that it owns must follow. */
  ownerChanged(window: SdlWindow): void
  closed(window: SdlWindow): void
  /** Destroys an SDL window as soon as that is safe. */
  discard(id: number): void
}
