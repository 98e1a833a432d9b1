import type { Rect, Size } from '../../../geometry'
import type { Bitmap } from '../../host'
import type { Binding, SdlEvent } from '../binding'

/** What SDL can do and the addon does not pass on. Windows go by SDL's ids, and all is measured in SDL's units. */
export interface Native {
  /** The addon's poll, with compositions and fractions of a wheel step. */
  poll(binding: Binding, receive: (event: SdlEvent) => void): void
  /** Shows only `areas` of a frame. Returns `false` if the window's pixels are not laid out as the frame's are. */
  present(id: number, frame: Bitmap, areas: readonly Rect[]): boolean
  /** In the window that has the keyboard. */
  setCaretArea(area: Rect): void
  cancelComposition(): void
  setSizeLimits(id: number, least: Size | null, most: Size | null): void
  /** Windows destroys a window along with its owner, unless `null` has set it free. */
  setOwner(id: number, owner: number | null): void
  readPrimary(): string
  writePrimary(text: string): void
  /** Asked for only while SDL's driver is X11. */
  x11(): NativeX11 | undefined
}

export interface NativeX11 {
  /** The `Xft.dpi` that the desktop has set. */
  dotsPerInch(): number | undefined
  /** Gives a window the keyboard, unless there is a window manager to decide that. */
  offerKeyboard(id: number): void
  /** SDL's own call takes the keyboard where there is no window manager, which would close the menu that it shows. */
  showWithoutKeyboard(id: number): void
}
