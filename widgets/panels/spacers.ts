import { defineWidget, option, parseArgument, type Size, optionTypes as t, type Widget } from '../../runtime/kit'
import { type Axis, sizeAlong } from './spans'

/** The way that the container of a widget runs, if it is a row or a column. */
export function axisAround(w: Widget): Axis | undefined {
  const { parent } = w
  return parent?.kind.axis?.(parent)
}

const POINTER_OPTIONS = ['tip', 'popup', 'cursor', 'transferHandler'] as const
const POINTER_EVENTS = [
  ...(['mousePressed', 'mouseReleased', 'mouseClicked', 'mouseDragged'] as const),
  ...(['mouseMoved', 'mouseEntered', 'mouseExited', 'mouseWheelMoved'] as const),
]

const spacer = defineWidget({
  name: 'spacer',
  doc: 'Empty room in a row or column.',
  abstract: true,
  role: 'none',
  options: {
    orientation: option(t.nullable(t.orientation), {
      default: null,
      doc: 'The way that it takes up room. By default, the way that its panel runs.',
      examples: ['horizontal'],
      affects: 'layout',
    }),
  },
  methods: {
    /** A size that is `length` in its own direction and nothing in the other. */
    stretched(w, length: number): Size {
      const orientation = w.get('orientation')
      const axis = orientation ? (orientation === 'horizontal' ? 0 : 1) : axisAround(w)
      return axis === undefined ? [length, length] : sizeAlong(axis, length, 0)
    },
  },
  // The pointer passes through empty room, unless the program has given it a use for the pointer.
  hits: (w) =>
    w.get('dragEnabled') ||
    POINTER_OPTIONS.some((name) => w.get(name) !== null) ||
    POINTER_EVENTS.some((type) => w.hasListener(type)),
})

export const glue = defineWidget({
  name: 'glue',
  doc: 'Takes up the spare room of a row or column, pushing its neighbours apart.',
  extends: spacer,
  maximum: (w) => w.methods.stretched(Infinity),
})

export const strut = defineWidget({
  name: 'strut',
  doc: 'A fixed amount of room in a row or column.',
  extends: spacer,
  shorthand: 'length',
  options: {
    length: option(t.pixels, { default: 8, doc: 'How much room it takes.', examples: [16], affects: 'layout' }),
  },
  grows: 'none',
  measure: (w) => w.methods.stretched(w.get('length')),
})

/** Seesaw's spellings: `'fillH'`, `'fillV'`, `['fillH', 10]`, `['fillV', 10]` and `[20, 'by', 10]`. */
export function adoptSpacer(entry: unknown): Widget | undefined {
  const [first, second, third] = Array.isArray(entry) ? entry : [entry]
  if (second === 'by') return strut({ size: parseArgument(t.size, [first, third], 'strut', 'its size') })
  if (first !== 'fillH' && first !== 'fillV') return undefined
  const orientation = first === 'fillH' ? 'horizontal' : 'vertical'
  return Array.isArray(entry) ? strut({ orientation, length: second }) : glue({ orientation })
}
