import { isDeepStrictEqual } from 'node:util'
import { type Insets, intersect, isEmpty, type Rect, rect, shrink, union } from '../../../runtime/geometry'
import { t } from '../../../runtime/options/types'
import { withOpacity } from '../../../runtime/paint/color'
import type { Painter } from '../../../runtime/paint/painter'
import { ownArea, visibleArea } from '../../../runtime/widget/position'
import type { Widget } from '../../../runtime/widget/widget'
import type { Surface } from '../../../runtime/window/surface'

const TINT = 0.22

/** In the window's coordinates. */
interface Shapes {
  readonly bounds: Rect
  readonly padding: readonly Rect[]
  readonly gaps: readonly Rect[]
}

/** The four strips between an area and one inside it. */
function stripsAround(inner: Rect, outer: Rect): Rect[] {
  const [right, bottom] = [inner.x + inner.width, inner.y + inner.height]
  return [
    { ...outer, height: inner.y - outer.y },
    { ...outer, y: bottom, height: outer.y + outer.height - bottom },
    { ...inner, x: outer.x, width: inner.x - outer.x },
    { ...inner, x: right, width: outer.x + outer.width - right },
  ]
}

/** The border, and the `margin` that buttons and fields have inside it. */
function paddingOf(w: Widget): Rect[] {
  const hasMargin = w.kind.optionsByName.get('margin')?.type.name.startsWith(t.insets.name)
  const margin = hasMargin ? (w.valueOfOption('margin') as Insets | null) : null
  return stripsAround(shrink(w.content, margin ?? 0), ownArea(w))
}

const transposed = ({ x, y, width, height }: Rect): Rect => rect(y, x, height, width)

/** Areas that lie side by side, from the top. */
function rowsOf(areas: readonly Rect[]): Array<{ extent: Rect; members: Rect[] }> {
  const rows: ReturnType<typeof rowsOf> = []
  for (const area of areas.toSorted((a, b) => a.y - b.y)) {
    const last = rows.at(-1)
    if (last && area.y < last.extent.y + last.extent.height) {
      last.extent = union(last.extent, area)
      last.members.push(area)
    } else rows.push({ extent: area, members: [area] })
  }
  return rows
}

function gapsBetweenRows(areas: readonly Rect[]): Rect[] {
  const extents = rowsOf(areas).map(({ extent }) => extent)
  const all = extents.reduce(union, extents[0]!)
  return extents.slice(1).map(({ y }, i) => {
    const top = extents[i]!.y + extents[i]!.height
    return { ...all, y: top, height: y - top }
  })
}

function gapsIn(w: Widget): Rect[] {
  const children = w.items.map((child) => visibleArea(child)).filter((area) => !isEmpty(area))
  const withinRows = rowsOf(children).flatMap(({ members }) => gapsBetweenRows(members.map(transposed)))
  return [...gapsBetweenRows(children), ...withinRows.map(transposed)]
}

function shapesOf(w: Widget, tinted: boolean): Shapes {
  const area = visibleArea(w)
  // The outline lies outside it, where the window has room, so that it covers no text.
  const bounds = isEmpty(area) ? area : intersect(shrink(area, -w.theme.metrics.focusWidth), ownArea(w.root))
  if (!tinted) return { bounds, padding: [], gaps: [] }
  return { bounds, padding: paddingOf(w).map((strip) => visibleArea(w, strip)), gaps: gapsIn(w) }
}

function paint({ bounds, padding, gaps }: Shapes, p: Painter): void {
  const { colors, metrics } = p.theme
  for (const area of padding) p.fill(area, withOpacity(colors.series3, TINT))
  for (const area of gaps) p.fill(area, withOpacity(colors.series2, TINT))
  p.box(bounds, { stroke: colors.accent, strokeWidth: metrics.focusWidth })
}

/** Draws one widget's bounds, padding and gaps over its window. */
export class Guides {
  private shown: { readonly surface: Surface; readonly shapes: Shapes } | undefined

  /** Call it again after each layout. It only marks what needs painting, so an observer may. */
  show(w: Widget | undefined, tinted: boolean = true): void {
    const { shown } = this
    const next = w?.surface?.isOpen ? { surface: w.surface, shapes: shapesOf(w, tinted) } : undefined
    if (next?.surface === shown?.surface && isDeepStrictEqual(next?.shapes, shown?.shapes)) return
    if (shown) shown.surface.guides = undefined
    if (next) next.surface.guides = (p) => paint(next.shapes, p)
    for (const one of [shown, next]) one?.surface.damage(one.shapes.bounds)
    this.shown = next
  }
}
