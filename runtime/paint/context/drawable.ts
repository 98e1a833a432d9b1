import type { Canvas, Image, ImageData } from 'skia-canvas'
import type { Size } from '../../geometry'

/** What Skia itself can draw. */
export type SkiaImage = Image | ImageData | Canvas

/** A picture of Teeter's that a 2D context takes in place of an image. */
export abstract class Drawable {
  /** What it is drawn at, unless the call gives a size. */
  abstract readonly size: Size
  /** @internal What to hand to Skia. `color` is what the context fills with. */
  abstract imageIn(color: unknown): SkiaImage
}

/** The arguments of `drawImage`, with a `Drawable` exchanged for its image, whose own size may be another. */
export function unwrapped(args: unknown[], color: () => unknown): unknown[] {
  const [given, ...numbers] = args
  if (!(given instanceof Drawable)) return args
  const image = given.imageIn(color())
  if (numbers.length === 2) return [image, ...numbers, ...given.size]
  if (numbers.length !== 8) return [image, ...numbers]
  const factors = [image.width / given.size[0], image.height / given.size[1]]
  return [image, ...numbers.map((value, i) => (i < 4 ? Number(value) * factors[i % 2]! : value))]
}
