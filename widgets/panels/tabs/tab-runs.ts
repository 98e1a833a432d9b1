import { type Rect, rect, type Size } from '../../../runtime/kit'
import { type Axis, crossOf, largest, sizeAlong } from '../spans'

export interface Runs {
  readonly areas: readonly Rect[]
  readonly size: Size
}

/** Lines tabs up along an axis, starting another run wherever one would get longer than `room`. */
export function runsOf(sizes: readonly Size[], axis: Axis, room: number): Runs {
  const breadth = largest(sizes, (size) => size[crossOf(axis)])
  let [along, across, longest] = [0, 0, 0]
  const areas = sizes.map((size) => {
    if (along > 0 && along + size[axis] > room) [along, across] = [0, across + breadth]
    const area = rect(...sizeAlong(axis, along, across), ...sizeAlong(axis, size[axis], breadth))
    along += size[axis]
    longest = Math.max(longest, along)
    return area
  })
  return { areas, size: sizeAlong(axis, longest, across + breadth) }
}
