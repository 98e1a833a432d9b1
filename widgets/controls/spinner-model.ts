import {
  type Atom,
  brief,
  isDate,
  isPlainObject,
  isWritableAtom,
  type KindOf,
  type OptionType,
  option,
  parseArgument,
  refuse,
  TeeterError,
  optionTypes as t,
  Unreadable,
  type WidgetWith,
} from '../../runtime/kit'
import { builtInFormat, formatFrom, formatOptions, formatType, notValid, withParse } from '../text/formats'
import { stepType } from './range'
import {
  DATE_UNITS,
  type DateUnit,
  dates,
  listed,
  numbers,
  type Sequence,
  sameItem,
  valueNamed,
} from './spinner-sequence'
import { withWidestDigits } from './widest-digits'

/** A first value with its limits and step, as Seesaw's `spinner-model` has them. */
export interface SpinnerModel<T extends number | Date = number | Date> {
  readonly value: T
  readonly from?: T
  readonly to?: T
  readonly by?: number | DateUnit
}

type Model = number | Date | readonly unknown[] | SpinnerModel | Atom<unknown>

/** A date can be changed in place, so none is shared with the user. */
export const copied = <T>(value: T): T => (isDate(value) ? (new Date(value) as T) : value)
const itemType: OptionType<unknown> = { name: 'number | date | item', parse: copied, publish: copied, equal: sameItem }
const limitType: OptionType<number | Date> = {
  ...(itemType as OptionType<number | Date>),
  name: 'number | date',
  parse: (input) => (Number.isFinite(input) || isDate(input) ? copied(input as number | Date) : refuse()),
}
const spinnerStepType = t.either(stepType, t.choice(...DATE_UNITS))
const boundsFields = { from: limitType, to: limitType, by: spinnerStepType }
const boundedType = t.fields({ value: limitType, ...boundsFields })

const modelType: OptionType<Model> = {
  name: 'number | date | list | spinnerModel | atom',
  holdsAtom: true,
  parse(input) {
    if (isWritableAtom(input)) return input
    if (Array.isArray(input)) return input.length > 0 ? [...input] : refuse('A list needs at least one item.')
    if (!isPlainObject(input)) return limitType.parse(input)
    const model = boundedType.parse(input)
    return model.value === undefined ? refuse("It needs a 'value'.") : (model as SpinnerModel)
  },
  equal: (a, b) => (isBounded(a) && isBounded(b) ? boundedType.equal!(a, b) : sameItem(a, b) || sameList(a, b)),
}

const isBounded = (model: unknown): model is SpinnerModel => isPlainObject(model) && !isWritableAtom(model)
const sameList = (a: unknown, b: unknown): boolean =>
  Array.isArray(a) && Array.isArray(b) && a.length === b.length && a.every((item, i) => sameItem(item, b[i]))

/** `spinnerModel(3.5, { from: 1.5, to: 4.5, by: 0.5 })`, for a spinner's `model`. */
export function spinnerModel(value: number, bounds?: Omit<SpinnerModel<number>, 'value'>): SpinnerModel<number>
export function spinnerModel(value: Date, bounds?: Omit<SpinnerModel<Date>, 'value'>): SpinnerModel<Date>
export function spinnerModel(value: unknown, bounds: unknown = {}): SpinnerModel {
  return {
    value: parseArgument(limitType, value, 'spinnerModel', 'the value'),
    ...parseArgument(t.fields(boundsFields), bounds, 'spinnerModel', 'its options'),
  }
}

/** The plain options that a new model stands for. */
function impliedBy(model: Model | null, present: unknown): Record<string, unknown> {
  if (isWritableAtom(model)) return { value: copied(model.get()) }
  if (model === null) return Number.isFinite(present) || isDate(present) ? {} : { value: 0 }
  if (Array.isArray(model)) return { value: model[0], min: null, max: null, step: 1 }
  if (!isBounded(model)) return { value: model }
  return { value: model.value, min: model.from ?? null, max: model.to ?? null, step: model.by ?? 1 }
}

export const spinnerOptions = {
  model: option(t.nullable(modelType), {
    default: null,
    doc: 'A list to go through, a first number or date, a spinnerModel, or an atom that holds its value.',
    examples: [['Small', 'Medium', 'Large'], 5, { value: 3.5, from: 1.5, to: 4.5, by: 0.5 }],
  }),
  value: option(itemType, {
    default: 0,
    doc: 'Its number, date or item, which is kept between min and max.',
    examples: [7],
    userState: true,
  }),
  text: option(t.text, {
    default: '0',
    doc: 'Its value as it is shown. Writing it sets the value that it names.',
    examples: ['7'],
    userState: true,
  }),
  min: option(t.nullable(limitType), { default: null, doc: 'The least number or first date.', examples: [0] }),
  max: option(t.nullable(limitType), { default: null, doc: 'The greatest number or last date.', examples: [100] }),
  step: option(spinnerStepType, {
    default: 1,
    doc: "How far an arrow moves it. For dates, a unit of time or a number of days; of minutes in the format 'time'.",
    examples: [5, 0.25],
  }),
  format: option(t.nullable(formatType), {
    default: null,
    doc: 'How the value is written, as in a formattedText.',
    examples: ['percent'],
  }),
  parse: formatOptions.parse,
}

