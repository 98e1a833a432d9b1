import { intersect, isEmpty, type Rect, rect } from '../geometry'
import type { Bitmap } from '../host/host'
import { Painter, snap } from './painter'
import { createCanvas } from './skia'
import { SkiaTarget } from './skia-target'

const BYTES_PER_PIXEL = 4

/** A window's pixels, kept between frames so that only what changed is painted. */
export class FrameBuffer implements Bitmap {
  readonly data: Buffer

  constructor(
    readonly width: number,
    readonly height: number,
    readonly scale: number,
  ) {
    this.data = Buffer.alloc(width * height * BYTES_PER_PIXEL)
  }

  /** Repaints a logical area. Returns the device pixels that it covered. */
  patch(area: Rect, paint: (p: Painter) => void): Rect {
    const tile = intersect(snap(area, this.scale), rect(0, 0, this.width, this.height))
    if (isEmpty(tile)) return tile
    const canvas = createCanvas(tile.width, tile.height)
    try {
      const g = canvas.getContext('2d')
      g.translate(-tile.x, -tile.y)
      paint(new Painter(new SkiaTarget(g), this.scale, area))
      this.copyIn(canvas.toBufferSync('raw'), tile)
    } finally {
      canvas.dispose()
    }
    return tile
  }

  private copyIn(pixels: Buffer, tile: Rect): void {
    const rowBytes = tile.width * BYTES_PER_PIXEL
    for (let row = 0; row < tile.height; row++) {
      const offset = ((tile.y + row) * this.width + tile.x) * BYTES_PER_PIXEL
      pixels.copy(this.data, offset, row * rowBytes, (row + 1) * rowBytes)
    }
  }
}
