import type { GlyphOutline, Segment } from '../text/harfbuzz'
import type { Table } from './tables'

/** A point that is off the curve is the control point of a quadratic Bézier segment. */
interface OutlinePoint {
  readonly x: number
  readonly y: number
  readonly onCurve: boolean
}

/** Closed contours in font units, with y upwards. */
type Contours = ReadonlyArray<readonly OutlinePoint[]>

const HEADER_BYTES = 10
const POINT = { onCurve: 1, shortX: 2, shortY: 4, repeats: 8, sameX: 16, sameY: 32 }
const PART = { wideOffsets: 1, scale: 8, more: 32, twoScales: 64, matrix: 128 }
/** Scales have 14 binary places. */
const ONE = 2 ** 14

function simpleOutline(glyph: Table, contours: number): Contours {
  const ends = Array.from({ length: contours }, (_, i) => glyph.uint16(HEADER_BYTES + 2 * i) + 1)
  const hints = HEADER_BYTES + 2 * contours
  let at = hints + 2 + glyph.uint16(hints)
  const flags: number[] = []
  while (flags.length < ends.at(-1)!) {
    const flag = glyph.uint8(at++)
    for (let copies = flag & POINT.repeats ? glyph.uint8(at++) : 0; copies >= 0; copies--) flags.push(flag)
  }
  // Each coordinate is a step from the last: a byte whose sign is the `same` flag, nothing, or a signed word.
  const coordinates = (short: number, same: number): number[] => {
    let value = 0
    return flags.map((flag) => {
      if (flag & short) value += glyph.uint8(at++) * (flag & same ? 1 : -1)
      else if (!(flag & same)) {
        value += glyph.int16(at)
        at += 2
      }
      return value
    })
  }
  const [xs, ys] = [coordinates(POINT.shortX, POINT.sameX), coordinates(POINT.shortY, POINT.sameY)]
  const points = flags.map((flag, i) => ({ x: xs[i]!, y: ys[i]!, onCurve: (flag & POINT.onCurve) !== 0 }))
  return ends.map((end, i) => points.slice(ends[i - 1] ?? 0, end))
}

/** Other glyphs, each moved and perhaps scaled: a letter and its accent, for instance. */
function compositeOutline(part: Table, outlineOf: (glyph: number) => Contours): Contours {
  const flags = part.uint16(0)
  const wide = flags & PART.wideOffsets
  const [dx, dy] = wide ? [part.int16(4), part.int16(6)] : [part.int8(4), part.int8(5)]
  const rest = part.from(wide ? 8 : 6)
  const count = flags & PART.matrix ? 4 : flags & PART.twoScales ? 2 : flags & PART.scale ? 1 : 0
  const scales = Array.from({ length: count }, (_, i) => rest.int16(2 * i) / ONE)
  const [a = 1, b = 0, c = 0, d = 1] = count === 4 ? scales : [scales[0], 0, 0, scales.at(-1)]
  const placed = outlineOf(part.uint16(2)).map((contour) =>
    contour.map(({ x, y, onCurve }) => ({ x: a * x + c * y + dx, y: b * x + d * y + dy, onCurve })),
  )
  return flags & PART.more ? [...placed, ...compositeOutline(rest.from(2 * count), outlineOf)] : placed
}

/** Between two control points lies an implied point of the curve. */
function endAt(neighbour: OutlinePoint, control: OutlinePoint): number[] {
  const { x, y, onCurve } = neighbour
  return onCurve ? [x, y] : [(x + control.x) / 2, (y + control.y) / 2]
}

function segmentsOf(contours: Contours): GlyphOutline {
  const segments: Segment[] = []
  for (const contour of contours) {
    contour.forEach((point, i) => {
      const next = contour[(i + 1) % contour.length]!
      if (!point.onCurve) segments.push(endAt(contour.at(i - 1)!, point).concat(point.x, point.y, endAt(next, point)))
      else if (next.onCurve) segments.push([point.x, point.y, next.x, next.y])
    })
  }
  return segments
}

/** Reads glyphs from the `glyf` table. */
export function outlinesOf(head: Table, loca: Table, glyf: Table): (glyph: number) => GlyphOutline {
  const startOf = (glyph: number): number => (head.int16(50) ? loca.uint32(4 * glyph) : 2 * loca.uint16(2 * glyph))
  function outlineOf(glyph: number): Contours {
    if (startOf(glyph) === startOf(glyph + 1)) return []
    const data = glyf.from(startOf(glyph))
    const contours = data.int16(0)
    return contours < 0 ? compositeOutline(data.from(HEADER_BYTES), outlineOf) : simpleOutline(data, contours)
  }
  return (glyph) => segmentsOf(outlineOf(glyph))
}
