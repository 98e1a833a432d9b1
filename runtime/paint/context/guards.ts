import type { Canvas, CanvasRenderingContext2D, Image } from 'skia-canvas'
import { TeeterError } from '../../errors/teeter-error'
import { LIMITS } from '../../limits'
import { unwrapped } from './drawable'
import { sharpened, sharpPattern } from './scalable'

// The calls of a 2D context with which Skia can abort or hang the process. All other calls go straight to Skia.

type Context = CanvasRenderingContext2D
/** Gets a call's arguments, and a way to make the call. */
type Guard = (g: Context, args: unknown[], call: (args: unknown[]) => unknown) => unknown

const MAX_SIDE = 65_535
const MIN_TEXTURE_SPACING = 0.5
/** Shaping takes time by the square of the marks on one letter. Unicode's stream-safe text has at most 30. */
const EXCESS_MARKS = /(\p{M}{30})\p{M}+/gu

export function requireFewPixels(name: string, ...size: [width: number, height: number]): void {
  const [width, height] = size.map((side) => Math.abs(side) || 1) as typeof size
  if (width * height <= LIMITS.imagePixels && Math.max(width, height) <= MAX_SIDE) return
  throw new TeeterError(
    `${name}: ${width} by ${height} pixels is too large; the limit is 67 million, and ${MAX_SIDE} a side.`,
  )
}

const text: Guard = (_, args, call) => {
  if (typeof args[0] === 'string' && args[0].length > 200) args[0] = args[0].replace(EXCESS_MARKS, '$1')
  return call(args)
}

const GUARDS: Partial<Record<keyof Context, Guard>> = {
  fillText: text,
  strokeText: text,
  measureText: text,
  outlineText: text,
  drawImage: (g, args, call) =>
    call(
      sharpened(
        g,
        unwrapped(args, () => g.fillStyle),
      ),
    ),
  createPattern: (g, [given, ...rest], call) => {
    const [image] = unwrapped([given], () => g.fillStyle) as [Image]
    return sharpPattern(g, image, (sharp) => call([sharp, ...rest]) as ReturnType<Context['createPattern']> & object)
  },
  createTexture(_, args, call) {
    // Skia draws the tile once for every step of the grid that it could reach from.
    const spacing = Math.min(...[args[0]].flat().map(Number))
    const line = Number((args[1] as { line?: number } | undefined)?.line ?? 1)
    if (spacing < Math.max(MIN_TEXTURE_SPACING, line / 100)) {
      throw new TeeterError(
        `createTexture: the spacing must be at least ${MIN_TEXTURE_SPACING}, and a hundredth of the line's width.`,
      )
    }
    return call(args)
  },
  createImageData(_, args, call) {
    requireFewPixels('createImageData', Number(args[0]), Number(args[1]))
    return call(args)
  },
  getImageData(_, args, call) {
    const density = Number((args[4] as { density?: number } | undefined)?.density ?? 1)
    requireFewPixels('getImageData', Number(args[2]) * density, Number(args[3]) * density)
    return call(args)
  },
}

const guardedPrototypes = new WeakMap<object, object>()

function guardedPrototype(original: Record<string, (...args: unknown[]) => unknown>): object {
  const prototype = Object.create(original)
  for (const [name, guard] of Object.entries(GUARDS)) {
    const method = original[name]!
    function guarded(this: Context, ...given: unknown[]): unknown {
      return guard(this, given, (args) => method.apply(this, args))
    }
    Object.defineProperty(prototype, name, { value: guarded, writable: true, configurable: true })
  }
  guardedPrototypes.set(original, prototype)
  return prototype
}

export function addGuards(g: Context): void {
  const original = Object.getPrototypeOf(g)
  Object.setPrototypeOf(g, guardedPrototypes.get(original) ?? guardedPrototype(original))
}

function refuseDisposal(): never {
  throw new TeeterError('The canvas of a paint function or a bitmap is only lent, and cannot be disposed of.')
}

function newGuardedPage(this: Canvas, ...args: unknown[]): Context {
  const g: Context = Object.getPrototypeOf(this).newPage.apply(this, args)
  addGuards(g)
  return g
}

/** Prepares a canvas for user code, which may not dispose of it before it is shown. */
export function lend(canvas: Canvas): void {
  canvas.dispose = refuseDisposal
  canvas.newPage = newGuardedPage
}
