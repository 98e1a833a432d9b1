import { intersect, isEmpty, type Rect, rect } from '../../geometry'
import type { Bitmap } from '../host'
import { SCALE_NEAREST, XRGB } from './binding'
import type { Desktop } from './desktop'

/** Keeps a window's latest frame, and gets it to the screen: only what has changed, where SDL can do that. */
export class Presenter {
  private frame: Bitmap | undefined
  private id: number | undefined

  constructor(private readonly desktop: Desktop) {}

  get hasFrame(): boolean {
    return this.frame !== undefined
  }

  /** Takes the id of an SDL window. */
  aimAt(id: number | undefined): void {
    this.id = id
    this.showAll()
  }

  present(frame: Bitmap, changed: readonly Rect[]): void {
    const whole = rect(0, 0, frame.width, frame.height)
    const resized = frame.width !== this.frame?.width || frame.height !== this.frame.height
    this.frame = frame
    this.show(resized ? [whole] : changed.map((area) => intersect(area, whole)).filter((area) => !isEmpty(area)))
  }

  showAll(): void {
    if (this.frame) this.show([rect(0, 0, this.frame.width, this.frame.height)])
  }

  private show(areas: readonly Rect[]): void {
    const { id, frame, desktop } = this
    if (id === undefined || !frame || areas.length === 0) return
    if (!desktop.accelerated && desktop.native?.present(id, frame, areas)) return
    const { width, height, data } = frame
    desktop.sdl.window_render(id, width, height, width * 4, XRGB, data, SCALE_NEAREST, null)
  }
}
