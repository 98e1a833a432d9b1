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

/** Names one of the limits of the children's spans, for `totals`. In a row they do not depend on the width. */
function limitAt(box: Box, limit: keyof Span, width: number): [question: string, ask: (item: Widget) => number] {
  return [box.axis === 0 ? limit : `${limit} at ${width}`, (item) => spanAlong(box, item, width)[limit]]
}

/** Whether every child gets the whole number of pixels that it asks for, so that none has a say in another's length. */
function givesWanted(box: Box, width: number, room: number): boolean {
  const { totals, gap } = box
  const [question, ask] = limitAt(box, 'wanted', width)
  const spare = room - gaps(totals.items.length, gap) - totals.sum(question, ask)
  if (spare < 0 || gap % 1 !== 0 || totals.largest(`fraction of ${question}`, (item) => ask(item) % 1) > 0) return false
  return (
    spare === 0 ||
    totals.largest(`growth of ${question}`, (item) => Number(spanAlong(box, item, width).most > ask(item))) === 0
  )
}

/** Stays the same for as long as all that the children ask for does. */
function spansVersion(box: Box, width: number): string {
  return (['least', 'wanted', 'most'] as const).map((limit) => box.totals.version(...limitAt(box, limit, width))).join()
}

function rowHeightFor(box: Box, width: number): number {
  const { totals } = box
  if (givesWanted(box, width, width)) return totals.largest('height', (item) => item.heightFor(item.preferredSize[0]))
  const shared = `shared out of ${width} by ${spansVersion(box, width)}`
  const lengths = totals.keep(`lengths ${shared}`, () => lengthsIn(box, width, width))
  return totals.largest(`height ${shared}`, (item, i) => item.heightFor(lengths[i]!))
}

export function boxHeightFor(box: Box, width: number): number {
  const { axis, totals, gap } = box
  if (axis === 0) return rowHeightFor(box, width)
  return totals.sum(...limitAt(box, 'wanted', width)) + gaps(totals.items.length, gap)
}

export function layOutBox(box: Box, area: Rect): void {
  const { axis, totals, gap } = box
  const { items } = totals
  const [room, breadthRoom] = [lengthOf(area, axis), lengthOf(area, crossOf(axis))]
  const startOf = ({ x, y }: Rect): number => (axis === 0 ? x : y)
  /** Returns where the next one starts. */
  const place = (item: Widget, start: number, length: number): number => {
    const breadth = breadthOf(box, item, breadthRoom, axis === 0 ? heightSpan(item, length) : spanOf(item, 0))
    const offset = offsetOf(box, item, breadthRoom - breadth)
    item.place(
      axis === 0 ? rect(start, area.y + offset, length, breadth) : rect(area.x + offset, start, breadth, length),
    )
    return start + length + gap
  }
  const independent = Number.isInteger(startOf(area)) && givesWanted(box, area.width, room)
  const changed = totals.toPlace([area.x, area.y, breadthRoom, independent || [room, spansVersion(box, area.width)]])
  if (changed === 'all') {
    lengthsIn(box, area.width, room).reduce((start, length, i) => place(items[i]!, start, length), startOf(area))
    return
  }
  let next = 0
  for (const index of changed) {
    const item = items[index]!
    // No length has changed, so it can have moved only across.
    if (!independent) place(item, startOf(item), lengthOf(item, axis))
    if (!independent || index < next) continue
    // Those after it follow, as far as one that is already in its place.
    next = index
    for (let start = startOf(item); next === index || (next < items.length && startOf(items[next]!) !== start); next++)
      start = place(items[next]!, start, spanAlong(box, items[next]!, area.width).wanted)
  }
}
