import type { Accessible } from '../../runtime/kit'
import {
  clamp,
  defineWidget,
  eventGroup,
  option,
  type Size,
  optionTypes as t,
  type Widget,
  type WidgetOf,
  writeOption,
} from '../../runtime/kit'
import { type AdjustingDetail, adjustmentEvents } from '../../runtime/kit/internal'
import { adjustingAccess, adjustingOption } from './adjusting'
import { range, stepType } from './range'
import { adoptLabels, labelTableOption, wordsAt } from './slider-labels'
import { Readout, type ValueFormat } from './slider-readout'
import { nearestStop, type Scale, SliderView } from './slider-view'

const flag = (initial: boolean, doc: string) =>
  option(t.boolean, { default: initial, doc, examples: [!initial], affects: 'layout' })
const spacing = (doc: string, example: number) =>
  option(t.number({ min: 0 }), { default: 0, doc, examples: [example], affects: 'layout' })
const automatic = (doc: string) =>
  option(t.nullable(t.boolean), { default: null, doc, examples: [true, false], affects: 'layout' })
const changes = eventGroup<{ stateChanged: AdjustingDetail }>('Its value changed.', 'stateChanged')

type Slider = WidgetOf<typeof slider>

function scaleOf(widget: Widget): Scale {
  const w = widget as Slider
  const [min, max, minor] = [w.get('min'), w.get('max'), w.get('minorTickSpacing')]
  const hasTable = w.get('labelTable') !== null
  const marked = (w.get('paintLabels') && !hasTable) || (w.get('paintTicks') && !minor)
  const major = w.get('majorTickSpacing') || (marked ? max - min : 0)
  const snapsTo = w.get('snapToTicks') ? minor || w.get('majorTickSpacing') : 0
  return {
    min,
    max,
    major,
    minor,
    step:
      snapsTo || (w.get('step') ?? (max - min > 1 || max === min ? 1 : 10 ** Math.floor(Math.log10(max - min) - 2))),
    vertical: w.get('orientation') === 'vertical',
    inverted: w.get('inverted'),
    hasTicks: w.get('paintTicks') ?? (major > 0 || minor > 0),
    labels: (w.get('paintLabels') ?? (hasTable || major > 0)) ? (hasTable ? 'table' : 'numbers') : null,
  }
}

function readoutOf(widget: Widget): Readout | undefined {
  const w = widget as Slider
  const shown = w.get('showValue')
  return shown ? Readout.of(w, scaleOf(w), shown === true ? undefined : shown) : undefined
}

const viewOf = (w: Widget): SliderView => new SliderView(w, scaleOf(w), readoutOf(w)?.width ?? 0)

/** The size with a track of so many theme units, or of up to `most` if its labels need that. */
function sizeWith(w: Widget, units: number, most: number = units): Size {
  const { readoutLength, thickness, lengthForLabels } = viewOf(w)
  const { unit } = w.theme.metrics
  return (w as Slider).methods.oriented(clamp(lengthForLabels, units * unit, most * unit) + readoutLength, thickness)
}

function moveTo(w: Widget, wanted: number): void {
  const { min, max, step } = scaleOf(w)
  const value = nearestStop(wanted, min, max, step)
  if (value !== (w as Slider).get('value')) (w as Slider).set('value', value)
}

/** Starts or ends a drag. */
function hold(widget: Widget, grip: number | null): void {
  const w = widget as Slider
  w.state.grip = grip
  w.repaint()
  w.notify('adjusting')
}

/** `direction` is 1 for right and up. A page is a major tick, or a tenth of the way. */
const nudge = (direction: number, by: 'step' | 'page') => (w: Widget) => {
  const { min, max, step, inverted } = scaleOf(w)
  const page = Math.max(step, (w as Slider).get('majorTickSpacing') || (max - min) / 10)
  const way = inverted ? -direction : direction
  // From between two stops, one step ends at the nearer one that way.
  const steps = ((w as Slider).get('value') - min) / step
  const from = way > 0 ? Math.floor(steps + 1e-9) : Math.ceil(steps - 1e-9)
  moveTo(w, min + from * step + way * (by === 'page' ? page : step))
}

