// Where the characters of a text component are. Indexes are into its shown text, and areas in its own coordinates.
import { type Rect, rect, updateLayout } from '../../runtime/kit'
import { fromLeft, ownX } from '../../runtime/kit/internal'
import { composedOf, fromComposed, toComposed } from './composition'
import { graphemeAt, type Range } from './editing/boundaries'
import type { TextWidget } from './text-state'
import { layoutOf } from './text-view'
import type { Row } from './view/text-layout'

function rowAtIndex(w: TextWidget, index: number): [row: Row, position: number] {
  updateLayout(w)
  const textLayout = layoutOf(w)
  const position = Math.max(0, Math.min(toComposed(composedOf(w), index), textLayout.doc.length))
  return [textLayout.rowOf({ position, upstream: false }), position]
}

/** The area of the grapheme at an index. At the end of a line it has no width. */
export function characterArea(w: TextWidget, index: number): Rect {
  const [{ layout, row, lineStart, top, left }, position] = rowAtIndex(w, index)
  const icon = composedOf(w) ? undefined : (w.methods.iconAround(position) ?? w.methods.iconAround(position + 1))
  const [from, to] = icon ?? graphemeAt(layoutOf(w).doc, position)
  const shaped = layout.shaped(row)
  const x = shaped.xOf({ offset: position - lineStart, upstream: false })
  const [start, end] = shaped.extentsOf(from - lineStart, to - lineStart)[0] ?? [x, x]
  const { origin } = w.state.scene
  return fromLeft(w, rect(origin[0] + left + start, origin[1] + top, end - start, layout.heightOf(row)))
}

/** The range of the row on screen that holds an index, without its line end. */
export function rowRange(w: TextWidget, index: number): Range {
  const [{ layout, row, lineStart }] = rowAtIndex(w, index)
  const composed = composedOf(w)
  return [
    fromComposed(composed, lineStart + layout.starts[row]!),
    fromComposed(composed, lineStart + layout.endOf(row)),
  ]
}

function hit(w: TextWidget, x: number, y: number): { index: number; exact: boolean } {
  const { origin } = w.state.scene
  const { layout, row, lineStart, top, left } = layoutOf(w).rowAt(y - origin[1])
  const shaped = layout.shaped(row)
  const across = ownX(w, x) - origin[0] - left
  const under = shaped.cellAt(across)
  const nearest = under ?? shaped.cellAt(across < 0 ? 0 : shaped.width - 0.1)
  const down = y - origin[1] - top
  return {
    index: fromComposed(composedOf(w), lineStart + (nearest?.from ?? shaped.from)),
    exact: under !== undefined && down >= 0 && down < layout.heightOf(row),
  }
}

/** The index of the character that a point is on, or of the nearest in the nearest row. */
export function characterAt(w: TextWidget, x: number, y: number): number {
  return hit(w, x, y).index
}

/** The index of the character that a point is on, if it is on one. */
export function characterUnder(w: TextWidget, x: number, y: number): number | undefined {
  const { index, exact } = hit(w, x, y)
  return exact ? index : undefined
}
