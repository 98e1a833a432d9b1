import type { Accessible, AccessibleValue } from '../../runtime/kit'
import {
  align,
  alignedOffset,
  asUser,
  changeEvents,
  chosenValue,
  contains,
  defineWidget,
  followLocale,
  followModel,
  type Instance,
  isDate,
  isWritableAtom,
  type KindOf,
  type Option,
  type Options,
  type ReadableAtom,
  type Rect,
  readOption,
  rect,
  shrink,
  Unreadable,
  type Widget,
  type WidgetOf,
  writeOption,
} from '../../runtime/kit'
import { wholeOfWheel } from '../scrolling/wheel-remainder'
import { accessibleText } from '../text/accessible'
import { textField } from '../text/text-field'
import { explainAt } from '../tips/tips'
import {
  type AnySpinner,
  checkOptions,
  copied,
  limited,
  type SpinnerModel,
  sequence,
  spinnerOptions,
  writeText,
} from './spinner-model'
import { sameItem, valueNamed } from './spinner-sequence'

const ARROWS = { 1: 'M5 10 8 7 11 10', [-1]: 'M5 6 8 9 11 6' }
const FIRST_REPEAT_MS = 400
const REPEAT_MS = 60
const PAGE = 10

type Direction = 1 | -1

const spinnerOf = (field: Widget): AnySpinner => field.parent as AnySpinner
const fieldOf = (w: Widget): WidgetOf<typeof textField> => w.children[0] as WidgetOf<typeof textField>
const typedIn = (w: Widget): string => fieldOf(w).get('text').string
const formatted = (w: Widget): string => readOption(w, 'text') as string

/** The value that was typed in its field, or `Unreadable` if the text is not one. */
function typedValue(w: AnySpinner): unknown {
  return valueNamed(w.methods.sequence(), typedIn(w), w.get('value'))
}

/** The field only mirrors the value, so no script or entry owns what is written to it. */
function show(w: Widget, text: string = formatted(w)): void {
  asUser(() => writeOption(fieldOf(w), 'text', text))
  w.repaint()
}

function settleOn(w: AnySpinner, wanted: unknown): void {
  const value = w.methods.sequence().has(wanted) ? w.methods.limited(wanted) : w.get('value')
  if (!sameItem(value, w.get('value'))) w.set('value', value)
  show(w)
}

/** Steps in a row, which all count from their first value: a month on from 28 February may be 31 March. */
interface Run {
  readonly from: unknown
  readonly steps: number
  readonly reached: unknown
}

const runs = new WeakMap<Widget, Run>()

function runOn(w: AnySpinner, more: number): Run {
  const [typed, last] = [typedValue(w), runs.get(w)]
  const present = typed instanceof Unreadable ? w.get('value') : typed
  const { from, steps } =
    isDate(present) && last && sameItem(last.reached, present) ? last : { from: present, steps: 0 }
  return { from, steps: steps + more, reached: w.methods.sequence().advance(from, steps + more) }
}

function stepped(w: AnySpinner, steps: number): unknown {
  return w.methods.limited(runOn(w, steps).reached)
}

const spin = (steps: number) => (w: AnySpinner) => {
  const run = runOn(w, steps)
  settleOn(w, run.reached)
  if (sameItem(run.reached, w.get('value'))) runs.set(w, run)
}

/** Returns whether the text could be read. If not it stays, and a tip says why. */
function accept(w: AnySpinner): boolean {
  const typed = typedValue(w)
  if (typed instanceof Unreadable) explainAt(w, typed.reason)
  else settleOn(w, typed)
  return !(typed instanceof Unreadable)
}

function refresh(w: Widget): void {
  runs.delete(w)
  show(w)
  w.relayout()
}

function arrowsWidth({ theme: { metrics } }: Widget): number {
  return metrics.indicator + metrics.unit
}