export const slider = defineWidget({
  name: 'slider',
  doc: 'Picks a number by dragging.',
  extends: range,
  role: 'slider',
  options: {
    value: option(t.number(), {
      default: 50,
      doc: 'Its number, which is kept between min and max.',
      examples: [25],
      affects: 'paint',
      userState: true,
    }),
    step: option(t.nullable(stepType), {
      default: null,
      doc: 'The least move. By default 1, or about a hundredth of a range that is no longer than 1.',
      examples: [5, 0.1],
    }),
    majorTickSpacing: spacing('The distance between long, labelled ticks.', 25),
    minorTickSpacing: spacing('The distance between short ticks.', 5),
    paintTicks: automatic('Whether ticks show. By default they do once they have a spacing.'),
    paintLabels: automatic('Whether labels show. By default they do with a labelTable, or a spacing of major ticks.'),
    labelTable: labelTableOption,
    paintTrack: flag(true, 'Whether the line under the thumb shows.'),
    snapToTicks: { ...flag(false, 'Whether the value keeps to the ticks.'), stylable: false },
    inverted: flag(false, 'Whether the greatest value is at the left or the bottom.'),
    showValue: option(t.either(t.boolean, t.callback<ValueFormat>('(value) => text')), {
      default: false,
      doc: 'Whether its value shows after the track, or a function that gives the text for a value.',
      examples: [true, (value) => `${value}%`],
      affects: 'layout',
    }),
    adjusting: adjustingOption('Whether the mouse is holding the thumb.'),
  },
  events: {
    change: changes,
    selection: changes,
    adjustment: adjustmentEvents('The mouse let go of the thumb, after changing the value.'),
  },
  state: () => ({
    /** During a drag, the pointer's offset from the middle of the thumb. */
    grip: null as number | null,
    /** Listeners were told of a change that is not final. */
    adjusted: false,
  }),
  ...adjustingAccess<{ grip: number | null }>(({ grip }) => grip !== null),
  changed: {
    value(w) {
      const adjusting = w.state.grip !== null
      w.state.adjusted ||= adjusting
      w.emit('stateChanged', { adjusting })
    },
  },
  selection: {
    get: (w): number[] => [w.get('value')],
    set: (w, [value]) => writeOption(w, 'value', value ?? w.get('min')),
  },
  defaults: { focusable: true },
  accessible(w): Accessible {
    const { min, max, step } = scaleOf(w)
    const now = w.get('value')
    const text = (typeof w.get('showValue') !== 'function' && wordsAt(w, now)) || readoutOf(w)?.textOf(now)
    return { value: { now, min, max, step, text, set: (value) => moveTo(w, value) } }
  },
  check(w, written) {
    if (written.includes('labelTable')) adoptLabels(w)
    if (w.get('snapToTicks') && (w.get('minorTickSpacing') || w.get('majorTickSpacing'))) moveTo(w, w.get('value'))
  },
  showsHover: true,
  measure: (w) => sizeWith(w, w.get('orientation') === 'vertical' ? 32 : 48, 120),
  minimum: (w) => sizeWith(w, 12),
  layout: (w) => viewOf(w).placeLabels(),
  paint(w, p) {
    const [view, readout, value] = [viewOf(w), readoutOf(w), w.get('value')]
    view.paint(p, value, { track: w.get('paintTrack'), held: w.state.grip !== null })
    if (readout) view.paintReadout(p, readout.textOf(value))
  },
  on: {
    mousePressed(w, e) {
      const view = viewOf(w)
      if (e.button !== 'left' || view.isOnReadout(e)) return
      const offset = view.along(e) - view.positionOf(w.get('value'))
      const labelled = view.labelledValueAt(e)
      const onThumb = labelled === undefined && Math.abs(offset) <= w.theme.metrics.indicator / 2
      hold(w, labelled === undefined ? (onThumb ? offset : 0) : view.along(e) - view.positionOf(labelled))
      if (!onThumb) moveTo(w, labelled ?? view.valueAt(view.along(e)))
    },
    mouseDragged(w, e) {
      const view = viewOf(w)
      if (w.state.grip !== null && w.enabled) moveTo(w, view.valueAt(view.along(e) - w.state.grip))
    },
    mouseReleased(w) {
      const { adjusted } = w.state
      w.state.adjusted = false
      hold(w, null)
      // A save ends a drag, and then the successor has the listeners.
      if (adjusted) (w.current as typeof w).emit('adjustmentFinished')
    },
  },
  keys: {
    left: nudge(-1, 'step'),
    down: nudge(-1, 'step'),
    right: nudge(1, 'step'),
    up: nudge(1, 'step'),
    pageDown: nudge(-1, 'page'),
    pageUp: nudge(1, 'page'),
    home: (w) => moveTo(w, w.get('min')),
    end: (w) => moveTo(w, w.get('max')),
  },
})
