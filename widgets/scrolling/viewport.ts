import { defineWidget, type Rect, translate, type Widget } from '../../runtime/kit'
import { largest } from '../panels/spans'

/** How narrow a widget can get by wrapping alone, with nothing in it cut short or squeezed. */
function wrappedWidth(w: Widget): number {
  const [[least], [wanted, height]] = [w.minimumSize, w.preferredSize]
  const wraps = w.heightFor(least) > height
  return wraps ? Math.max(least, w.measures.totals.largest('wrapped width', wrappedWidth)) : wanted
}

/** Clips one of a user's widgets, and asks for that widget's size. */
export const viewport = defineWidget({
  name: 'viewport',
  doc: 'The opening through which part of a widget shows.',
  role: 'none',
  state: () => ({ child: undefined as Widget | undefined }),
  methods: {
    /** The width of its child: all the room there is, unless it needs more and cannot wrap. */
    widthIn: (w, room: number): number => (w.preferredSize[0] <= room ? room : Math.max(room, w.minimumSize[0])),
    /** Takes its place, and shows its child at `view`, both in its owner's coordinates. */
    open(w, area: Rect, view: Rect): void {
      w.place(area)
      w.items[0]?.place(translate(view, -area.x, -area.y))
    },
  },
  children: { exclusive: true, defaultConstraint: 'content' },
  measure: (w) => w.visibleItems[0]?.preferredSize ?? [0, 0],
  minimum: (w) => [largest(w.visibleItems, wrappedWidth), 0],
  heightFor: (w, width) => w.visibleItems[0]?.heightFor(width) ?? 0,
  childrenChanged(w) {
    const [child] = w.visibleItems
    if (child !== w.state.child) w.parent?.relayout()
    w.state.child = child
  },
})
