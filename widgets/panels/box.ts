import { type Rect, rect, type Size, type Widget } from '../../runtime/kit'
import type { ChildTotals } from '../../runtime/kit/internal'
import { type Axis, crossOf, gaps, heightSpan, lengthOf, type Span, share, sizeAlong, spanOf } from './spans'

const SHARE_BEFORE = { left: 0, top: 0, center: 0.5, right: 1, bottom: 1, fill: 0 }

/** Where a child sits across a row or column. */
export type BoxAlignment = keyof typeof SHARE_BEFORE

/** A row or a column of widgets. */
export interface Box {
  readonly axis: Axis
  readonly gap: number
  readonly totals: ChildTotals
  /** For children that have no constraint. */
  readonly align?: BoxAlignment | null
}

/** Nested boxes and separators reach across a box, without making it any broader. */
function alignmentOf(box: Box, item: Widget): BoxAlignment | undefined {
  const stretches = (item.isA('boxPanel') || item.isA('separator')) && !item.get('size') && !item.get('maximumSize')
  return (item.constraint as BoxAlignment | undefined) ?? box.align ?? (stretches ? 'fill' : undefined)
}

/** How much of the `spare` breadth goes before a child. */
function offsetOf(box: Box, item: Widget, spare: number): number {
  const chosen = alignmentOf(box, item)
  const own = box.axis === 1 ? item.kind.alignX : undefined
  const before = chosen ? SHARE_BEFORE[chosen] : typeof own === 'function' ? own(item) : own
  return Math.floor(spare * (before ?? 0.5))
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
  const { items } = box.totals
  return share(
    items.map((item) => spanAlong(box, item, width)),
    room - gaps(items.length, box.gap),
  )
}

export function boxSize({ axis, gap, totals }: Box, which: 'preferredSize' | 'minimumSize' | 'maximumSize'): Size {
  const length = totals.sum(`${which} along`, (item) => item[which][axis]) + gaps(totals.items.length, gap)
  return sizeAlong(
    axis,
    length,
    totals.largest(`${which} across`, (item) => item[which][crossOf(axis)]),
  )
}

export function boxHeightFor(box: Box, width: number): number {
  const { axis, totals, gap } = box
  const { items } = totals
  if (axis === 0)
    return lengthsIn(box, width, width).reduce((most, own, i) => Math.max(most, items[i]!.heightFor(own)), 0)
  return (
    totals.sum(`height at ${width}`, (item) => item.heightFor(widthInColumn(box, item, width))) +
    gaps(items.length, gap)
  )
}

export function layOutBox(box: Box, area: Rect): void {
  const { axis, totals, gap } = box
  const room = lengthOf(area, crossOf(axis))
  const place = (item: Widget, start: number, length: number): void => {
    const breadth = breadthOf(box, item, room, axis === 0 ? heightSpan(item, length) : spanOf(item, 0))
    const offset = offsetOf(box, item, room - breadth)
    item.place(
      axis === 0 ? rect(start, area.y + offset, length, breadth) : rect(area.x + offset, start, breadth, length),
    )
  }
  const spans = (['least', 'wanted', 'most'] as const).map((limit) =>
    totals.version(`${limit} at ${area.width}`, (item) => spanAlong(box, item, area.width)[limit]),
  )
  const items = totals.toPlace([...Object.values(area), ...spans])
  if (items !== totals.items) {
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
