import { clamp } from '../../../runtime/kit'

/** In theme units. A column wider than `PROSE` gives way first, down to `SHORTENED`. Then all do, down to `SQUEEZED`. */
const PROSE = 40
const SHORTENED = 24
const SQUEEZED = 18

export interface WantedWidth {
  readonly width: number
  /** What it is never squeezed below. */
  readonly least: number
  /** The program or the user gave it its width. */
  readonly fixed: boolean
}

function sum(widths: readonly number[]): number {
  return widths.reduce((total, width) => total + width, 0)
}

/** Cuts the widest first, and none below its floor, until they fill `room`. The floors must fit in it. */
function levelled(widths: readonly number[], floors: readonly number[], room: number): number[] {
  const cutTo = (ceiling: number): number[] => widths.map((width, i) => clamp(ceiling, floors[i]!, width))
  let [low, high] = [0, Math.ceil(room)]
  while (low < high) {
    const middle = Math.ceil((low + high) / 2)
    if (sum(cutTo(middle)) <= room) low = middle
    else high = middle - 1
  }
  const [cut, wider] = [cutTo(low), cutTo(low + 1)]
  let left = room - sum(cut)
  return cut.map((width, i) => {
    const more = Math.min(left, wider[i]! - width)
    left -= more
    return width + more
  })
}

/** Columns that were given no width share what is spare. If there are none, the last takes it. */
function stretched(wanted: readonly WantedWidth[], spare: number): number[] {
  const total = sum(wanted.filter(({ fixed }) => !fixed).map(({ width }) => width))
  return wanted.map(({ width, fixed }, i) => {
    if (!fixed) return width + (spare * width) / total
    return total === 0 && i === wanted.length - 1 ? width + spare : width
  })
}

/** Widths that fill `room`, or that overflow it where they cannot be made to fit. */
export function fittedWidths(wanted: readonly WantedWidth[], room: number, unit: number): number[] {
  const widths = wanted.map(({ width }) => width)
  if (sum(widths) <= room) return stretched(wanted, room - sum(widths))
  const cutTo = (ceiling: (width: number) => number): number[] =>
    wanted.map(({ width, least, fixed }) => (fixed ? width : clamp(ceiling(width), least, width)))
  const shortened = cutTo((width) => (width > PROSE * unit ? SHORTENED * unit : width))
  if (sum(shortened) <= room) return levelled(widths, shortened, room)
  const squeezed = cutTo(() => SQUEEZED * unit)
  if (sum(squeezed) <= room) return levelled(shortened, squeezed, room)
  // It scrolls sideways in any case, so squeezing would gain nothing.
  return cutTo(() => PROSE * unit)
}
