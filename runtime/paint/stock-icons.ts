import { inspect } from 'node:util'
import type { Image } from 'skia-canvas'
import { brief } from '../errors/printable'
import { didYouMean } from '../errors/suggest'
import { TeeterError } from '../errors/teeter-error'
import type { Size } from '../geometry'
import { lazy } from '../lazy'
import { markScalable } from './context/scalable'
import { Icon } from './icon'
import type { IconName } from './icon-names'
import type { Picture } from './image-source'
import { Cache } from './memo'
import { createCanvas, type Graphics, skia } from './skia'

/** An SVG element of an icon. Lucide's are stroked, on a square of 24. */
type Element = readonly [tag: string, attributes: Readonly<Record<string, string>>]

const [DRAWN_SIDE, STROKE_WIDTH] = [24, 2]
const SIZE: Size = [16, 16]
/** A larger picture is drawn with this many pixels a side, and enlarged. */
const MAX_SIDE = 2048

/** Lucide's icons, by their names with a small first letter. */
export const stockShapes = lazy((): ReadonlyMap<string, readonly Element[]> => {
  const all: Record<string, Element[]> = require('lucide').icons
  return new Map(Object.entries(all).map(([name, elements]) => [name[0]!.toLowerCase() + name.slice(1), elements]))
})

function drawElement(g: Graphics, [tag, attributes]: Element): void {
  const { d, points, r, rx = r, ry = rx, fill } = attributes
  const at = (name: string): number => Number(attributes[name] ?? 0)
  const path = new (skia().Path2D)(points ? `M${points}${tag === 'polygon' ? 'z' : ''}` : (d ?? ''))
  if (tag === 'circle' || tag === 'ellipse') path.ellipse(at('cx'), at('cy'), Number(rx), Number(ry), 0, 0, 2 * Math.PI)
  if (tag === 'rect') path.roundRect(at('x'), at('y'), at('width'), at('height'), Number(rx ?? ry ?? 0))
  if (tag === 'line') {
    path.moveTo(at('x1'), at('y1'))
    path.lineTo(at('x2'), at('y2'))
  }
  if (fill === 'currentColor') g.fill(path)
  g.stroke(path)
}

const drawn = new Cache<Image>(4 * 2 ** 20, ({ width, height }) => 2000 + 4 * width * height)

/** One of Lucide's icons in one colour. Skia draws its paths afresh for each size. */
class StockPicture implements Picture {
  readonly size = SIZE
  readonly takesTextColor = true

  constructor(
    private readonly name: string,
    private readonly color: string = 'black',
  ) {}

  get image(): Image {
    const image = this.imageAt(...SIZE)
    markScalable(image, (width, height) => this.imageAt(width, height))
    return image
  }

  tinted(color: string): Picture {
    return new StockPicture(this.name, color)
  }

  imageAt(...wanted: [width: number, height: number]): Image {
    const [width, height] = wanted.map((side) => Math.min(MAX_SIDE, Math.round(Math.abs(side)) || 1)) as typeof wanted
    return drawn.get(`${this.name} ${this.color} ${width} ${height}`, () => {
      const canvas = createCanvas(width, height)
      const g = canvas.getContext('2d')
      g.scale(width / DRAWN_SIDE, height / DRAWN_SIDE)
      Object.assign(g, {
        fillStyle: this.color,
        strokeStyle: this.color,
        lineWidth: STROKE_WIDTH,
        lineCap: 'round',
        lineJoin: 'round',
      })
      for (const element of stockShapes().get(this.name)!) drawElement(g, element)
      return new (skia().Image)(canvas.toBufferSync('png'))
    })
  }
}

/** What JavaScript and Node ask of any object, to print it or to await it. */
const PROBES = ['then', 'toJSON', 'href', '__esModule']

const made = new Map<string, Icon>()

function stockIcon(name: string): Icon {
  if (!stockShapes().has(name)) {
    throw new TeeterError(`There is no icon ${brief(name)}.${didYouMean(name, stockShapes().keys())}`)
  }
  if (!made.has(name))
    made.set(name, Object.assign(new Icon(new StockPicture(name), SIZE, undefined), { code: `icons.${name}` }))
  return made.get(name)!
}

const isName = (key: string | symbol): key is string => typeof key === 'string' && stockShapes().has(key)
const summary = {
  [inspect.custom]: (): string => `[${stockShapes().size} icons, such as icons.save and icons.folderOpen]`,
}

/** Lucide's icons, such as `icons.save` and `icons.folderOpen`. Each is 16 by 16, and has the colour of the text beside it. */
export const icons = new Proxy(Object.create(summary), {
  get: (target, key) =>
    typeof key === 'symbol' || key in target || PROBES.includes(key) ? target[key] : stockIcon(key),
  has: (_, key) => isName(key),
  ownKeys: () => [...stockShapes().keys()],
  getOwnPropertyDescriptor: (_, key) =>
    isName(key) ? { value: stockIcon(key), enumerable: true, configurable: true } : undefined,
  set(_, key) {
    throw new TeeterError(`icons.${String(key)} cannot be set. Keep an icon of your own in a variable.`)
  },
}) as { readonly [Name in IconName]: Icon }
