import { intersect, isEmpty, type Rect, rect } from '../geometry'
import type { Bitmap } from '../host/host'
import type { Move } from './damage'
import { Painter, snap } from './painter'
import { Pixels } from './raster/pixels'
import { RasterTarget } from './raster/raster-target'

/** A window's pixels in BGRA order, kept between frames so that only what changed is painted. */
export class FrameBuffer implements Bitmap {
  readonly data: Buffer
  private readonly pixels: Pixels

  constructor(
    readonly width: number,
    readonly height: number,
    readonly scale: number,
  ) {
    this.pixels = new Pixels(width, height)
    this.data = this.pixels.bytes
  }

  /** Moves the pixels in a logical area, by a whole number of device pixels. Returns the area in those. */
  move({ area, dy }: Move): Rect {
    const bounds = intersect(snap(area, this.scale), rect(0, 0, this.width, this.height))
    this.pixels.move(bounds, Math.round(dy * this.scale))
    return bounds
  }

  /** Repaints a logical area, which `paint` must cover. Returns it in device pixels. */
  patch(area: Rect, paint: (p: Painter) => void): Rect {
    const bounds = intersect(snap(area, this.scale), rect(0, 0, this.width, this.height))
    if (isEmpty(bounds)) return bounds
    const target = new RasterTarget(this.pixels, bounds)
    paint(new Painter(target, this.scale, area))
    target.flush()
    return bounds
  }
}
