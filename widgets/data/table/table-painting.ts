import { align, type Font, insets, intersect, type Painter, type Rect, rect, shrink } from '../../../runtime/kit'
import { lineOf, sideFor } from '../../../runtime/kit/internal'
import { CHECK_MARK } from '../../controls/indicator'
import { currentOrder } from '../records/record-state'
import { type Ink, paintRendering } from '../rows/renderer'
import { paintBackground, paintField, paintRows, showsLead } from '../rows/row-painting'
import { fromContent, type PaintedRow, rowArea } from '../rows/rows'
import { currentColumn, editorOf, renderCell, sortedColumns, type TableRow, tableRow, valueIn } from './cells'
import { rowHeading } from './column-layout'
import { headingFont, makeRoomFor } from './column-samples'
import { headingOf } from './columns'
import { headerArea } from './header'
import type { PlacedColumn, Table } from './table-options'

/** In whole device pixels, so that at a fractional scale all lines are equally thick. */
function hairlineOf({ scale, theme }: Painter): number {
  return Math.max(1, Math.floor(theme.metrics.hairline * scale)) / scale
}

function ruleRight(p: Painter, { x, y, width, height }: Rect): void {
  p.fill(rect(x + width - hairlineOf(p), y, hairlineOf(p), height), p.theme.colors.divider)
}

function ruleBelow(p: Painter, { x, y, width, height }: Rect): void {
  p.fill(rect(x, y + height - hairlineOf(p), width, hairlineOf(p)), p.theme.colors.divider)
}

/** A box where it can be clicked, and a bare tick where it only tells. */
export function paintTick(p: Painter, well: Rect, ticked: boolean, boxed: boolean, ink: Ink): void {
  const { colors, metrics } = p.theme
  const radius = metrics.unit
  if (boxed && ticked) p.box(well, { fill: ink.enabled ? colors.accent : colors.track, radius })
  else if (boxed) p.box(well, { fill: colors.field, stroke: colors.disabledText, radius })
  if (ticked)
    p.glyph(CHECK_MARK, well, { stroke: boxed && ink.enabled ? colors.onAccent : ink.color, strokeWidth: 1.75 })
}

export function tickArea(w: Table, cell: Rect, { halign }: Pick<PlacedColumn, 'halign'>): Rect {
  const { indicator, gap } = w.theme.metrics
  return align([indicator, indicator], shrink(cell, insets(0, gap)), halign, 'center')
}

export function showsTick(w: Table, row: TableRow, { column }: Pick<PlacedColumn, 'column'>): boolean {
  if (column.renderer) return false
  const value = valueIn(row, column)
  if (column.editor === 'boolean' || typeof value === 'boolean') return true
  // An emptied cell keeps its box, so that it can be ticked again.
  return w.state.columnTypes.get(column.key) === 'boolean' && editorOf(w, row, column) === 'boolean'
}

function paintCell(w: Table, p: Painter, row: TableRow, placed: PlacedColumn, painted: PaintedRow): void {
  const { area, ink } = painted
  const { column, halign } = placed
  const rendering = renderCell(w, row, column)
  if (rendering.background) paintBackground(p, area, rendering.background, painted)
  if (showsTick(w, row, placed)) {
    paintTick(p, tickArea(w, area, placed), Boolean(valueIn(row, column)), editorOf(w, row, column) === 'boolean', ink)
    return
  }
  paintRendering(p, rendering.halign ? rendering : { ...rendering, halign }, area, ink, painted)
  makeRoomFor(w, placed, valueIn(row, column), rendering)
}

export function paintTableRow(w: Table, p: Painter, painted: PaintedRow): void {
  const { colors, metrics } = p.theme
  const { area } = painted
  const row = tableRow(w, painted.row, painted)
  const [byCell, ruled, columned] = [w.get('cellSelection'), w.get('showHorizontalLines'), w.get('showVerticalLines')]
  const current = byCell || painted.focused ? currentColumn(w) : undefined
  const wanted = p.area
  if (!ruled && painted.row % 2 === 1) p.fill(area, colors.stripe)
  if (painted.highlight && !byCell) p.fill(area, painted.highlight)
  if (ruled) ruleBelow(p, area)
  const editable = w.get('editable') || row.columns.some(({ editor }) => editor)
  const inCells = byCell || editable || (w.focusVisible && w.get('currentColumn') !== null)
  for (const placed of w.state.placed) {
    const cell = { ...area, x: area.x + placed.x, width: placed.width }
    if (cell.x >= wanted.x + wanted.width || cell.x + cell.width <= wanted.x) continue
    const isCurrent = placed.column === current
    const selected = painted.selected && (isCurrent || !byCell)
    const highlight = byCell && !selected ? null : painted.highlight
    if (byCell && highlight) p.fill(cell, highlight)
    p.clipped(cell, () => paintCell(w, p, row, placed, { ...painted, area: cell, selected, highlight }))
    if (columned) ruleRight(p, cell)
    if (inCells && isCurrent && painted.focused) {
      p.box(cell, { stroke: colors.focus, strokeWidth: byCell ? metrics.focusWidth : metrics.hairline })
    }
  }
  if (!inCells && showsLead(w, painted)) p.box(intersect(area, w.state.viewport), { stroke: colors.focus })
}

