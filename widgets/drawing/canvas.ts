import { defineWidget, itemsOption, readItems, rect, writeItems } from '../../runtime/kit'

export const canvas = defineWidget({
  name: 'canvas',
  doc: 'A blank area for its paint function to draw on.',
  role: 'img',
  mirrors: false,
  shorthand: 'paint',
  options: { items: itemsOption('Widgets on top of the drawing, each at its own location.') },
  children: {},
  read: { items: readItems },
  write: { items: writeItems },
  measure: ({ theme: { metrics } }) => [60 * metrics.unit, 40 * metrics.unit],
  minimum: () => [0, 0],
  layout(w) {
    for (const item of w.items) item.place(rect(...(item.get('location') ?? ([0, 0] as const)), ...item.preferredSize))
  },
})
