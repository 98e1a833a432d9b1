import { defineWidget, type Rect, rect, optionTypes as t, type Widget } from '../../runtime/kit'
import { panel } from './panel'

/** Where a child's own `location` and size put it, counted from the panel's corner. */
export function chosenArea(item: Widget): Rect {
  const [x, y] = item.get('location') ?? [0, 0]
  return rect(x, y, ...item.preferredSize)
}

export function layerOf(child: Widget): number {
  return (child.constraint as number | undefined) ?? 0
}

export const xyzPanel = defineWidget({
  name: 'xyzPanel',
  doc: 'Leaves each child at its own location. One added as [child, layer] lies above those of lower layers.',
  extends: panel,
  mirrors: false,
  state: () => ({ stack: undefined as readonly Widget[] | undefined }),
  children: { constraint: t.number() },
  childrenChanged(w) {
    w.state.stack = undefined
  },
  stacking(w) {
    w.state.stack ??= w.children.toSorted((a, b) => layerOf(a) - layerOf(b))
    return w.state.stack
  },
  measure(w) {
    const { totals } = w.measures
    const { top, left } = w.insets
    const right = totals.largest('right', (item) => chosenArea(item).x + item.preferredSize[0])
    const bottom = totals.largest('bottom', (item) => chosenArea(item).y + item.preferredSize[1])
    return [Math.max(0, right - left), Math.max(0, bottom - top)]
  },
  minimum: () => [0, 0],
  layout(w) {
    const { totals } = w.measures
    const changed = totals.toPlace([])
    for (const item of changed === 'all' ? totals.items : changed.map((i) => totals.items[i]!))
      item.place(chosenArea(item))
  },
})
