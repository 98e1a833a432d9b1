import { type Axis, largest, type Span, sum } from '../spans'
import { distribute, inSeries, type Segment } from './distribute'
import { gapBetween, withGaps } from './gaps'
import type { Child } from './grid'
import type { Alignment } from './keywords'
import { RELATED_GAP, type Scale } from './lengths'

export type Extent = readonly [start: number, length: number]
export type Put = (child: Child, extent: Extent) => void

/** Children that are sized and placed together along one axis. */
export interface Group extends Span {
  place(cell: Extent, put: Put): void
}

/** What a group needs to know of its axis and its track. */
export interface Setting {
  readonly axis: Axis
  readonly scale: Scale
  readonly fills: boolean
  readonly align: Alignment
  sizeOf(child: Child): Span
}

/** How much of the spare room goes before something. */
export function offsetIn(spare: number, align: Alignment, scale: Scale): number {
  if (typeof align === 'function') return Math.max(0, Math.min(spare, align(scale)))
  return Math.round(spare * (align === 'baseline' ? 0.5 : align))
}

/** Children one after another. The first one's alignment serves for all. */
export function series(children: readonly Child[], { axis, scale, fills, align, sizeOf }: Setting): Group {
  const rulesAt = (i: number) => children[i]?.rules.axes[axis]
  const fill = fills ? 100 : 0
  const sizes = children.map((child): Segment => {
    const { grow, growPriority, shrink, shrinkPriority } = child.rules.axes[axis]
    return { ...sizeOf(child), grow, growPriority, shrink, shrinkPriority, fill }
  })
  const segments = withGaps(sizes, (i) => {
    const inner = i > 0 && i < children.length
    return { ...gapBetween(scale, rulesAt(i - 1)?.after, rulesAt(i)?.before, inner ? RELATED_GAP : undefined), fill }
  })
  return {
    ...inSeries(segments),
    place([start, room], put) {
      const lengths = distribute(segments, room)
      let edge = start + offsetIn(Math.max(0, room - sum(lengths, Number)), rulesAt(0)!.align ?? align, scale)
      lengths.forEach((length, i) => {
        if (i % 2 === 1) put(children[i >> 1]!, [edge, length])
        edge += length
      })
    },
  }
}

/** The children of a row that share a baseline. Together they sit in the middle of it. */
export function onBaseline(baselines: ReadonlyMap<Child, number>, { scale, sizeOf }: Setting): Group {
  const members = Array.from(baselines, ([child, baseline]) => {
    const { before, after } = child.rules.axes[1]
    const [top, bottom] = [gapBetween(scale, undefined, before).wanted, gapBetween(scale, after, undefined).wanted]
    return { child, baseline, size: sizeOf(child), top, bottom }
  })
  const ascent = largest(members, ({ baseline, top }) => top + baseline)
  const height = (part: 'least' | 'wanted'): number =>
    largest(members, ({ size, baseline, bottom }) => ascent - baseline + size[part] + bottom)
  return {
    least: height('least'),
    wanted: height('wanted'),
    most: Infinity,
    place([start, room], put) {
      const offset = offsetIn(Math.max(0, room - height('wanted')), 'baseline', scale)
      for (const { child, baseline, size } of members) {
        const y = offset + ascent - baseline
        put(child, [start + y, Math.max(size.least, Math.min(size.wanted, room - y))])
      }
    },
  }
}
