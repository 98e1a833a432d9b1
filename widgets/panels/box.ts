import { type Rect, rect, type Size } from '../../runtime/geometry'
import type { Tally } from '../../runtime/layout/tally'
import type { Widget } from '../../runtime/widget/widget'
import { type Axis, crossOf, gaps, heightSpan, lengthOf, type Span, share, sizeAlong, spanOf } from './spans'

const SHARE_BEFORE = { left: 0, top: 0, center: 0.5, right: 1, bottom: 1, fill: 0 }
const MOST_DRIFT = 4

/** Where a child sits across a row or column. */
export type BoxAlignment = keyof typeof SHARE_BEFORE

/** A row or a column of widgets. */
export interface Box {
  readonly axis: Axis
  readonly gap: number
  readonly tally: Tally
  /** For children that have no constraint. */
  readonly align?: BoxAlignment | null
}

/** Nested boxes and separators reach across a box, without making it any broader. */
function alignmentOf(box: Box, item: Widget): BoxAlignment | undefined {
  const stretches = (item.isA('boxPanel') || item.isA('separator')) && !item.get('size') && !item.get('maximumSize')
  return (item.constraint as BoxAlignment | undefined) ?? box.align ?? (stretches ? 'fill' : undefined)
}

/**
 * Swing finds the middle of a box by halving its broadest rigid child in whole pixels and scaling that up, which
 * falls a little short when the child is odd. Children with a fixed `size` follow it, so that ported layouts agree.
 */
function swingDrift({ axis, tally }: Box, room: number): number {
  const broadest = tally.largest('rigid', (item) => item.get('size')?.[crossOf(axis)] ?? 0)
  return broadest % 2 === 1 && room > broadest
    ? Math.min(MOST_DRIFT, Math.floor((room - broadest) / (2 * broadest)))
    : 0
}

/** How much of the `spare` breadth goes before a child. */
function offsetOf(box: Box, item: Widget, spare: number, drift: number): number {
  const chosen = alignmentOf(box, item)
  const own = box.axis === 1 ? item.kind.alignX : undefined
  const before = chosen ? SHARE_BEFORE[chosen] : typeof own === 'function' ? own(item) : own
  if (before !== undefined) return Math.floor(spare * before)
  return Math.max(0, Math.floor(spare / 2) - (item.get('size') ? drift : 0))
}

/** A child that is aligned by its own constraint keeps the size that it asks for. */
function breadthOf(box: Box, item: Widget, room: number, { wanted, most }: Span): number {
  return alignmentOf(box, item) === 'fill' ? room : Math.min(room, item.constraint ? wanted : most)
}

function widthInColumn(box: Box, item: Widget, room: number): number {
  return breadthOf(box, item, room, spanOf(item, 0))
}

/** What a child asks for along a box of this width. */
function spanAlong(box: Box, item: Widget, width: number): Span {
  return box.axis === 0 ? spanOf(item, 0) : heightSpan(item, widthInColumn(box, item, width))
}

function lengthsIn(box: Box, width: number, room: number): number[] {
  const { items } = box.tally
  return share(
    items.map((item) => spanAlong(box, item, width)),
    room - gaps(items.length, box.gap),
  )
}

export function boxSize({ axis, gap, tally }: Box, which: 'preferredSize' | 'minimumSize' | 'maximumSize'): Size {
  const length = tally.sum(`${which} along`, (item) => item[which][axis]) + gaps(tally.items.length, gap)
  return sizeAlong(
    axis,
    length,
    tally.largest(`${which} across`, (item) => item[which][crossOf(axis)]),
  )
}

export function boxHeightFor(box: Box, width: number): number {
  const { axis, tally, gap } = box
  const { items } = tally
  if (axis === 0)
    return lengthsIn(box, width, width).reduce((most, own, i) => Math.max(most, items[i]!.heightFor(own)), 0)
  return (
    tally.sum(`height at ${width}`, (item) => item.heightFor(widthInColumn(box, item, width))) + gaps(items.length, gap)
  )
}

export function layOutBox(box: Box, area: Rect): void {
  const { axis, tally, gap } = box
  const room = lengthOf(area, crossOf(axis))
  const drift = swingDrift(box, room)
  const place = (item: Widget, start: number, length: number): void => {
    const breadth = breadthOf(box, item, room, axis === 0 ? heightSpan(item, length) : spanOf(item, 0))
    const offset = offsetOf(box, item, room - breadth, drift)
    item.place(
      axis === 0 ? rect(start, area.y + offset, length, breadth) : rect(area.x + offset, start, breadth, length),
    )
  }
  const spans = (['least', 'wanted', 'most'] as const).map((limit) =>
    tally.version(`${limit} at ${area.width}`, (item) => spanAlong(box, item, area.width)[limit]),
  )
  const items = tally.toPlace([...Object.values(area), drift, ...spans])
  if (items !== tally.items) {
    // No length has changed, so only these can have moved, and only across.
    for (const item of items) place(item, axis === 0 ? item.x : item.y, lengthOf(item, axis))
    return
  }
  let start = axis === 0 ? area.x : area.y
  lengthsIn(box, area.width, lengthOf(area, axis)).forEach((length, i) => {
    place(items[i]!, start, length)
    start += length + gap
  })
}