function arrowArea(w: Widget, direction: Direction): Rect {
  const { x, y, width, height } = shrink(w.content, w.theme.metrics.hairline)
  const half = Math.floor(height / 2)
  return rect(
    x + width - arrowsWidth(w),
    direction > 0 ? y : y + half,
    arrowsWidth(w),
    direction > 0 ? half : height - half,
  )
}

function arrowAt(w: Widget, { x, y }: { readonly x: number; readonly y: number }): Direction | null {
  return ([1, -1] as const).find((direction) => contains(arrowArea(w, direction), x, y)) ?? null
}

/** Dates and lists have no number, so a screen reader goes by their text. */
function accessibleValue(w: AnySpinner, set: (value: number) => void): AccessibleValue | undefined {
  const [now, min, max, step] = [w.get('value'), w.get('min'), w.get('max'), w.get('step')].map((n) =>
    typeof n === 'number' ? n : undefined,
  )
  return now === undefined ? undefined : { now, min, max, step, text: formatted(w), set }
}

const spinnerField = defineWidget({
  name: 'spinnerField',
  doc: 'The field of a spinner.',
  extends: textField,
  defaults: { frameless: true, opaque: false },
  // Its spinner speaks for it.
  accessible: () => ({ role: 'none' }),
  changed: { text: (w) => w.parent?.repaint() },
  overrides: {
    commit(w) {
      const accepted = accept(spinnerOf(w))
      if (!accepted) show(spinnerOf(w))
      return accepted
    },
  },
  on: { focusLost: (w) => void w.methods.commit() },
})

