import { clamp, insets, isEmpty, type Point, type Rect, rect, shrink, union } from '../../../../runtime/geometry'
import { boundsOf, ownArea, ownPoint, publicWidget } from '../../../../runtime/widget/position'
import { publicParent } from '../../../../runtime/widget/traverse'
import type { Widget } from '../../../../runtime/widget/widget'
import { type Grid, gridOf, hasRoom, rowsOf } from './grids'
import { childrenIn, freeSlots, placesByLocation, type Spot } from './moves'

/** A spot, and the line or the area of its container that shows it. */
export interface MarkedSpot extends Spot {
  readonly mark: Rect
}

/** The share of a panel that marks a region along its edge. */
const EDGE = 0.2

function distance({ x, y, width, height }: Rect, [px, py]: Point): number {
  return Math.hypot(px - clamp(px, x, x + width), py - clamp(py, y, y + height))
}

function nearest<T>(candidates: readonly T[], areaOf: (one: T) => Rect, point: Point): T | undefined {
  return candidates.toSorted((a, b) => distance(areaOf(a), point) - distance(areaOf(b), point))[0]
}

function slotArea(area: Rect, slot: string): Rect {
  const [width, height] = [area.width * EDGE, area.height * EDGE]
  if (slot === 'north' || slot === 'top') return { ...area, height }
  if (slot === 'south' || slot === 'bottom') return { ...area, y: area.y + area.height - height, height }
  if (slot === 'west' || slot === 'left') return { ...area, width }
  if (slot === 'east' || slot === 'right') return { ...area, x: area.x + area.width - width, width }
  return shrink(area, insets(height, width))
}

function amongRows(container: Widget, grid: Grid, point: Point): MarkedSpot {
  const { content } = container
  const rows = rowsOf(grid)
  const areaOf = (cells: (typeof rows)[number]): Rect => cells.map(({ widget }) => boundsOf(widget!)).reduce(union)
  const row = nearest(rows, (cells) => ({ ...areaOf(cells), x: point[0] }), point)
  if (!row) return { container, mark: content }
  const area = areaOf(row)
  const right = area.x + area.width
  const joins = hasRoom(rows, row) && point[0] > right && distance({ ...area, x: point[0] }, point) === 0
  const below = joins || point[1] > area.y + area.height / 2
  const before = rows[rows.indexOf(row) + Number(below)]?.[0]?.widget
  const line = { ...content, y: below ? area.y + area.height : area.y, height: 0 }
  return {
    container,
    before,
    joins,
    mark: joins ? { ...area, x: right, width: content.x + content.width - right } : line,
  }
}

function amongChildren(container: Widget, point: Point): MarkedSpot {
  const children = childrenIn(container)
  const isStack = container.isA('tabbedPanel') || container.isA('cardPanel')
  const placed = children.filter((child) => child.parent === container && child.shown)
  const child = isStack ? undefined : nearest(placed, boundsOf, point)
  if (!child) return { container, mark: isEmpty(container.content) ? ownArea(container) : container.content }
  const { x, y, width, height } = child
  const isColumn = container.kind.axis?.(container) === 1
  const after = isColumn ? point[1] > y + height / 2 : point[0] > x + width / 2
  const mark = isColumn
    ? { ...container.content, y: after ? y + height : y, height: 0 }
    : rect(after ? x + width : x, y, 0, height)
  return { container, before: children[children.indexOf(child) + Number(after)], mark }
}

function spotIn(container: Widget, point: Point): MarkedSpot {
  const { content, theme } = container
  const [grid, free] = [gridOf(container), freeSlots(container)]
  if (grid) return amongRows(container, grid, point)
  if (placesByLocation(container)) {
    const location: Point = [Math.round(point[0]), Math.round(point[1])]
    return { container, location, mark: rect(...location, theme.metrics.indicator, theme.metrics.indicator) }
  }
  if (!free) return amongChildren(container, point)
  const slot = nearest(free, (name) => slotArea(content, name), point)
  return { container, slot, mark: slot ? slotArea(content, slot) : content }
}

/** Where a point of a window lies in each container around the widget that is there, from the innermost. */
export function spotsAround(hit: Widget | null, x: number, y: number): MarkedSpot[] {
  const spots: MarkedSpot[] = []
  for (let w = hit && publicWidget(hit); w; w = publicParent(w))
    if (w.kind.children) spots.push(spotIn(w, ownPoint(w, x, y)))
  return spots
}

export type Direction = 'up' | 'down' | 'left' | 'right'

/** One step in the tree: past a neighbour, out of its container, or into the one above. A form's rows move whole. */
export function spotToward(w: Widget, direction: Direction): Spot | undefined {
  const container = publicParent(w)
  if (!container) return undefined
  const siblings = childrenIn(container)
  if (direction === 'left') return publicParent(container) ? spotAfter(container) : undefined
  if (direction === 'right') {
    const above = siblings[siblings.indexOf(w) - 1]
    return above && { container: above }
  }
  const grid = gridOf(container)
  const leaders = grid ? rowsOf(grid).map(([first]) => first!.widget!) : []
  const peers = leaders.includes(w) ? leaders : siblings
  const index = peers.indexOf(w)
  if (!peers[direction === 'up' ? index - 1 : index + 1]) return undefined
  return { container, before: peers[direction === 'up' ? index - 1 : index + 2] }
}

/** `w` is in a container. */
export function spotAfter(w: Widget): Spot {
  const container = publicParent(w)!
  const siblings = childrenIn(container)
  return { container, before: siblings[siblings.indexOf(w) + 1] }
}
