import {
  type Font,
  type Icon,
  intersect,
  isEmpty,
  type Painter,
  type Point,
  type Rect,
  rect,
  sameValue,
  translate,
} from '../../../runtime/kit'
import { type PlacedRun, withOpacity } from '../../../runtime/kit/internal'
import { paintIcon } from '../../controls/caption'
import type { Range } from '../editing/boundaries'
import type { Styled } from './line-layout'
import { PLAIN_PARAGRAPH } from './paragraph'
import type { Row } from './text-layout'

interface SceneRow extends Row {
  /** The ranges of x that are selected, from left to right. Text of mixed directions can have several. */
  readonly selected: readonly Range[] | null
}

/**
 * The visible part of a text. Painting draws only this, so comparing two scenes tells what to repaint. Its x counts
 * from the widget's left edge, even if the widget is mirrored.
 */
export interface Scene {
  /** Where the layout's x and y count from. */
  readonly origin: Point
  readonly clip: Rect
  /** The width of horizontal rules and of shading. */
  readonly width: number
  /** There is no text, so a placeholder shows. */
  readonly blank: boolean
  readonly rows: readonly SceneRow[]
}

export interface TextColors {
  readonly font: Font
  readonly text: string
  /** Ignores the colours of styles, as a disabled widget does. */
  readonly uniform: boolean
  readonly selection: string
  readonly selectedText: string | null
}

const SELECTED_ICON_TINT = 0.4

export const EMPTY_SCENE: Scene = { origin: [0, 0], clip: rect(0, 0, 0, 0), width: 0, blank: true, rows: [] }

export function withSelection(given: Row, [start, end]: Range): SceneRow {
  const { layout, row, lineStart, left } = given
  const from = Math.max(start - lineStart, layout.starts[row]!)
  const to = Math.min(end - lineStart, layout.endOf(row))
  const takesLineEnd = row === layout.starts.length - 1 && from <= to && end - lineStart > layout.length
  if (from >= to && !takesLineEnd) return { ...given, selected: null }
  const shaped = layout.shaped(row)
  const extents = shaped.extentsOf(from, to)
  if (takesLineEnd && layout.rtl) extents.unshift([-layout.rowHeight / 3, 0])
  else if (takesLineEnd) extents.push([shaped.width, shaped.width + layout.rowHeight / 3])
  return { ...given, selected: extents.map(([a, b]) => [left + a, left + b]) }
}

function areaOf({ origin, clip }: Scene, { top, layout, row }: Row): Rect {
  return intersect(clip, rect(clip.x, origin[1] + top, clip.width, layout.heightOf(row)))
}

/** An edit gives a line a new layout, but leaves most of its rows as they were. */
function showSame(a: Row, b: Row): boolean {
  if (a.layout === b.layout) return a.row === b.row
  if (a.layout.paragraph !== PLAIN_PARAGRAPH || b.layout.paragraph !== PLAIN_PARAGRAPH) return false
  return a.layout.rowHeight === b.layout.rowHeight && a.layout.shaped(a.row).looksLike(b.layout.shaped(b.row))
}

/** The areas in which two scenes differ. */
export function differences(a: Scene, b: Scene): Rect[] {
  const frameOf = ({ origin, clip, blank }: Scene): unknown[] => [...origin, ...Object.values(clip), blank]
  if (!sameValue(frameOf(a), frameOf(b))) return [a.clip, b.clip]
  const missing = (from: Scene, other: Scene): Rect[] => {
    const twins = new Map(other.rows.map((row) => [row.top, row]))
    const isKept = (row: SceneRow): boolean => {
      const { top, left, layout, selected } = row
      const twin = twins.get(top)
      const stretched = a.width !== b.width && layout.paragraph.decoration !== undefined
      const same = twin?.left === left && showSame(twin, row)
      return !stretched && same && sameValue(twin.selected?.flat(), selected?.flat())
    }
    return from.rows.filter((row) => !isKept(row)).map((row) => areaOf(from, row))
  }
  return [...missing(a, b), ...missing(b, a)]
}

