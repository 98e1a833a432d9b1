import { type Rect, translate } from '../../runtime/geometry'
import { defineWidget } from '../../runtime/widget/define'

/** Clips one of a user's widgets, and has that widget's wishes for its size. */
export const viewport = defineWidget({
  name: 'viewport',
  doc: 'The opening through which part of a widget shows.',
  role: 'none',
  methods: {
    /** Takes its place, and shows its child at `view`, both in its owner's coordinates. */
    open(w, area: Rect, view: Rect): void {
      w.place(area)
      w.items[0]?.place(translate(view, -area.x, -area.y))
    },
  },
  children: { exclusive: true, defaultConstraint: 'content' },
  measure: (w) => w.visibleItems[0]?.preferredSize ?? [0, 0],
  minimum: (w) => w.visibleItems[0]?.minimumSize ?? [0, 0],
  heightFor: (w, width) => w.visibleItems[0]?.heightFor(width) ?? 0,
  childrenChanged: (w) => w.parent?.relayout(),
})
