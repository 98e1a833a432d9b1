import { rect, shrink } from '../../runtime/geometry'
import { slotOption, slots } from '../../runtime/widget/child-options'
import { defineWidget } from '../../runtime/widget/define'
import { childAt, setChildAt } from '../../runtime/widget/tree'
import type { Widget } from '../../runtime/widget/widget'
import { topLevel } from '../../runtime/window/window-kind'
import { verticalPanel } from '../panels/box-panels'

/** A padded column, in which a beginner's first widgets look right. */
export function column(window: Widget, items: readonly Widget[] = []): Widget {
  const { padding, gap } = window.theme.metrics
  return verticalPanel({ border: padding, gap, items })
}

/** Where `add!` puts things: the content if that is a panel, or else a column that starts with the content. */
function panelOf(window: Widget): Widget {
  const content = childAt(window, 'content')
  if (content?.isA('panel')) return content
  const wrapper = column(window, content ? [content] : [])
  setChildAt(window, 'content', wrapper)
  return wrapper
}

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
  children: { into: panelOf },
  ...slots('content'),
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
