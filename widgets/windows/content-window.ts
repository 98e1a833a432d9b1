import { defineWidget, rect, setChildAt, shrink, slotOption, slots, type Widget } from '../../runtime/kit'
import { topLevel } from '../../runtime/kit/internal'
import { column, panelIn } from '../panels/column'

function shownAt(window: Widget, slot: string): Widget | undefined {
  return window.visibleItems.find((item) => item.constraint === slot)
}

/** A window that holds one widget, under an optional menu bar. */
export const contentWindow = defineWidget({
  name: 'contentWindow',
  doc: 'A window that holds one widget.',
  abstract: true,
  extends: topLevel,
  options: { content: slotOption('The widget that fills it.') },
  children: { into: panelIn },
  read: slots('content').read,
  // `stage` always keeps a column. Otherwise the next script to add to it would own the column, and remove it on a save.
  write: { content: (w, child) => setChildAt(w, 'content', child ?? (w.surface?.permanent ? column(w) : null)) },
  measure(w) {
    const { unit } = w.theme.metrics
    const [barWidth, barHeight] = shownAt(w, 'menubar')?.preferredSize ?? [0, 0]
    const [width, height] = shownAt(w, 'content')?.preferredSize ?? [60 * unit, 40 * unit]
    return [Math.max(width, barWidth), height + barHeight]
  },
  heightFor(w, width) {
    const body = shownAt(w, 'content')?.heightFor(width) ?? 40 * w.theme.metrics.unit
    return body + (shownAt(w, 'menubar')?.heightFor(width) ?? 0)
  },
  layout(w) {
    const { content } = w
    const bar = shownAt(w, 'menubar')
    const top = bar?.heightFor(content.width) ?? 0
    bar?.place(rect(content.x, content.y, content.width, top))
    shownAt(w, 'content')?.place(shrink(content, { top, left: 0, bottom: 0, right: 0 }))
    shownAt(w, 'glassPane')?.place(content)
  },
})
