import { type Rect, rect, type Size } from '../../runtime/geometry'
import type { Widget } from '../../runtime/widget/widget'
import { type Axis, crossOf, gaps, heightSpan, largest, share, sizeAlong, spanOf, sum } from './spans'

const SHARE_BEFORE = { left: 0, top: 0, center: 0.5, right: 1, bottom: 1, fill: 0 }
const MOST_DRIFT = 4

/** Where a child sits across a row or column. */
export type BoxAlignment = keyof typeof SHARE_BEFORE

/** A row or a column of widgets. */
export interface Box {
  readonly axis: Axis
  readonly gap: number
  readonly items: readonly Widget[]
  /** For children that have no constraint. */
  readonly align?: BoxAlignment | null
}

function alignmentOf(box: Box, item: Widget): BoxAlignment | undefined {
  return (item.constraint as BoxAlignment | undefined) ?? box.align ?? undefined
}

/**
 * Swing finds the middle of a box by halving its broadest rigid child in whole pixels and scaling that up, which
 * falls a little short when the child is odd. Children with a fixed `size` follow it, so that ported layouts agree.
 */
function swingDrift({ axis, items }: Box, room: number): number {
  const broadest = largest(items, (item) => item.get('size')?.[crossOf(axis)] ?? 0)
  return broadest % 2 === 1 ? Math.min(MOST_DRIFT, Math.floor((room - broadest) / (2 * broadest))) : 0
}

/** Gives the offset across the box of a child of some breadth. */
function aligner(box: Box, room: number): (item: Widget, breadth: number) => number {
  const drift = Math.max(0, swingDrift(box, room))
  return (item, breadth) => {
    const chosen = alignmentOf(box, item)
    const own = box.axis === 1 ? item.kind.alignX : undefined
    const before = chosen ? SHARE_BEFORE[chosen] : typeof own === 'function' ? own(item) : own
    if (before !== undefined) return Math.floor((room - breadth) * before)
    return Math.floor((room - breadth) / 2) - (item.get('size') ? drift : 0)
  }
}

/** A child that is aligned by its own constraint keeps the size that it asks for. */
function breadthOf(box: Box, item: Widget, room: number, wanted: number, most: number): number {
  return alignmentOf(box, item) === 'fill' ? room : Math.min(room, item.constraint ? wanted : most)
}

function widthInColumn(box: Box, item: Widget, room: number): number {
  return breadthOf(box, item, room, item.preferredSize[0], item.maximumSize[0])
}

function widthsInRow({ items, gap }: Box, room: number): number[] {
  return share(
    items.map((item) => spanOf(item, 0)),
    room - gaps(items.length, gap),
  )
}

export function boxSize({ axis, gap, items }: Box, which: 'preferredSize' | 'minimumSize' | 'maximumSize'): Size {
  const length = sum(items, (item) => item[which][axis]) + gaps(items.length, gap)
  return sizeAlong(
    axis,
    length,
    largest(items, (item) => item[which][crossOf(axis)]),
  )
}

export function boxHeightFor(box: Box, width: number): number {
  const { axis, items, gap } = box
  if (axis === 1) return sum(items, (item) => item.heightFor(widthInColumn(box, item, width))) + gaps(items.length, gap)
  return widthsInRow(box, width).reduce((tallest, own, i) => Math.max(tallest, items[i]!.heightFor(own)), 0)
}

function layOutRow(box: Box, area: Rect): void {
  const offsetOf = aligner(box, area.height)
  let { x } = area
  widthsInRow(box, area.width).forEach((width, i) => {
    const item = box.items[i]!
    const { wanted, most } = heightSpan(item, width)
    const height = breadthOf(box, item, area.height, wanted, most)
    item.place(rect(x, area.y + offsetOf(item, height), width, height))
    x += width + box.gap
  })
}

function layOutColumn(box: Box, area: Rect): void {
  const { items, gap } = box
  const widths = items.map((item) => widthInColumn(box, item, area.width))
  const spans = items.map((item, i) => heightSpan(item, widths[i]!))
  const offsetOf = aligner(box, area.width)
  let { y } = area
  share(spans, area.height - gaps(items.length, gap)).forEach((height, i) => {
    const [item, width] = [items[i]!, widths[i]!]
    item.place(rect(area.x + offsetOf(item, width), y, width, height))
    y += height + gap
  })
}

export function layOutBox(box: Box, area: Rect): void {
  if (box.axis === 0) layOutRow(box, area)
  else layOutColumn(box, area)
}
