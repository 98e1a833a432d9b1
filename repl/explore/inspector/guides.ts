import { isDeepStrictEqual } from 'node:util'
import { type Insets, isEmpty, type Rect, rect, shrink } from '../../../runtime/geometry'
import { t } from '../../../runtime/options/types'
import { withOpacity } from '../../../runtime/paint/color'
import type { Painter } from '../../../runtime/paint/painter'
import { ownArea, visibleArea } from '../../../runtime/widget/position'
import type { Widget } from '../../../runtime/widget/widget'
import type { Surface } from '../../../runtime/window/surface'

const TINT = 0.22
/** Gaps are found by comparing each child with every other. */
const MOST_CHILDREN = 200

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

/** The room between each area and the nearest one that faces it from below. */
function gapsBelow(areas: readonly Rect[]): Rect[] {
  return areas.flatMap((area) => {
    const top = area.y + area.height
    const gaps = areas.flatMap((other) => {
      const left = Math.max(area.x, other.x)
      const width = Math.min(area.x + area.width, other.x + other.width) - left
      return width > 0 && other.y >= top ? rect(left, top, width, other.y - top) : []
    })
    const least = Math.min(...gaps.map(({ height }) => height))
    return gaps.filter(({ height }) => height === least)
  })
}

function shapesOf(w: Widget, tinted: boolean): Shapes {
  const bounds = visibleArea(w)
  if (!tinted) return { bounds, padding: [], gaps: [] }
  const children = w.items
    .map((child) => visibleArea(child))
    .filter((area) => !isEmpty(area))
    .slice(0, MOST_CHILDREN)
  const gaps = [...gapsBelow(children), ...gapsBelow(children.map(transposed)).map(transposed)]
  return { bounds, padding: paddingOf(w).map((area) => visibleArea(w, area)), gaps }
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
