/** `[width, height]` in logical pixels. */
export type Size = readonly [width: number, height: number]
export type Point = readonly [x: number, y: number]

export interface Rect {
  readonly x: number
  readonly y: number
  readonly width: number
  readonly height: number
}

export interface Insets {
  readonly top: number
  readonly left: number
  readonly bottom: number
  readonly right: number
}

/** No room on any side. */
export const NO_INSETS: Insets = { top: 0, left: 0, bottom: 0, right: 0 }

/** An area from its top left corner and its size. */
export function rect(x: number, y: number, width: number, height: number): Rect {
  return { x, y, width, height }
}

/** The same room above and below, and the same left and right. */
export function insets(vertical: number, horizontal: number = vertical): Insets {
  return { top: vertical, left: horizontal, bottom: vertical, right: horizontal }
}

/** The two added side by side. */
export function addInsets(a: Insets, b: Insets): Insets {
  return { top: a.top + b.top, left: a.left + b.left, bottom: a.bottom + b.bottom, right: a.right + b.right }
}

/** What is left of `area` inside the insets. A negative number grows it. */
export function shrink(area: Rect, by: Insets | number): Rect {
  const { top, left, bottom, right } = typeof by === 'number' ? insets(by) : by
  const width = Math.max(0, area.width - left - right)
  return rect(area.x + left, area.y + top, width, Math.max(0, area.height - top - bottom))
}

/** An area, moved. */
export function translate(area: Rect, dx: number, dy: number): Rect {
  return rect(area.x + dx, area.y + dy, area.width, area.height)
}

/** An area, counted from the other side of something `width` wide. */
export function mirror(area: Rect, width: number): Rect {
  return rect(width - area.x - area.width, area.y, area.width, area.height)
}

/** Whether an area has no width or no height. */
export function isEmpty(area: Rect): boolean {
  return area.width <= 0 || area.height <= 0
}

/** Whether a point is inside an area. */
export function contains(area: Rect, x: number, y: number): boolean {
  return x >= area.x && y >= area.y && x < area.x + area.width && y < area.y + area.height
}

export function encloses(outer: Rect, { x, y, width, height }: Rect): boolean {
  return x >= outer.x && y >= outer.y && x + width <= outer.x + outer.width && y + height <= outer.y + outer.height
}

export function overlaps(a: Rect, b: Rect): boolean {
  return a.x < b.x + b.width && a.y < b.y + b.height && a.x + a.width > b.x && a.y + a.height > b.y
}

/** The part that two areas share. */
export function intersect(a: Rect, b: Rect): Rect {
  const x = Math.max(a.x, b.x)
  const y = Math.max(a.y, b.y)
  const right = Math.min(a.x + a.width, b.x + b.width)
  const bottom = Math.min(a.y + a.height, b.y + b.height)
  return rect(x, y, Math.max(0, right - x), Math.max(0, bottom - y))
}

/** What is left of `area` without `hole`, in four parts, some of which may be empty. */
export function around(area: Rect, hole: Rect): Rect[] {
  const { x, y, width, height } = intersect(area, hole)
  if (width <= 0 || height <= 0) return [area]
  return [
    rect(area.x, area.y, area.width, y - area.y),
    rect(area.x, y + height, area.width, area.y + area.height - y - height),
    rect(area.x, y, x - area.x, height),
    rect(x + width, y, area.x + area.width - x - width, height),
  ]
}

export function union(a: Rect, b: Rect): Rect {
  const x = Math.min(a.x, b.x)
  const y = Math.min(a.y, b.y)
  return rect(x, y, Math.max(a.x + a.width, b.x + b.width) - x, Math.max(a.y + a.height, b.y + b.height) - y)
}

/** `low` wins where the limits cross. */
export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(value, high))
}

export type HorizontalAlignment = 'left' | 'center' | 'right' | 'leading' | 'trailing'
export type VerticalAlignment = 'top' | 'center' | 'bottom'

const SHARE_BEFORE = { left: 0, leading: 0, top: 0, center: 0.5, right: 1, trailing: 1, bottom: 1 }

/** How much of the `spare` room goes before something aligned in it. */
export function alignedOffset(alignment: HorizontalAlignment | VerticalAlignment, spare: number): number {
  return Math.floor(spare * SHARE_BEFORE[alignment])
}

/** Places a size within an area. */
export function align(size: Size, area: Rect, horizontal: HorizontalAlignment, vertical: VerticalAlignment): Rect {
  const x = area.x + alignedOffset(horizontal, area.width - size[0])
  return rect(x, area.y + alignedOffset(vertical, area.height - size[1]), size[0], size[1])
}