const spinnerKind = defineWidget({
  name: 'spinner',
  doc: 'A field with arrows that step through numbers, dates or a list.',
  options: spinnerOptions,
  events: { change: changeEvents('Its value changed.'), selection: changeEvents('Its value changed.') },
  methods: { sequence, limited },
  value: 'value',
  selection: {
    get: (w): unknown[] => [copied(w.get('value'))],
    set: (w, [value]) => writeOption(w, 'value', value),
  },
  read: { text: (w) => w.methods.sequence().format(w.get('value')) },
  write: { text: writeText },
  check: checkOptions,
  role: 'spinbutton',
  accessible: (w): Accessible => ({
    text: accessibleText(fieldOf(w), w),
    invalid: typedValue(w) instanceof Unreadable,
    value: accessibleValue(w, (value) => settleOn(w, value)),
    actions: { increment: () => spin(1)(w), decrement: () => spin(-1)(w) },
  }),
  state: () => ({ under: null as Direction | null, repeater: undefined as NodeJS.Timeout | undefined }),
  defaults: { focusable: true },
  themed: { background: ({ colors }) => colors.field },
  init(w) {
    w.addPart(() => spinnerField('0'))
    // A spinner whose options were refused has lost its field.
    followLocale<Widget>(w, (spinner) => fieldOf(spinner) && refresh(spinner))
  },
  commitEdit: (w) => void accept(w),
  focusPart: fieldOf,
  changed: {
    value(w, value, previous) {
      if (typeof value === typeof previous) show(w)
      else refresh(w)
      w.emit('stateChanged')
    },
    model(w, model) {
      followModel(w, isWritableAtom(model) ? model : null)
      refresh(w)
    },
    min: refresh,
    max: refresh,
    step: refresh,
    format: refresh,
  },
  succeed(w, old) {
    if (typedIn(old) !== formatted(old) && formatted(w) === formatted(old)) show(w, typedIn(old))
  },
  grows: 'none',
  alignX: 0,
  paintsBackground: true,
  showsHover: true,
  measure(w) {
    const { unit, gap, hairline, controlHeight } = w.theme.metrics
    const { samples, format } = w.methods.sequence()
    const limits = [w.get('min'), w.get('max')].filter((limit) => limit !== null).map(format)
    const widest = Math.max(...[...samples(), ...limits].map((text) => w.font.width(text)))
    return [
      widest + 2 * gap + unit + arrowsWidth(w),
      Math.max(controlHeight, w.font.lineHeight + 2 * (unit + hairline)),
    ]
  },
  baseline: ({ font }, height) => alignedOffset('center', height - font.lineHeight) + font.baseline,
  layout(w) {
    const { hairline } = w.theme.metrics
    fieldOf(w).place(
      shrink(w.content, { top: hairline, left: hairline, bottom: hairline, right: hairline + arrowsWidth(w) }),
    )
  },
  paint(w, p) {
    const { colors, metrics } = p.theme
    const { content, enabled, state } = w
    const { radius, indicator, unit } = metrics
    const fill = enabled || chosenValue(w, 'background') ? w.get('background') : colors.disabledControl
    if (w.get('opaque')) p.box(content, { fill, radius })
    for (const direction of [1, -1] as const) {
      const area = arrowArea(w, direction)
      const usable = enabled && !sameItem(stepped(w, direction), w.get('value'))
      if (usable && w.hovered && state.under === direction)
        p.box(area, { fill: state.repeater ? colors.pressed : colors.hover, radius: unit })
      p.glyph(ARROWS[direction], align([indicator, indicator], area, 'center', 'center'), {
        stroke: usable ? w.textColor : colors.outline,
      })
    }
  },
  paintOver(w, p) {
    const { colors, metrics } = p.theme
    const { focused } = fieldOf(w)
    const resting = w.enabled ? (w.hovered ? colors.disabledText : colors.outline) : colors.divider
    const stroke = typedValue(w) instanceof Unreadable ? colors.danger : focused ? colors.focus : resting
    p.box(w.content, { stroke, strokeWidth: focused ? metrics.focusWidth : metrics.hairline, radius: metrics.radius })
  },
  on: {
    mouseMoved(w, e) {
      if (arrowAt(w, e) !== w.state.under) w.repaint()
      w.state.under = arrowAt(w, e)
    },
    mousePressed(w, e) {
      const direction = arrowAt(w, e)
      if (e.button !== 'left' || !direction) return
      const repeat = (delay: number): void => {
        w.state.repeater = setTimeout(() => w.enabled && !w.disposed && repeat(REPEAT_MS), delay).unref()
        if (w.hovered) spin(direction)(w)
      }
      w.state.under = direction
      repeat(FIRST_REPEAT_MS)
    },
    mouseReleased(w) {
      clearTimeout(w.state.repeater)
      w.state.repeater = undefined
      w.repaint()
    },
    mouseWheelMoved(w, e) {
      // Scrolling a form past it must not change it.
      if (!fieldOf(w).focused || e.dy === 0) return
      const steps = wholeOfWheel(w, e.dy)
      if (steps !== 0) spin(-Math.sign(steps))(w)
      e.consume()
    },
  },
  keys: {
    up: spin(1),
    down: spin(-1),
    pageUp: spin(PAGE),
    pageDown: spin(-PAGE),
    escape: (w) => typedIn(w) !== formatted(w) && show(w),
  },
})

type Untyped = NonNullable<(typeof spinnerKind)['traits']>

/** A spinner whose value is known to be a `T`. */
type Spinner<T> = Instance<
  Omit<Untyped, 'options' | 'value' | 'selection'> & {
    readonly options: Omit<Untyped['options'], 'value'> & { readonly value: Option<T> }
    readonly value: T
    readonly selection: T
  }
>

/** The type of its value follows from its options. With four overloads, an error speaks of the last alone. */
export interface SpinnerKind extends Pick<typeof spinnerKind, keyof KindOf> {
  <T>(options: Options<Spinner<NoInfer<T>>> & { readonly model: readonly T[] }): Spinner<T>
  (options: Options<Spinner<Date>> & { readonly model: Date | SpinnerModel<Date> | ReadableAtom<Date> }): Spinner<Date>
  (options: Options<Spinner<Date>> & { readonly value: Date | ReadableAtom<Date> }): Spinner<Date>
  (options?: Options<Spinner<number>>): Spinner<number>
}

export const spinner: SpinnerKind = spinnerKind as unknown as SpinnerKind
