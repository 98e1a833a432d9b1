import type { ImageData as SkiaImageData, Path2D as SkiaPath2D } from 'skia-canvas'
import { skia } from '../skia'
import { requireFewPixels } from './guards'

/** Stands for a class of Skia's, which is loaded when the first instance is made. */
function deferred<Class>(name: 'Path2D' | 'ImageData', check?: (args: unknown[]) => void): Class {
  const real = (): (new (...args: never[]) => object) => skia()[name]
  const standIn = class {
    constructor(...args: unknown[]) {
      check?.(args)
      const isSubclass = new.target !== standIn
      if (isSubclass) Object.setPrototypeOf(standIn.prototype, real().prototype)
      // biome-ignore lint/correctness/noConstructorReturn: the instance has to be Skia's own
      return Reflect.construct(real(), args, isSubclass ? new.target : real())
    }

    static [Symbol.hasInstance](value: unknown): boolean {
      // biome-ignore lint/complexity/noThisInStatic: it may be a subclass
      return Object.prototype.isPrototypeOf.call(this === standIn ? real().prototype : this.prototype, value as object)
    }
  }
  return Object.defineProperty(standIn, 'name', { value: name }) as Class
}

export type Path2D = SkiaPath2D
/** The standard class of paths, for `g.fill` and `g.stroke`. */
export const Path2D: typeof SkiaPath2D = deferred('Path2D')

export type ImageData = SkiaImageData
/** The standard class of pixels, for `g.putImageData`. */
export const ImageData: typeof SkiaImageData = deferred('ImageData', ([width, height]) => {
  if (typeof width === 'number') requireFewPixels('ImageData', width, Number(height))
})