/** Of the heading's size, so that an arrow and a rank fit in about the room of an arrow. */
const RANK_SCALE = 0.85

/** A sorted column's arrow, with its rank where there are several. As text, since a path would load Skia and so pause the first sort. */
function sortMark(w: Table, key: string): { text: string; font: Font; width: number } | undefined {
  const sorts = sortedColumns(w)
  const at = sorts.findIndex((sort) => sort.key === key)
  if (at < 0) return undefined
  const { indicator, unit } = w.theme.metrics
  const arrow = sorts[at]!.descending ? '↓' : '↑'
  if (sorts.length === 1) return { text: arrow, font: headingFont(w), width: indicator }
  const [text, font] = [`${arrow}${at + 1}`, headingFont(w).with({ size: Math.round(w.font.size * RANK_SCALE) })]
  return { text, font, width: Math.ceil(font.width(text)) + unit }
}

function paintHeading(w: Table, p: Painter, { column, halign }: PlacedColumn, area: Rect): void {
  const { colors, metrics } = p.theme
  const { gap, indicator, hairline, unit } = metrics
  const { headerDrag: drag, hoveredHeading } = w.state
  const mark = sortMark(w, column.key)
  const color = !w.enabled ? colors.disabledText : mark ? colors.text : colors.mutedText
  if (drag?.key === column.key && drag.resizing === null) p.fill(area, colors.pressed)
  else if (hoveredHeading === column.key && column.sortable !== false && w.enabled) p.fill(area, colors.hover)
  const atFrame = area.x + area.width === w.content.x + w.content.width - hairline
  if (!atFrame) ruleRight(p, shrink(area, insets(w.get('showVerticalLines') ? 0 : unit + hairline, 0)))
  const padded = shrink(area, insets(0, gap))
  const side = sideFor(halign, !w.mirrored && lineOf(headingOf(column), headingFont(w)).rtl)
  const arrowSide = side === 'right' || side === 'trailing' ? 'left' : 'right'
  // A rank reaches into the padding, so that a heading that fits with an arrow still does.
  const room = mark ? shrink(padded, { ...insets(0), [arrowSide]: Math.max(indicator, mark.width - gap) }) : padded
  p.textIn(headingOf(column), room, headingFont(w), color, halign)
  if (!mark) return
  const width = Math.min(room.width, Math.ceil(headingFont(w).width(headingOf(column))))
  const words = align([width, indicator], room, side, 'center')
  const x = arrowSide === 'left' ? words.x - mark.width : words.x + width
  p.textIn(mark.text, { ...words, x, width: mark.width }, mark.font, color, 'center')
}

function paintHeader(w: Table, p: Painter): void {
  const { viewport, placed } = w.state
  const header = headerArea(w)
  p.fill(header, p.theme.colors.subtle)
  ruleBelow(p, header)
  p.clipped({ ...header, x: viewport.x, width: viewport.width }, () => {
    for (const column of placed) {
      const area = { ...header, x: fromContent(w, rect(column.x, 0, 0, 0)).x, width: column.width }
      p.clipped(area, () => paintHeading(w, p, column, area))
    }
  })
}

export function rowHeaderArea(w: Table): Rect {
  const { viewport } = w.state
  const { x } = headerArea(w)
  return { ...viewport, x, width: viewport.x - x }
}

function paintRowHeader(w: Table, p: Painter, strip: Rect): void {
  const { colors, metrics } = p.theme
  const { grid, offset } = w.state
  const [start, end] = grid.rowsIn({ ...p.area, y: p.area.y - strip.y + offset[1] })
  const { rows } = w.methods.marks()
  p.fill(strip, colors.subtle)
  ruleRight(p, strip)
  for (let row = start; row < Math.min(end, w.methods.rowCount()); row++) {
    const area = { ...rowArea(w, row), x: strip.x, width: strip.width }
    const color = !w.enabled ? colors.disabledText : rows.has(row) ? colors.text : colors.mutedText
    if (rows.has(row)) p.fill(area, colors.hover)
    if (w.get('showHorizontalLines')) ruleBelow(p, area)
    const text = rowHeading(w, currentOrder(w).indexAt(row))
    p.clipped(area, () => p.textIn(text, shrink(area, insets(0, metrics.unit)), w.font, color, 'center'))
  }
}

export function paintTable(w: Table, p: Painter): void {
  const { content } = w
  const { viewport, extent } = w.state
  const filled = w.get('fillsViewportHeight') ? content : { ...content, height: viewport.y - content.y + extent[1] }
  p.clipped(filled, () => paintField(w, p, p.theme.metrics.unit))
  paintRows(w, p)
  p.clipped(headerArea(w), () => paintHeader(w, p))
  const strip = rowHeaderArea(w)
  p.clipped(strip, () => paintRowHeader(w, p, strip))
}
