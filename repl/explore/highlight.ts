import { rect } from '../../runtime/geometry'
import { programScope } from '../../runtime/journal/scope'
import { defineWidget } from '../../runtime/kinds/define'
import { withOpacity } from '../../runtime/paint/color'
import { selectAll } from '../../runtime/selectors/select'
import { toAnyWidget } from '../../runtime/widget/coerce'
import { visibleArea } from '../../runtime/widget/position'
import type { Widget } from '../../runtime/widget/widget'

const FLASH_MS = 1500

const marker = defineWidget({
  name: 'marker',
  doc: 'Outlines widgets, over their window.',
  state: (): { marked: readonly Widget[] } => ({ marked: [] }),
  mirrors: false,
  paint(w, p) {
    const { colors, metrics } = p.theme
    const style = { fill: withOpacity(colors.accent, 0.25), stroke: colors.accent, strokeWidth: metrics.focusWidth }
    for (const target of w.state.marked) if (target.surface === w.surface) p.box(visibleArea(target), style)
  },
})

/** Outlines widgets until the returned function is called. */
export function mark(widgets: readonly Widget[]): () => void {
  const surfaces = new Set(widgets.flatMap(({ surface }) => (surface?.isOpen ? surface : [])))
  const removers = [...surfaces].map((surface) => {
    const made = programScope.run(() => marker())
    const part = surface.root.addPart(() => made, { floating: true })
    part.state.marked = widgets.filter((w) => w.surface === surface)
    const place = (_: Widget, [width, height]: readonly [number, number]): ReturnType<typeof rect> =>
      rect(0, 0, width, height)
    surface.overlays.show(part, { place, passive: true, closed: () => part.parent?.removePart(part) })
    return () => surface.overlays.close(part)
  })
  return () => {
    for (const remove of removers) remove()
  }
}

/** Flashes what a selector matches, or given widgets, and returns them. */
export function highlight(what: unknown): Widget[] {
  const widgets = typeof what === 'string' ? selectAll(what) : [what].flat().map((one) => toAnyWidget('highlight', one))
  const remove = mark(widgets.filter((w) => w.isA('widget')))
  programScope.run(() => setTimeout(remove, FLASH_MS).unref())
  return widgets
}
