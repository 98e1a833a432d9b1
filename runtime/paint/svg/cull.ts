import { intersect, isEmpty, type Rect, rect, shrink } from '../../geometry'
import { skia } from '../skia'

type Matrix = InstanceType<ReturnType<typeof skia>['DOMMatrix']>

function attribute(tag: string, name: string): string {
  return new RegExp(`\\s${name}="([^"]*)"`).exec(tag)?.[1] ?? ''
}

function numbersIn(text: string): number[] {
  return (text.match(/-?[\d.]+/g) ?? []).map(Number)
}

/** The corners or control points of a path or an image, as x, y, x, y. */
function pointsOf(tag: string): number[] {
  if (tag.startsWith('<path')) return numbersIn(attribute(tag, 'd'))
  const [x = 0, y = 0, width = 0, height = 0] = ['x', 'y', 'width', 'height'].map((name) =>
    Number(attribute(tag, name)),
  )
  return [x, y, x + width, y, x, y + height, x + width, y + height]
}

function boundsOf(tag: string, { a, b, c, d, e, f }: Matrix): Rect {
  const points = pointsOf(tag)
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity]
  for (let i = 0; i + 1 < points.length; i += 2) {
    const [x, y] = [a * points[i]! + c * points[i + 1]! + e, b * points[i]! + d * points[i + 1]! + f]
    ;[left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), Math.max(bottom, y)]
  }
  const stroke = Number(attribute(tag, 'stroke-width') || 1) * Math.hypot(a, b, c, d)
  return shrink(rect(left, top, right - left, bottom - top), -stroke / 2)
}

/**
 * resvg aborts on a translucent, clipped or filtered element that lies far outside the picture. This takes resvg's
 * simplified form of an SVG, and leaves out the shapes that are too far off to show.
 */
export function withoutDistantShapes(simplified: string): string {
  const { DOMMatrix } = skia()
  const [x = 0, y = 0, width = 0, height = 0] = numbersIn(attribute(simplified, 'viewBox'))
  // The margin keeps shapes whose shadow or blur reaches in.
  const near = rect(x - width / 2, y - height / 2, 2 * width, 2 * height)
  const start = Math.max(0, simplified.lastIndexOf('</defs>'))
  const groups = [new DOMMatrix()]
  const body = simplified.slice(start).replace(/<(\/g|g|path|image)\b[^>]*>/g, (tag, name: string) => {
    const own = numbersIn(attribute(tag, 'transform'))
    const outer = groups.at(-1)!
    const matrix = own.length === 6 ? outer.multiply(new DOMMatrix(`matrix(${own})`)) : outer
    if (name === '/g') groups.pop()
    else if (name !== 'g') return isEmpty(intersect(boundsOf(tag, matrix), near)) ? '' : tag
    else if (!tag.endsWith('/>')) groups.push(matrix)
    return tag
  })
  return simplified.slice(0, start) + body
}
