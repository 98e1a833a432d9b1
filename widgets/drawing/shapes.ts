import type { Path2D } from 'skia-canvas'
import { brief, type Graphics, type Point, parseArgument, TeeterError, optionTypes as t } from '../../runtime/kit'
import type { IconInput } from '../../runtime/kit/internal'
import { skia } from '../../runtime/kit/internal'
import { applyStyle, linearGradient, type Passes, radialGradient, type Style, stroke, style } from './style'

type Render = (g: Graphics, how: Passes) => void

/** Something for `draw`. */
export class Shape {
  /** @internal */
  constructor(
    /** @internal */ readonly render: Render,
    /** Whether a point is inside it, for hit testing. Text contains none. */
    readonly contains: (x: number, y: number) => boolean,
  ) {}
}

function requireNumbers(name: string, numbers: readonly unknown[]): void {
  if (!numbers.every(Number.isFinite)) throw new TeeterError(`shapes.${name} takes numbers, not ${brief(numbers)}.`)
}

function ofPath(path: Path2D): Shape {
  const render: Render = (g, { fills, outlines }) => {
    if (fills) g.fill(path)
    if (outlines) g.stroke(path)
  }
  return new Shape(render, (x, y) => path.contains(x, y))
}

function traced(name: string, numbers: readonly unknown[], trace: (path: Path2D) => void): Shape {
  requireNumbers(name, numbers)
  const path = new (skia().Path2D)()
  trace(path)
  return ofPath(path)
}

type Sector = [x: number, y: number, width: number, height: number, start: number, extent: number]

/** Angles are in degrees, anticlockwise from three o'clock, as in Seesaw. */
function sector(name: 'arc' | 'chord' | 'pie', numbers: Sector): Shape {
  const [x, y, width, height, start, extent] = numbers
  const radians = (degrees: number): number => (-degrees * Math.PI) / 180
  return traced(name, [x, y, width, height, start, extent], (path) => {
    const [centerX, centerY] = [x + width / 2, y + height / 2]
    if (name === 'pie') path.moveTo(centerX, centerY)
    path.ellipse(
      centerX,
      centerY,
      Math.abs(width / 2),
      Math.abs(height / 2),
      0,
      radians(start),
      radians(start + extent),
      extent > 0,
    )
    if (name !== 'arc') path.closePath()
  })
}

function ellipse(x: number, y: number, width: number, height: number = width): Shape {
  return traced('ellipse', [x, y, width, height], (path) =>
    path.ellipse(x + width / 2, y + height / 2, Math.abs(width / 2), Math.abs(height / 2), 0, 0, 2 * Math.PI),
  )
}

function through(name: 'polygon' | 'polyline', given: readonly Point[]): Shape {
  const points = parseArgument(t.list(t.point), given, `shapes.${name}`, 'the points')
  return traced(name, [], (path) => {
    for (const [i, [x, y]] of points.entries()) path[i === 0 ? 'moveTo' : 'lineTo'](x, y)
    if (name === 'polygon') path.closePath()
  })
}

/** Seesaw's shapes, strokes and gradients. */
export const shapes = {
  /** A rectangle, or a square if `height` is left out. */
  rect: (x: number, y: number, width: number, height: number = width): Shape =>
    traced('rect', [x, y, width, height], (path) => path.rect(x, y, width, height)),
  /** A rectangle with rounded corners. */
  roundedRect: (x: number, y: number, width: number, height: number, radius: number = 5): Shape =>
    traced('roundedRect', [x, y, width, height, radius], (path) =>
      path.roundRect(x, y, width, height, Math.abs(radius)),
    ),
  /** Within a box. */
  ellipse,
  /** Around a centre. */
  circle(x: number, y: number, radius: number): Shape {
    requireNumbers('circle', [x, y, radius])
    return ellipse(x - radius, y - radius, 2 * radius)
  },
  /** Part of an ellipse: `x, y, width, height, start, extent`, in degrees anticlockwise from three o'clock. */
  arc: (...box: Sector): Shape => sector('arc', box),
  /** An `arc` closed by a straight line. */
  chord: (...box: Sector): Shape => sector('chord', box),
  /** An `arc` closed through its centre. */
  pie: (...box: Sector): Shape => sector('pie', box),
  /** A straight line between two points. */
  line(x1: number, y1: number, x2: number, y2: number): Shape {
    requireNumbers('line', [x1, y1, x2, y2])
    return through('polyline', [
      [x1, y1],
      [x2, y2],
    ])
  },
  /** A closed shape through the points. */
  polygon: (...points: Point[]): Shape => through('polygon', points),
  /** An open line through the points. */
  polyline: (...points: Point[]): Shape => through('polyline', points),
  /** From SVG path data: `'M0 0 L10 10'`. */
  path: (data: string): Shape =>
    ofPath(new (skia().Path2D)(parseArgument(t.string, data, 'shapes.path', 'the path data'))),
  /** `y` is its baseline. */
  text(x: number, y: number, text: string | number | null): Shape {
    requireNumbers('text', [x, y])
    const line = parseArgument(t.text, text ?? '', 'shapes.text', 'the text')
    const render: Render = (g, { textInForeground }) => {
      if (textInForeground) g.fillStyle = g.strokeStyle
      g.fillText(line, x, y)
    }
    return new Shape(render, () => false)
  },
  /** A picture with its top left corner at the point. */
  image(x: number, y: number, source: IconInput | null): Shape {
    requireNumbers('image', [x, y])
    if (source === null) return through('polyline', [])
    const icon = parseArgument(t.icon, source, 'shapes.image', 'the image')
    const { size } = icon
    const contains = (atX: number, atY: number): boolean =>
      atX >= x && atY >= y && atX < x + size[0] && atY < y + size[1]
    return new Shape((g) => g.drawImage(icon.imageIn(g.fillStyle), x, y, ...size), contains)
  },
  style,
  stroke,
  /** A blend of colours from `start` to `end`. */
  linearGradient,
  /** A blend of colours outwards to `radius` around `center`. */
  radialGradient,
}

export type Drawing = Shape | Style | null | readonly Drawing[]

/**
 * Draws shapes, each in the style that follows it: `draw(g, shapes.circle(20, 20, 9), { background: 'gold' })`.
 * Several shapes may share one style, and lists are flattened. A shape with no style is outlined, and `null`
 * is skipped.
 */
export function draw(g: Graphics, ...drawing: Drawing[]): void {
  if (typeof g?.save !== 'function')
    throw new TeeterError(`draw takes the g of a paint function first, not ${brief(g)}.`)
  let waiting: Shape[] = []
  const flush = (given: unknown): void => {
    g.save()
    try {
      const how = applyStyle(g, given)
      for (const shape of waiting) shape.render(g, how)
    } finally {
      g.restore()
      waiting = []
    }
  }
  for (const item of (drawing as unknown[]).flat(Infinity)) {
    if (item instanceof Shape) waiting.push(item)
    else if (item !== null && item !== undefined) flush(item)
  }
  if (waiting.length > 0) flush({})
}
