import type { Point } from '../../../runtime/kit'
import { boundsOf, insets, type Painter, type Rect, rect, shrink } from '../../../runtime/kit'
import { movePixels, opacityOf } from '../../../runtime/kit/internal'
import { paintCaption } from '../../controls/caption'
import type { InlineField } from '../inline-field'
import { type Backdrop, inkOf, isSolid, type Rendering } from './renderer'
import { barArea } from './row-jobs'
import { type PaintedRow, type RowView, rowArea, rowAt, shownPlaceholder, toContent } from './rows'

function selectionColor(w: RowView): string {
  const { colors } = w.theme
  // A drop-down never has the focus, but is where the keys go.
  const active = w.floating || w.state.editor || (w.enabled && w.focused && w.surface!.focus.windowActive)
  return active ? colors.selection : colors.inactiveSelection
}

function paintPlaceholder(w: RowView, p: Painter): void {
  const text = shownPlaceholder(w)
  if (!text) return
  const { colors, metrics } = p.theme
  const color = w.enabled ? colors.mutedText : colors.disabledText
  const area = shrink(w.state.viewport, insets(0, metrics.gap))
  paintCaption(p, { text, font: w.font, wraps: true }, area, {
    color,
    enabled: true,
    halign: 'center',
    valign: 'center',
  })
}

/** Paints the rows that need it, and asks the model for no others. */
export function paintRows(w: RowView, p: Painter): void {
  const { grid, viewport, pointer } = w.state
  w.state.seen = true
  p.clipped(viewport, () => {
    const { x, y, width, height } = p.area
    const [start, end] = grid.rowsIn(rect(...toContent(w, x, y), width, height))
    const { rows, lead } = w.methods.marks()
    const [ink, selection] = [inkOf(w), selectionColor(w)]
    const hovered = pointer && ink.enabled && !w.floating ? rowAt(w, ...pointer) : -1
    for (let row = start; row < Math.min(end, w.methods.rowCount()); row++) {
      const selected = rows.has(row)
      const highlight = selected ? selection : row === hovered ? p.theme.colors.hover : null
      const area = rowArea(w, row)
      const painted = { row, area, selected, focused: w.focused && row === lead, highlight, ink }
      p.clipped(area, () => w.methods.paintRow(p, painted))
    }
    paintPlaceholder(w, p)
    if (w.state.editor) p.fill(boundsOf(w.state.editor.part), p.theme.colors.field)
  })
}

/**
 * A renderer's background stays under its text when the row is selected, and the selection shows as a rim.
 * With no `radius` it is a table's cell, whose rim runs on into the next.
 */
export function paintBackground(p: Painter, area: Rect, fill: string, backdrop: Backdrop, radius: number = 0): void {
  const { colors, metrics } = p.theme
  const { selected, highlight } = backdrop
  const within = (rim: number): Rect => shrink(area, insets(rim, radius > 0 ? rim : 0))
  if (selected && highlight) {
    const rim = metrics.focusWidth + metrics.hairline
    // A see-through background is only a tint over the selection's colour.
    const outlined = isSolid(fill)
    if (outlined) p.box(area, { fill: highlight === colors.selection ? colors.accent : colors.mutedText, radius })
    p.box(within(outlined ? metrics.focusWidth : 0), { fill: highlight, radius })
    p.box(within(outlined ? rim : 0), { fill, radius })
    return
  }
  p.box(area, { fill, radius })
  if (highlight) p.box(area, { fill: highlight, radius })
}

/** What lies behind a row of a list or a tree, and the ring round one that the keys are at but have not selected alone. */
export function paintRowBack(
  w: RowView,
  p: Painter,
  painted: PaintedRow,
  rendering: Rendering,
  area: Rect = painted.area,
): void {
  const { colors, metrics } = p.theme
  const radius = metrics.unit
  if (rendering.background) paintBackground(p, area, rendering.background, painted, radius)
  else if (painted.highlight) p.box(area, { fill: painted.highlight, radius })
  if (showsLead(w, painted)) p.box(area, { stroke: colors.focus, radius })
}

export function showsLead(w: RowView, { focused, selected }: PaintedRow): boolean {
  return focused && (!selected || (w.focusVisible && w.methods.marks().rows.size > 1))
}

export function paintField(w: RowView, p: Painter, radius: number): void {
  const { colors } = p.theme
  if (w.get('opaque')) p.box(w.content, { fill: w.enabled ? w.get('background') : colors.disabledControl, radius })
}

export function paintFrame(w: RowView, p: Painter, radius: number): void {
  const { colors, metrics } = p.theme
  const part = w.state.editor?.part
  p.box(w.content, { stroke: w.focusVisible ? colors.focus : w.enabled ? colors.outline : colors.divider, radius })
  if (!part?.isA('inlineField')) return
  const stroke = (part as InlineField).get('error') ? colors.danger : colors.focus
  p.box(boundsOf(part), { stroke, strokeWidth: metrics.focusWidth })
}

/** Rows that stay in view are moved, not painted again. The frame's corners and the bar of a job stay where they are. */
export function repaintScrolled(w: RowView, [dx, dy]: Point): void {
  if (dx !== 0 || !w.enabled || !w.get('opaque') || opacityOf(w.get('background') ?? 'transparent') < 1) {
    w.repaint()
    return
  }
  const { viewport, pointer, grid } = w.state
  const bar = barArea(w)
  movePixels(w, shrink(viewport, insets(Math.max(w.theme.metrics.radius, bar.y + bar.height - viewport.y, 1), 0)), -dy)
  // The pointer is now on another row.
  const [, height] = grid.cell
  for (const y of pointer ? [pointer[1], pointer[1] - dy] : []) w.repaint(rect(0, y - height, w.width, 2 * height))
}
