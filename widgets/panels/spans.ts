import { type Rect, rect, type Size, type Widget } from '../../runtime/kit'

/** 0 is across the screen and 1 is down it, as in a `Size`. */
export type Axis = 0 | 1

/** What something asks for along one axis. */
export interface Span {
  readonly least: number
  readonly wanted: number
  readonly most: number
}

export function crossOf(axis: Axis): Axis {
  return axis === 0 ? 1 : 0
}

export function sizeAlong(axis: Axis, length: number, breadth: number): Size {
  return axis === 0 ? [length, breadth] : [breadth, length]
}

/** The slice of `area` that starts `start` along an axis. */
export function slice(area: Rect, axis: Axis, start: number, length: number): Rect {
  return axis === 0
    ? rect(area.x + start, area.y, length, area.height)
    : rect(area.x, area.y + start, area.width, length)
}

export function lengthOf({ width, height }: Pick<Rect, 'width' | 'height'>, axis: Axis): number {
  return axis === 0 ? width : height
}

export function sum<T>(items: readonly T[], of: (item: T) => number): number {
  return items.reduce((total, item) => total + of(item), 0)
}

export function largest<T>(items: readonly T[], of: (item: T) => number): number {
  return items.reduce((most, item) => Math.max(most, of(item)), 0)
}

/** The room that the gaps between `count` things take. */
export function gaps(count: number, gap: number): number {
  return Math.max(0, count - 1) * gap
}

export function spanOf(w: Widget, axis: Axis): Span {
  return { least: w.minimumSize[axis], wanted: w.preferredSize[axis], most: w.maximumSize[axis] }
}

/** Its height at a width. Wrapping shifts the minimum and maximum with the preferred height, unless they were set. */
export function heightSpan(w: Widget, width: number): Span {
  const { least, wanted, most } = spanOf(w, 1)
  const wrapped = w.heightFor(width) - wanted
  if (wrapped === 0) return { least, wanted, most }
  return {
    least: w.get('minimumSize') ? least : Math.max(0, least + wrapped),
    wanted: wanted + wrapped,
    most: w.get('maximumSize') ? most : most + wrapped,
  }
}

export function canGrow(w: Widget, axis: Axis): boolean {
  return w.maximumSize[axis] > w.preferredSize[axis]
}

/** Rounds lengths to whole pixels, keeping their total. */
export function whole(lengths: readonly number[]): number[] {
  let edge = 0
  return lengths.map((length) => {
    const start = Math.round(edge)
    edge += length
    return Math.round(edge) - start
  })
}

/** The equal share of `spare` that each span gets, after those with a lower maximum have reached it. */
function fairShare(spans: readonly Span[], spare: number): number {
  const capacities = spans.map(({ wanted, most }) => most - wanted).filter((capacity) => capacity > 0)
  let [left, takers] = [spare, capacities.length]
  for (const capacity of capacities.filter(Number.isFinite).sort((a, b) => a - b)) {
    if (capacity * takers >= left) break
    left -= capacity
    takers--
  }
  return takers > 0 ? left / takers : spare
}

/** Divides room. Spare room is shared equally. A shortfall is taken in proportion to how far each can shrink. */
export function share(spans: readonly Span[], room: number): number[] {
  const spare = room - sum(spans, ({ wanted }) => wanted)
  if (spare >= 0) {
    const extra = fairShare(spans, spare)
    return whole(spans.map(({ wanted, most }) => Math.max(wanted, Math.min(most, wanted + extra))))
  }
  const give = ({ least, wanted }: Span): number => Math.max(0, wanted - least)
  const squeeze = Math.min(1, -spare / sum(spans, give))
  return whole(spans.map((span) => span.wanted - squeeze * give(span)))
}

/** From its top to its first line's baseline at this height, if it has text. */
export function baselineOf(w: Widget, height: number): number | undefined {
  const { baseline } = w.kind
  if (!baseline) return undefined
  const { top, bottom } = w.insets
  return top + baseline(w, height - top - bottom)
}
