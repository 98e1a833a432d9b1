import {
  type Font,
  intersect,
  isEmpty,
  type Painter,
  type Point,
  type Rect,
  rect,
  sameValue,
  translate,
} from '../../../runtime/kit'
import type { Range } from '../editing/boundaries'
import type { Run } from './line-layout'
import type { Row } from './text-layout'

interface SceneRow extends Row {
  /** The range of x that is selected. */
  readonly selected: Range | null
}

/** The visible part of a text. Painting draws only this, so comparing two scenes tells what to repaint. */
export interface Scene {
  /** The top left corner of the whole text, in the widget's coordinates. */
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

export const EMPTY_SCENE: Scene = { origin: [0, 0], clip: rect(0, 0, 0, 0), width: 0, blank: true, rows: [] }

export function withSelection(given: Row, [start, end]: Range): SceneRow {
  const { layout, row, lineStart } = given
  const from = Math.max(start - lineStart, layout.starts[row]!)
  const to = Math.min(end - lineStart, layout.endOf(row))
  const takesLineEnd = row === layout.starts.length - 1 && from <= to && end - lineStart > layout.length
  if (from >= to && !takesLineEnd) return { ...given, selected: null }
  return {
    ...given,
    selected: [layout.xOf(row, from), layout.xOf(row, to) + (takesLineEnd ? layout.rowHeight / 3 : 0)],
  }
}

function areaOf({ origin, clip }: Scene, { top, layout }: Row): Rect {
  return intersect(clip, rect(clip.x, origin[1] + top, clip.width, layout.rowHeight))
}

/** The areas in which two scenes differ. */
export function differences(a: Scene, b: Scene): Rect[] {
  const frameOf = ({ origin, clip, blank }: Scene): unknown[] => [...origin, ...Object.values(clip), blank]
  if (!sameValue(frameOf(a), frameOf(b))) return [a.clip, b.clip]
  const missing = (from: Scene, other: Scene): Rect[] => {
    const twins = new Map(other.rows.map((row) => [row.top, row]))
    const isKept = ({ top, layout, row, selected }: SceneRow): boolean => {
      const twin = twins.get(top)
      const stretched = a.width !== b.width && layout.paragraph.decoration !== undefined
      return !stretched && twin?.layout === layout && twin.row === row && sameValue(twin.selected, selected)
    }
    return from.rows.filter((row) => !isKept(row)).map((row) => areaOf(from, row))
  }
  return [...missing(a, b), ...missing(b, a)]
}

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

function paintRun(p: Painter, { layout }: Row, { from, to, x, width, font, style }: Run, color: string): void {
  const { baseline } = layout
  const { hairline } = p.theme.metrics
  p.text(layout.shown(from, to), x, baseline - font.baseline, font, color)
  if (style.underline ?? style.href !== undefined) p.fill(rect(x, baseline + 2 * hairline, width, hairline), color)
  if (style.strikethrough) p.fill(rect(x, Math.round(baseline - font.size / 3), width, hairline), color)
}

/** The painter's origin is the row's corner. */
function paintRow(p: Painter, row: SceneRow, width: number, textColors: TextColors): void {
  const { colors } = p.theme
  const { area } = p
  const { layout, selected } = row
  const band = (left: number, right: number): Rect => rect(left, 0, right - left, layout.rowHeight)
  // A slanted glyph reaches past its run.
  const runs = layout.runsBetween(row.row, area.x - layout.rowHeight, area.x + area.width + layout.rowHeight)
  const paintRuns = (forced: string | null): void => {
    for (const run of runs) {
      const { color, href } = run.style
      paintRun(p, row, run, forced ?? color ?? (href === undefined ? textColors.text : colors.link))
    }
  }
  paintDecoration(p, row, width, textColors)
  for (const { style, x, width } of runs) {
    const background = style.background ?? (style.shaded ? colors.hover : undefined)
    if (background) p.fill(band(x, x + width), background)
  }
  if (selected) p.fill(band(...selected), textColors.selection)
  const usual = textColors.uniform ? textColors.text : null
  if (!selected || !textColors.selectedText) paintRuns(usual)
  else {
    p.clipped(band(area.x, selected[0]), () => paintRuns(usual))
    p.clipped(band(...selected), () => paintRuns(textColors.selectedText))
    p.clipped(band(selected[1], area.x + area.width), () => paintRuns(usual))
  }
}

export function paintScene(p: Painter, scene: Scene, textColors: TextColors): void {
  const [x, y] = scene.origin
  for (const row of scene.rows) {
    // Each row is clipped to itself, so that painting one again leaves no trace in its neighbours.
    p.clipped(areaOf(scene, row), () => p.translated(x, y + row.top, () => paintRow(p, row, scene.width, textColors)))
  }
}

/** The visible part of an area of the text, in the widget's coordinates. */
export function onScreen({ origin, clip }: Scene, area: Rect): Rect | null {
  const shown = intersect(clip, translate(area, ...origin))
  return isEmpty(shown) ? null : shown
}
