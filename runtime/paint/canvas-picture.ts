import type { Image, ImageData } from 'skia-canvas'
import type { Size } from '../geometry'
import { lazy } from '../lazy'
import { lend } from './context/guards'
import type { Picture } from './image-source'
import { createCanvas, type Graphics, skia } from './skia'

/** The calls of a 2D context that change its pixels, and the one that reads them. */
const DRAWING_CALLS = [
  ...['fill', 'stroke', 'fillRect', 'strokeRect', 'clearRect', 'fillText', 'strokeText'],
  ...['drawImage', 'drawCanvas', 'putImageData', 'reset'],
]
/** Skia keeps every call, with its images, until they are turned into pixels. */
const MOST_KEPT_CALLS = 5000

export interface CanvasHooks {
  read(): void
  changed(): void
}

/** Pixels that a 2D context draws on. Its fields are private so that `state()` takes two of one size for the same. */
export class CanvasPicture {
  readonly #hooks: CanvasHooks
  #context: Graphics | undefined
  #still: (Picture & { readonly data: ImageData }) | undefined
  #calls = 0
  /** The array that `pixels` gives, and while it is up to date, what it held when it was last looked at. */
  #pixels: Uint8ClampedArray | undefined
  #pixelsBefore: Buffer | undefined

  constructor(
    readonly size: Size,
    hooks: CanvasHooks,
  ) {
    this.#hooks = hooks
  }

  /** Made on first use, since a script makes a bitmap for `state()` on every save and then drops it. */
  get context(): Graphics {
    if (this.#context) return this.#context
    const canvas = createCanvas(...this.size)
    const g: Graphics = canvas.getContext('2d')
    lend(canvas)
    for (const name of DRAWING_CALLS) this.#precede(g, name, () => this.#willDraw())
    this.#precede(g, 'getImageData', () => this.takePixels())
    this.#context = g
    return g
  }

  get pixels(): Uint8ClampedArray {
    this.#pixels ??= new Uint8ClampedArray(4 * this.size[0] * this.size[1])
    if (!this.#pixelsBefore) {
      this.#pixels.set(this.#flatten().data.data)
      this.#pixelsBefore = Buffer.from(this.#pixels)
    }
    return this.#pixels
  }

  /** Draws what was written in `pixels`, if anything was. */
  takePixels(): void {
    if (!this.#pixelsBefore || this.#pixelsBefore.equals(new Uint8Array(this.#pixels!.buffer))) return
    this.#pixelsBefore.set(this.#pixels!)
    this.#replaceWith(new (skia().ImageData)(this.#pixels!.slice(), ...this.size))
    this.#hooks.changed()
  }

  /** How it looks now. It is the same object until something is drawn. */
  current(): Picture {
    this.takePixels()
    this.#hooks.read()
    return this.#flatten()
  }

  #precede(g: Graphics, name: string, before: () => void): void {
    const method = Reflect.get(g, name) as (...args: unknown[]) => unknown
    const value = (...args: unknown[]): unknown => {
      before()
      const result = method.apply(g, args)
      // Drawing a bitmap on itself has read it in the middle of the call.
      if (name !== 'getImageData') this.#still = undefined
      return result
    }
    Object.defineProperty(g, name, { value, writable: true, configurable: true })
  }

  #willDraw(): void {
    this.takePixels()
    this.#pixelsBefore = undefined
    if (++this.#calls > MOST_KEPT_CALLS) this.#flatten()
    this.#hooks.changed()
  }

  #flatten(): Picture & { readonly data: ImageData } {
    const g = this.context
    return this.#still ?? this.#replaceWith(Object.getPrototypeOf(g).getImageData.call(g, 0, 0, ...this.size))
  }

  /** Clearing the whole canvas makes Skia forget the calls so far. The context keeps its state and its path. */
  #replaceWith(data: ImageData): Picture & { readonly data: ImageData } {
    const g = this.context
    const { clearRect, putImageData }: Graphics = Object.getPrototypeOf(g)
    g.save()
    g.resetTransform()
    clearRect.call(g, 0, 0, ...this.size)
    g.restore()
    Reflect.apply(putImageData, g, [data, 0, 0])
    const encoded = lazy((): Image => new (skia().Image)(pngOf(data)))
    this.#calls = 0
    this.#still = {
      data,
      size: this.size,
      get image() {
        return encoded()
      },
      imageAt: () => data,
    }
    return this.#still
  }
}

function pngOf(data: ImageData): Buffer {
  const canvas = createCanvas(data.width, data.height)
  canvas.getContext('2d').putImageData(data, 0, 0)
  return canvas.toBufferSync('png')
}
