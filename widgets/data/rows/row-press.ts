import { CLICK_SLACK, contains, type MouseDetail, type Point, type Rect } from '../../../runtime/kit'
import { type Bookmark, rowNow } from './place'
import { type RowView, rowArea, rowAt } from './rows'

/** The row that a press was on. It stays the target of the click or drag, wherever it moves meanwhile. */
export interface RowPress extends Bookmark {
  readonly at: Point
  /** Where the row was, in the widget's coordinates. */
  readonly area: Rect
}

export function pressNear({ state: { pressed } }: RowView, x: number, y: number): RowPress | undefined {
  return pressed && Math.hypot(x - pressed.at[0], y - pressed.at[1]) <= CLICK_SLACK ? pressed : undefined
}

/** Goes by the last layout, which is what the user saw. The second press of a double click is for the first's row. */
export function rememberPress(w: RowView, { x, y, clickCount }: MouseDetail): RowPress {
  const row = w.methods.rowUnder(x, y)
  const first = clickCount === 2 ? pressNear(w, x, y) : undefined
  w.state.pressed = first ?? { rows: w.state.shownRows, row, at: [x, y], area: rowArea(w, row) }
  return w.state.pressed
}

/** The row that a drag from this point takes hold of, or -1. */
export function grabbedRow(w: RowView, x: number, y: number): number {
  const pressed = w.surface?.pointer.press?.target === w ? pressNear(w, x, y) : undefined
  return pressed ? rowNow(w, pressed) : rowAt(w, x, y)
}

/** Whether a sweep has yet to leave the spot where it began. */
export function restsOnPress(w: RowView, x: number, y: number): boolean {
  const { pressed, viewport } = w.state
  if (!pressed || !contains(pressed.area, x, y) || !contains(viewport, x, y)) return false
  return rowNow(w, pressed) === w.methods.marks().lead
}