type WithOptions = WidgetWith<KindOf, { options: typeof spinnerOptions }>

/** A spinner, for the functions that its type is inferred from. */
export type AnySpinner = WidgetWith<
  KindOf,
  { options: typeof spinnerOptions; methods: { sequence(): Sequence; limited(value: unknown): unknown } }
>

export function sequence(w: WithOptions): Sequence {
  const [model, step] = [w.get('model'), w.get('step')]
  const given = w.get('format')
  if (Array.isArray(model)) return reading(w, listed(model, given ? formatFrom(w, given, String).format : undefined))
  const plain: Sequence = isDate(w.get('value'))
    ? dates(step, given === 'time' ? 'minute' : 'day')
    : numbers(typeof step === 'number' ? step : 1)
  if (!given) return reading(w, plain)
  const { format, parse } = formatFrom(w, given, plain.parse)
  // A function may not take other values than those it is given, so only the present one is tried.
  return reading(w, {
    ...plain,
    format,
    parse,
    samples: () => [`${withWidestDigits(format(w.get('value')), w.font)}00`],
  })
}

/** With the spinner's `parse`, which may give anything. */
function reading(w: WithOptions, values: Sequence): Sequence {
  const { parse } = withParse(w, values)
  const parseValue = (text: string, present: unknown): unknown => {
    const value = parse(text, present)
    return value instanceof Unreadable || values.has(value) ? value : notValid()
  }
  return { ...values, parse: parseValue }
}

/** The nearest value that its limits allow. */
export function limited(w: WithOptions, value: unknown): unknown {
  const [min, max] = [w.get('min'), w.get('max')]
  if (min !== null && Number(value) < +min) return min
  return max !== null && Number(value) > +max ? max : value
}

/** Sets the value that a text names. */
export function writeText(w: AnySpinner, text: string): void {
  const values = w.methods.sequence()
  const value = valueNamed(values, text, w.get('value'))
  if (value instanceof Unreadable)
    throw new TeeterError(`${w.kind.name}: the text ${brief(text)} does not name ${values.noun}. ${value.reason}`)
  w.cell('value').write(value)
}

/** A spinner's `check`: applies a new model, refuses options that disagree, and keeps the value within its limits. */
export function checkOptions(w: AnySpinner, written: readonly string[]): void {
  if (written.includes('model')) {
    const isGiven = (name: string): boolean => written.includes(name) || (name === 'value' && written.includes('text'))
    const implied = Object.entries(impliedBy(w.get('model'), w.get('value')))
    w.setAll(Object.fromEntries(implied.filter(([name]) => !isGiven(name))))
  }
  requireAgreement(w)
  const value = w.methods.limited(w.get('value'))
  if (!sameItem(value, w.get('value'))) w.set('value', value)
}

function requireAgreement(w: AnySpinner): void {
  const wrong = (why: string): TeeterError => new TeeterError(`${w.kind.name}: ${why}.`)
  const [value, min, max, step] = [w.get('value'), w.get('min'), w.get('max'), w.get('step')]
  const { has, noun } = w.methods.sequence()
  const [model, given] = [w.get('model'), w.get('format')]
  const format = given && typeof given !== 'function' ? builtInFormat(given) : undefined
  // A format for whole numbers shows a fraction rounded.
  const unfit = (Array.isArray(model) ? model : [value]).filter(
    (item) => format?.accepts(typeof item === 'number' ? 0 : item) === false,
  )
  if (unfit.length > 0) throw wrong(`its 'format' takes ${format!.takes}, not ${brief(unfit[0])}`)
  if (Array.isArray(model)) {
    if (!has(value)) throw wrong(`'value' cannot be ${brief(value)}; it takes ${noun}`)
    if (min !== null || max !== null || step !== 1) throw wrong("a list has no 'min', 'max' or 'step'")
    return
  }
  if (!has(value))
    throw wrong(`'value' cannot be ${brief(value)}; it takes a number or a date, unless 'model' is a list`)
  if (![min, max].every((limit) => limit === null || has(limit)))
    throw wrong(`'min' and 'max' must each be ${noun}, as its value is`)
  if (min !== null && max !== null && min > max)
    throw wrong(`'min' (${brief(min)}) cannot be above 'max' (${brief(max)})`)
  if (typeof step === 'string' && !isDate(value)) throw wrong(`a step of '${step}' needs a date as the value`)
}
