import {
  type Accessible,
  beside,
  brief,
  clamp,
  closeOverlay,
  defineWidget,
  isDate,
  isOverlayOpen,
  modelOption,
  type OptionType,
  option,
  rect,
  refuse,
  showOverlay,
  shrink,
  TeeterError,
  optionTypes as t,
  Unreadable,
  type Widget,
  type WidgetOf,
  type WidgetWith,
  windowArea,
  word,
  writeDate,
} from '../../runtime/kit'
import { performAction } from '../controls/action-option'
import { builtInFormat, dateFormatterType, type Format, formatFrom, formatOptions, withParse } from '../text/formats'
import { formattedField, revert } from '../text/formatted-field'
import { calendarButton } from './calendar-button'
import { type Day, dateOn, dayOf, FIRST_DAY, LAST_DAY } from './days'
import { monthView, moveCursor, today } from './month-view'

const CALENDAR =
  'M3.5 3.5h9a1 1 0 0 1 1 1v8a1 1 0 0 1-1 1h-9a1 1 0 0 1-1-1v-8a1 1 0 0 1 1-1zM2.5 6.5h11M5.5 2v2.5M10.5 2v2.5'

/** A date can be changed in place, so none is shared with the user. */
const dateType: OptionType<Date | null> = t.nullable({
  name: 'Date',
  parse: (input) => (isDate(input) ? new Date(input) : refuse()),
  publish: (date) => new Date(date),
  equal: (a, b) => a.getTime() === b.getTime(),
})

const limit = (doc: string, example: Date) => option(dateType, { default: null, doc, examples: [example] })

const pickerOptions = {
  value: option(dateType, {
    default: null,
    doc: 'Its date, which is kept between min and max; null for an empty field. A new day keeps its time.',
    examples: [new Date(2030, 4, 17)],
    userState: true,
  }),
  model: modelOption<Date | null>(new Date(2030, 4, 17)),
  min: limit('The first day that can be chosen.', new Date(2030, 0, 1)),
  max: limit('The last day that can be chosen.', new Date(2030, 0, 31)),
  format: option(t.nullable(t.either(dateFormatterType, t.callback<(date: Date) => string>('(date) => string'))), {
    default: null,
    doc: 'How the date is written. By default year first, as 2030-05-17.',
    examples: [(date) => date.toDateString()],
  }),
  parse: formatOptions.parse,
}

interface PickerState {
  button: Widget
  /** It is made when it is first opened. */
  view: WidgetOf<typeof monthView> | undefined
}

type Picker = WidgetWith<typeof formattedField, { options: typeof pickerOptions; state: PickerState }>

function limitsOf(w: Picker): [first: Day, last: Day] {
  const [min, max] = [w.get('min'), w.get('max')]
  return [min ? dayOf(min) : -Infinity, max ? dayOf(max) : Infinity]
}

function valueFormat(w: Picker): Format {
  const plain = builtInFormat('date')
  const { format, parse } = withParse(w, formatFrom(w, w.get('format') ?? 'date', plain.parse))
  const parseAllowed = (text: string, present: unknown): unknown => {
    const date = parse(text, present)
    if (!isDate(date)) return date
    const [first, last] = limitsOf(w)
    if (dayOf(date) < first) return new Unreadable(word('dateTooEarly', { date: format(w.get('min')) }))
    return dayOf(date) > last ? new Unreadable(word('dateTooLate', { date: format(w.get('max')) })) : date
  }
  return { ...plain, format, parse: parseAllowed }
}

function keepWithinLimits(w: Picker): void {
  const [[first, last], value] = [limitsOf(w), w.get('value')]
  if (first > last) {
    const [min, max] = [w.get('min')!, w.get('max')!].map((date) => writeDate(date, 'date'))
    throw new TeeterError(`${w.kind.name}: 'min' (${brief(min)}) cannot be after 'max' (${brief(max)}).`)
  }
  const day = value && clamp(dayOf(value), first, last)
  if (value && day !== dayOf(value)) w.set('value', dateOn(day!, value))
}

const isOpen = ({ state: { view } }: Picker): boolean => view !== undefined && isOverlayOpen(view)

function close({ state: { view } }: Picker): void {
  if (view) closeOverlay(view)
}

function choose(w: Picker, day: Day): void {
  close(w)
  w.set('value', dateOn(day, w.get('value')))
  performAction(w)
}

/** Brings the month view in line with the options. */
function refresh(w: Picker): void {
  const { view } = w.state
  if (!view) return
  const value = w.get('value')
  const [first, last] = limitsOf(w).map((day) => clamp(day, FIRST_DAY, LAST_DAY)) as [Day, Day]
  view.state.choice = { selected: value && dayOf(value), first, last, choose: (day) => choose(w, day) }
  moveCursor(view, value ? dayOf(value) : today())
}

function open(w: Picker): void {
  // It opens at the day that was typed.
  w.methods.commit()
  w.state.view ??= w.addPart(() => monthView(), { floating: true })
  refresh(w)
  showOverlay(w.state.view, {
    place(view, window) {
      const { focusWidth } = w.theme.metrics
      const field = shrink(windowArea(w, w.content), { top: -focusWidth, left: 0, bottom: -focusWidth, right: 0 })
      return beside(field, 'below', view.preferredSize, window, w.mirrored)
    },
    transient: true,
    takesKeys: true,
    shadow: true,
    opener: w.state.button,
  })
}

function toggle(w: Picker): void {
  if (isOpen(w)) close(w)
  else if (w.get('editable')) open(w)
}

export const datePicker = defineWidget({
  name: 'datePicker',
  doc: 'A field for a date, with a month that drops down to choose from.',
  extends: formattedField,
  options: pickerOptions,
  state: () => ({ view: undefined }) as PickerState,
  value: 'value',
  init(w) {
    w.state.button = w.addPart(() => calendarButton())
    const state = {
      name: 'chooseDate',
      glyph: () => CALENDAR,
      isAvailable: () => w.get('editable'),
      act: () => toggle(w),
    }
    Object.assign(w.state.button.state, state)
  },
  check: keepWithinLimits,
  changed: { value: refresh, min: refresh, max: refresh, text: close, editable: close, enabled: close },
  overrides: {
    valueFormat,
    frame(w) {
      const frame = formattedField.methods.frame(w)
      return { ...frame, right: frame.right + w.theme.metrics.rowHeight }
    },
    arrange(w) {
      formattedField.methods.arrange(w)
      const { x, y, width, height } = w.state.viewport
      w.state.button.place(rect(x + width, y, w.theme.metrics.rowHeight, height))
    },
  },
  accessible: (w): Accessible => ({ ...formattedField.hooks.accessible?.(w), hasPopup: true, expanded: isOpen(w) }),
  on: { focusLost: close },
  keys: { 'alt+down': toggle, 'alt+up': toggle, f4: toggle, escape: (w) => (isOpen(w) ? close(w) : revert(w)) },
})
