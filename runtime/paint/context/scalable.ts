import type { CanvasPattern, CanvasRenderingContext2D, Image } from 'skia-canvas'

type Resize = (width: number, height: number) => Image

const resizers = new WeakMap<object, Resize>()
const densities = new WeakMap<object, number>()

/** Says that `image` is a bitmap of an SVG, which `resize` gives at other sizes. */
export function markScalable(image: Image, resize: Resize): void {
  resizers.set(image, resize)
}

/** Says how many device pixels a unit of the context's canvas will be shown on. */
export function setDensity(g: CanvasRenderingContext2D, density: number): void {
  densities.set(g, density)
}

/** The arguments of `drawImage`, with a bitmap of an SVG exchanged for one as fine as the pixels that it will cover. */
export function sharpened(g: CanvasRenderingContext2D, args: unknown[]): unknown[] {
  const image = args[0] as Image
  const resize = resizers.get(image)
  if (!resize || ![3, 5, 9].includes(args.length)) return args
  const numbers = args.slice(1).map(Number)
  const whole = [0, 0, image.width, image.height]
  const source = numbers.length === 8 ? numbers.slice(0, 4) : whole
  const target = numbers.length === 2 ? [...numbers, image.width, image.height] : numbers.slice(-4)
  const { a, b, c, d } = g.getTransform()
  const density = densities.get(g) ?? 1
  const width = (image.width * Math.hypot(a, b) * density * target[2]!) / source[2]!
  const height = (image.height * Math.hypot(c, d) * density * target[3]!) / source[3]!
  if (!Number.isFinite(width * height)) return args
  const sharp = resize(width, height)
  const factors = [sharp.width / image.width, sharp.height / image.height]
  return [sharp, ...source.map((value, i) => value * factors[i % 2]!), ...target]
}

/** A pattern of `image`, if it is a bitmap of an SVG, as fine as the context's pixels are now. */
export function sharpPattern(
  g: CanvasRenderingContext2D,
  image: Image,
  create: (image: Image) => CanvasPattern,
): CanvasPattern {
  const [sharp] = sharpened(g, [image, 0, 0]) as [Image]
  const pattern = create(sharp)
  if (sharp === image) return pattern
  const [x, y] = [image.width / sharp.width, image.height / sharp.height]
  const setTransform = pattern.setTransform.bind(pattern)
  const { DOMMatrix } = require('skia-canvas') as typeof import('skia-canvas')
  pattern.setTransform = (...args: unknown[]) => {
    const matrix = Reflect.construct(DOMMatrix, args.length > 1 ? [args] : args) as InstanceType<typeof DOMMatrix>
    setTransform(matrix.scale(x, y))
  }
  pattern.setTransform(1, 0, 0, 1, 0, 0)
  return pattern
}
