import type { Rect } from '../../geometry'
import type { Bitmap } from '../host'

/**
 * A frame in the screen's byte order. The addon presents whole frames only, and SDL would convert every pixel of each;
 * converting just the changed ones here leaves it a plain copy.
 */
export class ScreenPixels {
  width = 0
  height = 0
  data: Buffer = Buffer.alloc(0)
  private words: Int32Array = new Int32Array(0)

  update(frame: Bitmap, changed: readonly Rect[]): void {
    if (frame.width !== this.width || frame.height !== this.height) this.resize(frame.width, frame.height)
    const aligned = frame.data.byteOffset % 4 === 0 ? frame.data : new Uint8Array(frame.data)
    const source = new Int32Array(aligned.buffer, aligned.byteOffset, frame.width * frame.height)
    for (const { x, y, width, height } of changed) {
      for (let row = y; row < y + height; row++) {
        const start = row * frame.width + x
        swapRedAndBlue(source, this.words, start, start + width)
      }
    }
  }

  private resize(width: number, height: number): void {
    this.width = width
    this.height = height
    // Room to spare keeps a drag of the window's edge from allocating at every step.
    const needed = width * height
    if (needed > this.words.length || needed < this.words.length / 4)
      this.words = new Int32Array(Math.ceil(needed * 1.25))
    this.data = Buffer.from(this.words.buffer, 0, needed * 4)
  }
}

function swapRedAndBlue(from: Int32Array, to: Int32Array, start: number, end: number): void {
  for (let i = start; i < end; i++) {
    const pixel = from[i]!
    to[i] = (pixel & 0xff00ff00) | ((pixel & 0xff) << 16) | ((pixel >> 16) & 0xff)
  }
}