/** The painter's x runs from the side that the line starts on. */
function paintDecoration(p: Painter, { layout, row }: Row, width: number, textColors: TextColors): void {
  const { colors, metrics } = p.theme
  const { paragraph, indent, rowHeight, baseline } = layout
  const { marker, decoration } = paragraph
  const { font } = textColors
  const left = indent - metrics.gap
  if (decoration === 'code') p.fill(rect(left, 0, width - left, rowHeight), colors.hover)
  if (decoration === 'quote') p.fill(rect(0, 0, metrics.focusWidth, rowHeight), colors.outline)
  if (decoration === 'rule') p.fill(rect(indent, rowHeight / 2, width - indent, metrics.hairline), colors.divider)
  if (marker && row === 0) p.text(marker, left - font.width(marker), baseline - font.baseline, font, textColors.text)
}

/** It is in the middle of the text's height, or if it is higher than that, stands on the bottom of the row. */
function iconArea({ layout, row, left }: Row, x: number, { width, height }: Icon): Rect {
  const y = layout.heightOf(row) - height - Math.max(0, Math.floor((layout.rowHeight - height) / 2))
  return rect(Math.round(left + x), y, width, height)
}

function paintRun(p: Painter, { layout, row, left }: Row, run: PlacedRun<Styled>, color: string): void {
  const { font, style } = run.span
  const baseline = layout.baseline + layout.heightOf(row) - layout.rowHeight
  const { hairline } = p.theme.metrics
  const line = (y: number): void => p.fill(rect(left + run.x, y, run.width, hairline), color)
  p.row(layout.shaped(row), left, baseline, color, [run])
  if (style.underline ?? style.href !== undefined) line(baseline + 2 * hairline)
  if (style.strikethrough) line(Math.round(baseline - font.size / 3))
}

/** The painter's origin is at the top of the row. */
function paintRow(p: Painter, row: SceneRow, width: number, textColors: TextColors): void {
  const { colors } = p.theme
  const { area } = p
  const { layout, selected, left } = row
  const band = (from: number, to: number): Rect => rect(from, 0, to - from, layout.heightOf(row.row))
  // A slanted glyph reaches past its run.
  const [start, reach] = [area.x - left, layout.rowHeight]
  const runs = layout.shaped(row.row).runsBetween(start - reach, start + area.width + reach)
  const paintRuns = (forced: string | null): void => {
    for (const run of runs) {
      const { icon, font, from, style } = run.span
      const { color, href } = style
      const ink = forced ?? color ?? (href === undefined ? textColors.text : colors.link)
      if (!icon) paintRun(p, row, run, ink)
      else if (run.from === from)
        paintIcon(p, { text: '', font, icon }, iconArea(row, run.x, icon), ink, !textColors.uniform)
    }
  }
  const { marker, decoration } = layout.paragraph
  if (marker || decoration) {
    const edge = layout.rtl ? left + layout.widthOf(row.row) - width : left - layout.indent
    p.translated(edge, 0, () =>
      p.directed(layout.rtl, band(0, width), () => paintDecoration(p, row, width, textColors)),
    )
  }
  for (const { span, x, width } of runs) {
    const background = span.style.background ?? (span.style.shaded ? colors.hover : undefined)
    if (background) p.fill(band(left + x, left + x + width), background)
  }
  for (const extent of selected ?? []) p.fill(band(...extent), textColors.selection)
  const usual = textColors.uniform ? textColors.text : null
  if (!selected || !textColors.selectedText) paintRuns(usual)
  else {
    // Between these edges, stretches that are not selected and stretches that are take turns.
    const edges = [area.x, ...selected.flat(), area.x + area.width]
    for (let i = 1; i < edges.length; i++)
      p.clipped(band(edges[i - 1]!, edges[i]!), () => paintRuns(i % 2 ? usual : textColors.selectedText))
  }
  // An opaque icon hides the selection behind it.
  for (const { x, width, span } of selected ? runs : []) {
    const isSelected =
      span.icon && selected!.some(([from, to]) => from < left + x + width / 2 && left + x + width / 2 < to)
    if (isSelected) p.fill(band(left + x, left + x + width), withOpacity(textColors.selection, SELECTED_ICON_TINT))
  }
}

export function paintScene(p: Painter, scene: Scene, textColors: TextColors): void {
  const [x, y] = scene.origin
  for (const row of scene.rows) {
    // Each row is clipped to itself, so that painting one again leaves no trace in its neighbours.
    p.clipped(areaOf(scene, row), () => p.translated(x, y + row.top, () => paintRow(p, row, scene.width, textColors)))
  }
}

/** The visible part of an area of the text, in the scene's coordinates. */
export function onScreen({ origin, clip }: Scene, area: Rect): Rect | null {
  const shown = intersect(clip, translate(area, ...origin))
  return isEmpty(shown) ? null : shown
}
