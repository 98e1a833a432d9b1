import {
  type Accessible,
  clamp,
  defineWidget,
  eventGroup,
  option,
  optionTypes as t,
  type Widget,
  type WidgetOf,
  writeOption,
} from '../../runtime/kit'
import { type AdjustingDetail, adjustmentEvents } from '../../runtime/kit/internal'
import { adjustingAccess, adjustingOption } from '../controls/adjusting'
import { range, stepType, tidy } from '../controls/range'
import { scrollTrack } from './scroll-track'
import { WHEEL_LINES } from './scroller'
import { wholeOfWheel } from './wheel-remainder'

type Scrollbar = WidgetOf<typeof scrollbar>

interface BarState {
  track: WidgetOf<typeof scrollTrack>
  /** Listeners were told of a change that is not final. */
  adjusted: boolean
}

const changes = eventGroup<{ stateChanged: AdjustingDetail }>('Its value changed.', 'stateChanged')
const isHeld = ({ track }: BarState): boolean => track.state.grip !== null

function noteGrip(widget: Widget): void {
  const w = widget as Scrollbar
  const { adjusted } = w.state
  w.state.adjusted = false
  w.notify('adjusting')
  // A save ends a drag, and then the successor has the listeners.
  if (adjusted) (w.current as Scrollbar).emit('adjustmentFinished')
}

/** The value at which the thumb is at the far end. */
function lastOf(widget: Widget): number {
  const w = widget as Scrollbar
  const [max, visible] = [w.get('max'), w.get('visibleAmount')]
  return Math.max(w.get('min'), tidy(max - visible, max, visible))
}

/** Returns whether it moved, so that an unused key or turn of the wheel goes on outwards. */
function moveTo(widget: Widget, wanted: number): boolean {
  const w = widget as Scrollbar
  const [min, before] = [w.get('min'), w.get('value')]
  const value = clamp(tidy(wanted, min, before, w.get('step'), w.get('visibleAmount')), min, lastOf(w))
  if (value !== before) w.set('value', value)
  return value !== before
}

function moveBy(widget: Widget, count: number, amount: 'step' | 'visibleAmount'): boolean {
  const w = widget as Scrollbar
  return moveTo(w, w.get('value') + count * w.get(amount))
}

export const scrollbar = defineWidget({
  name: 'scrollbar',
  doc: 'A scroll bar by itself, for content that a program moves in its own way.',
  extends: range,
  role: 'scrollbar',
  options: {
    value: option(t.number(), {
      default: 0,
      doc: 'Where the visible part starts: from min to max less visibleAmount.',
      examples: [25],
      affects: 'layout',
      userState: true,
    }),
    visibleAmount: option(stepType, {
      default: 10,
      doc: 'How much of the range is visible. It is the length of the thumb, and of a page.',
      examples: [40],
      affects: 'layout',
      stylable: false,
    }),
    step: option(stepType, { default: 1, doc: 'How far an arrow key moves it.', examples: [5] }),
    orientation: option(t.orientation, {
      default: 'vertical',
      doc: 'Which way it lies. Upright, the least value is at the top.',
      examples: ['horizontal'],
      affects: 'layout',
    }),
    adjusting: adjustingOption('Whether the mouse is holding the thumb.'),
  },
  events: {
    change: changes,
    selection: changes,
    adjustment: adjustmentEvents('The mouse let go of the thumb, after changing the value.'),
  },
  state: () => ({ adjusted: false }) as BarState,
  ...adjustingAccess(isHeld),
  changed: {
    value(w) {
      const adjusting = isHeld(w.state)
      w.state.adjusted ||= adjusting
      w.emit('stateChanged', { adjusting })
    },
  },
  selection: {
    get: (w): number[] => [w.get('value')],
    set: (w, [value]) => writeOption(w, 'value', value ?? w.get('min')),
  },
  defaults: { focusable: true },
  themed: { background: ({ colors }) => colors.subtle },
  init(w) {
    w.state.track = w.addPart(() => scrollTrack())
    w.state.track.state.gripChanged = () => noteGrip(w)
  },
  check(w) {
    if (w.get('value') > lastOf(w)) w.set('value', lastOf(w))
  },
  accessible: (w): Accessible => ({
    orientation: w.get('orientation'),
    value: {
      now: w.get('value'),
      min: w.get('min'),
      max: lastOf(w),
      step: w.get('step'),
      set: (to) => void moveTo(w, to),
    },
  }),
  measure: (w) => w.methods.oriented(32 * w.theme.metrics.unit, w.theme.metrics.scrollbar),
  minimum: (w) => w.methods.oriented(2 * w.theme.metrics.rowHeight, w.theme.metrics.scrollbar),
  layout(w) {
    const { track } = w.state
    const min = w.get('min')
    track.state.axis = w.get('orientation') === 'vertical' ? 1 : 0
    track.state.range = {
      offset: w.get('value') - min,
      visible: w.get('visibleAmount'),
      total: w.get('max') - min,
      scrollTo: (offset) => moveTo(w, min + offset),
    }
    track.place(w.content)
  },
  paintOver(w, p) {
    const { colors, metrics } = p.theme
    if (w.focusVisible)
      p.box(w.content, { stroke: colors.focus, strokeWidth: metrics.focusWidth, radius: metrics.radius })
  },
  on: {
    mouseWheelMoved(w, e) {
      if (moveBy(w, wholeOfWheel(w, WHEEL_LINES * (e.dy || e.dx)), 'step')) e.consume()
    },
  },
  keys: {
    up: (w) => moveBy(w, -1, 'step'),
    left: (w) => moveBy(w, -1, 'step'),
    down: (w) => moveBy(w, 1, 'step'),
    right: (w) => moveBy(w, 1, 'step'),
    pageUp: (w) => moveBy(w, -1, 'visibleAmount'),
    pageDown: (w) => moveBy(w, 1, 'visibleAmount'),
    home: (w) => moveTo(w, w.get('min')),
    end: (w) => moveTo(w, lastOf(w)),
  },
})
