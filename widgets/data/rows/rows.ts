import {
  contains,
  eventGroup,
  type NoDetail,
  option,
  type Painter,
  type Point,
  type Rect,
  type Size,
  optionTypes as t,
  translate,
  updateLayout,
  type Widget,
  type WidgetWith,
} from '../../../runtime/kit'
import { type AdjustingDetail, adjustmentEvents } from '../../../runtime/kit/internal'
import { adjustingOption } from '../../controls/adjusting'
import type { Repeater } from '../../dnd/autoscroll'
import type { scroller } from '../../scrolling/scroller'
import type { Grid } from './grid'
import { type Bookmark, type RowMapper, type RowSnapshot, rememberLead, type ScrollAnchor } from './place'
import type { Backdrop, Ink, Rendering } from './renderer'
import type { RowPress } from './row-press'
import { NO_SELECTION, type RowSelection, selectionModeType } from './row-selection'
import type { TypeAhead } from './type-ahead'

export interface RowState {
  /** As of the last layout. */
  grid: Grid
  shownRows: RowSnapshot
  /** The current row, as of the last time that there was one. */
  lastLead: Bookmark | null
  anchor: ScrollAnchor | null
  /** Whether it has ever been painted. */
  seen: boolean
  /** The `scrollPosition` for which the anchor holds. */
  anchoredAt: Point
  pressed: RowPress | null
  /** What is on screen, to repaint only the rows that a new selection changes. */
  shownSelection: RowSelection
  /** Where the pointer is, rather than its row, since rows scroll under it. */
  pointer: Point | null
  /** A press that selects as it drags, or that waits for its release since it may start a drag. */
  gesture: 'sweep' | 'deferred' | null
  /** A sweep has reached another row, and the button is still down. */
  adjusting: boolean
  /** Goes on sweeping while the pointer is held beyond an edge. */
  readonly sweeper: Repeater
  readonly typeAhead: TypeAhead
  /** What lies over a row while it is edited, what of it takes the focus, and how to end that when the user turns to something else. */
  editor: { readonly part: Widget; readonly focus: Widget | null; leave(): void } | null
}

/** What painting needs to know of a row. */
export interface PaintedRow extends Backdrop {
  readonly row: number
  /** In the widget's coordinates. */
  readonly area: Rect
  readonly focused: boolean
  readonly ink: Ink
}

export const selectionEvents = eventGroup<{ valueChanged: NoDetail }>('The selection changed.', 'valueChanged')

export const rowSelectionEvents = eventGroup<{ valueChanged: AdjustingDetail }>(selectionEvents.doc, 'valueChanged')

export const rowOptions = {
  selectionMode: option(selectionModeType, {
    default: 'multiInterval',
    doc: 'Whether one row, one unbroken run of rows, or any rows can be selected.',
    examples: ['single', 'singleInterval'],
  }),
  visibleRowCount: option(t.integer({ min: 1, max: 1000 }), {
    default: 8,
    doc: 'How many rows it asks room for.',
    examples: [4],
    affects: 'layout',
  }),
  placeholder: option(t.text, {
    default: '',
    doc: 'A text that shows while there are no rows to show.',
    examples: ['Nothing here yet'],
    affects: 'paint',
  }),
  dropMode: option(t.choice('insert', 'on', 'onOrInsert', 'useSelection', 'insertRows', 'onOrInsertRows'), {
    default: 'insert',
    doc: 'Whether things are dropped between rows, on them, or either.',
    examples: ['on', 'onOrInsert'],
  }),
  adjusting: adjustingOption('Whether the mouse is dragging the selection.'),
}

export const rowEvents = {
  selection: rowSelectionEvents,
  adjustment: adjustmentEvents('The mouse let go of a selection that it had dragged over several rows.'),
}

