import { align, chosenValue, defineWidget, option, optionTypes as t } from '../../runtime/kit'
import { axisAround } from './spacers'
import { type Axis, crossOf, lengthOf, sizeAlong } from './spans'

export const separator = defineWidget({
  name: 'separator',
  doc: 'A thin line between groups of widgets.',
  role: 'separator',
  shorthand: 'orientation',
  options: {
    orientation: option(t.nullable(t.orientation), {
      default: null,
      doc: 'The way that the line runs. By default it is vertical in a row, and otherwise horizontal.',
      examples: ['vertical', 'horizontal'],
      affects: 'layout',
    }),
  },
  methods: {
    runs: (w): Axis => ((w.get('orientation') ?? (axisAround(w) === 0 && 'vertical')) === 'vertical' ? 1 : 0),
  },
  read: { orientation: (w) => (w.methods.runs() === 0 ? 'horizontal' : 'vertical') },
  grows(w) {
    const axis = w.methods.runs()
    if (axisAround(w) === crossOf(axis)) return 'none'
    return axis === 0 ? 'horizontal' : 'vertical'
  },
  measure(w) {
    const { gap, hairline, indicator } = w.theme.metrics
    return sizeAlong(w.methods.runs(), indicator, gap + hairline)
  },
  paint(w, p) {
    const axis = w.methods.runs()
    const size = sizeAlong(axis, lengthOf(w.content, axis), p.theme.metrics.hairline)
    p.fill(
      align(size, w.content, 'center', 'center'),
      chosenValue(w, 'foreground') ? w.textColor : p.theme.colors.divider,
    )
  },
})