/** What a view of rows supplies. A row's number here is its place on screen, after sorting and filtering. */
export const rowMethods = {
  rowCount: (_w: Widget): number => 0,
  snapshot: (w: Widget): RowSnapshot => (w as RowView).state.shownRows,
  /** Finds the rows of an earlier snapshot among the present ones. */
  mapperFrom:
    (_w: Widget, _rows: RowSnapshot): RowMapper =>
    (row) =>
      row,
  /** The row that a press at this point is for, or -1. */
  rowUnder: (w: Widget, x: number, y: number): number => rowAt(w as RowView, x, y),
  /** Where its rows lie, given the room that there is. */
  gridFor: (w: Widget, _room: Size): Grid => (w as RowView).state.grid,
  /** The selection. */
  marks: (_w: Widget): RowSelection => NO_SELECTION,
  /** Selects, as the user asked. */
  mark(_w: Widget, _marks: RowSelection): void {},
  /** What a row shows. */
  lookAt: (_w: Widget, _row: number, _facts?: PaintedRow): Rendering => ({ text: '' }),
  paintRow(_w: Widget, _p: Painter, _facts: PaintedRow): void {},
  /** A press on a row, or on none, before it selects. Returns whether the kind took it for something else. */
  press: (_w: Widget, _row: number, _at: Point, _clickCount: number): boolean => false,
  /** A character was typed. Returns whether the kind took it for something other than finding a row. */
  type: (_w: Widget, _char: string): boolean => false,
  /** A double click or Enter. Returns whether anything came of it. */
  activate: (_w: Widget, _row: number, _by: 'pointer' | 'keyboard'): boolean => false,
  /** The selection as text for the clipboard. */
  copyText: (w: Widget): string => selectedText(w as RowView),
  /** Gives each row's line of a long copy, as the rows are now. Without it, `copyText` does the copy in one go. */
  rowCopier: (_w: Widget): ((row: number) => string) | undefined => undefined,
}

export type RowView = WidgetWith<
  typeof scroller,
  { options: typeof rowOptions; events: typeof rowEvents; state: RowState; declaredMethods: typeof rowMethods }
>

function selectedText(w: RowView): string {
  return Array.from(w.methods.marks().rows, (row) => w.methods.lookAt(row).text).join('\n')
}

export function emitSelection(w: RowView): void {
  w.emit('valueChanged', { adjusting: w.state.adjusting })
}

/** The `placeholder`, while it shows. */
export function shownPlaceholder(w: RowView): string {
  const text = w.get('placeholder')
  return text && w.methods.rowCount() === 0 ? text : ''
}

export function toContent({ state: { viewport, offset } }: RowView, x: number, y: number): Point {
  return [x - viewport.x + offset[0], y - viewport.y + offset[1]]
}

export function fromContent({ state: { viewport, offset } }: RowView, area: Rect): Rect {
  return translate(area, viewport.x - offset[0], viewport.y - offset[1])
}

/** The row at a point of the widget, or -1. */
export function rowAt(w: RowView, x: number, y: number): number {
  return contains(w.state.viewport, x, y) ? w.state.grid.rowAt(...toContent(w, x, y)) : -1
}

export function rowArea(w: RowView, row: number): Rect {
  return fromContent(w, w.state.grid.areaOf(row))
}

export function repaintRow(w: RowView, row: number): void {
  if (row < 0) return
  const area = rowArea(w, row)
  // A table's row header shows the selection too.
  w.repaint(w.state.grid.perLine > 1 ? area : { ...area, x: 0, width: w.width })
}

/** Scrolls a row into view, without moving sideways along one that is as wide as the view. */
export function showRow(w: RowView, row: number): void {
  updateLayout(w)
  const { grid, offset, viewport } = w.state
  const area = grid.areaOf(row)
  w.methods.scrollToShow(area.width >= viewport.width ? { ...area, x: offset[0], width: 0 } : area)
}

/** Repaints the rows on screen whose selection has changed. */
export function repaintSelection(w: RowView): void {
  const { shownSelection: before, grid, viewport, offset } = w.state
  const now = w.methods.marks()
  w.state.shownSelection = now
  rememberLead(w)
  const [start, end] = grid.rowsIn({ ...viewport, x: offset[0], y: offset[1] })
  for (let row = start; row < end; row++) if (before.rows.has(row) !== now.rows.has(row)) repaintRow(w, row)
  for (const lead of [before.lead, now.lead]) repaintRow(w, Math.max(0, lead))
}

export const rowHeightOption = option(t.nullable(t.integer({ min: 1, max: 10_000 })), {
  default: null,
  doc: 'The height of each row. By default, what the first rows need.',
  examples: [32],
  affects: 'layout',
})
