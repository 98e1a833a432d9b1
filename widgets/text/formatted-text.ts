import {
  brief,
  changeEvents,
  defineWidget,
  FAILED,
  followLocale,
  isDate,
  modelOption,
  type OptionType,
  option,
  readNumber,
  sameValue,
  TeeterError,
  optionTypes as t,
  Unreadable,
  unowned,
  type WidgetWith,
  word,
} from '../../runtime/kit'
import { explainAt } from '../tips/tips'
import { Doc } from './editing/doc'
import { builtInFormat, FORMAT_NAMES, type Format } from './formats'
import { textField } from './text-field'

const formatType = t.either(
  t.choice(...FORMAT_NAMES),
  t.checked<Intl.NumberFormat>('Intl.NumberFormat', (input) => String(input) === '[object Intl.NumberFormat]'),
  t.callback<(value: never) => string>('(value) => string'),
)

const valueType: OptionType<unknown> = {
  name: 'anything',
  parse: (input) => input ?? null,
  equal: (a, b) => (isDate(a) && isDate(b) ? a.getTime() === b.getTime() : sameValue(a, b)),
}

const formatOptions = {
  format: option(t.nullable(formatType), {
    default: null,
    doc: "How the value is written. By default 'date' for a Date, and otherwise 'number'.",
    examples: ['integer', 'date'],
  }),
  parse: option(t.nullable(t.callback<(text: string) => unknown>('(text) => value')), {
    default: null,
    doc: 'Reads what was typed, in place of the format. It refuses by throwing, or with undefined, null or NaN.',
    examples: [(text) => Number(text)],
  }),
  value: option(valueType, {
    default: null,
    doc: 'What the text stood for when it was last committed; null for an empty field.',
    examples: [1234],
    userState: true,
  }),
  model: modelOption<unknown>(1234),
  onFocusLost: option(t.choice('commitOrRevert', 'commit', 'revert', 'persist'), {
    default: 'commitOrRevert',
    doc: 'What becomes of an edit when the focus leaves.',
    examples: ['commit'],
  }),
}

interface FormatState {
  holdsDates: boolean
  /** Why the text could not be read at the last commit. */
  refusal: string | null
}

type Field = WidgetWith<typeof textField, { options: typeof formatOptions; state: FormatState }>

function formatOf(w: Field): Format {
  const given = w.get('format') ?? (w.get('parse') && !w.state.holdsDates ? String : null)
  if (typeof given !== 'function') return builtInFormat(given ?? (w.state.holdsDates ? 'date' : 'number'))
  const format = (value: unknown): string => {
    const text = w.attempt('format', () => given(value as never))
    return String(text === FAILED ? value : text)
  }
  const parse = (text: string): unknown => (typeof w.get('value') === 'number' ? readNumber(text) : text)
  return { takes: 'anything', accepts: () => true, format, parse }
}

function textFor(w: Field, value: unknown): Doc {
  return value === null ? Doc.empty : new Doc(formatOf(w).format(value))
}

const notValid = (): Unreadable => new Unreadable(word('notValid'))

/** `Unreadable` if the text stands for no value. */
function typedValue(w: Field): unknown {
  const typed = w.get('text').string
  if (typed.trim() === '') return null
  const format = formatOf(w)
  const parse = w.get('parse')
  const tryParse = (): unknown => {
    try {
      return parse!(typed)
    } catch (error) {
      return error instanceof Error && error.message ? new Unreadable(error.message) : notValid()
    }
  }
  const value = parse ? w.attempt('parse', tryParse) : format.parse(typed, w.get('value'))
  if (value instanceof Unreadable) return value
  const isNothing =
    value === undefined || value === null || value === FAILED || (value instanceof Date && !isDate(value))
  return isNothing || Number.isNaN(value) || !format.accepts(value) ? notValid() : value
}

function isEdited(w: Field): boolean {
  return !w.get('text').equals(textFor(w, w.get('value')))
}

function noteRefusal(w: Field, typed: unknown): void {
  const refusal = typed instanceof Unreadable ? typed.reason : null
  if (w.state.refusal !== refusal) w.repaint()
  w.state.refusal = refusal
}

/** Unedited text is not parsed, since that would round the value to the digits shown. */
function commit(w: Field): boolean {
  if (!isEdited(w)) return true
  const value = typedValue(w)
  noteRefusal(w, value)
  if (value instanceof Unreadable) explainAt(w, value.reason)
  else w.set('value', value)
  return !(value instanceof Unreadable)
}

/** Returns whether there was an edit to discard. */
function revert(w: Field): boolean {
  const edited = isEdited(w)
  if (edited) w.set('text', textFor(w, w.get('value')))
  return edited
}

export const formattedText = defineWidget({
  name: 'formattedText',
  doc: 'A field for a number, a date or another value, which is read on Enter or when the focus leaves.',
  extends: textField,
  options: formatOptions,
  events: { change: changeEvents('The value changed.') },
  state: (): FormatState => ({ holdsDates: false, refusal: null }),
  init: (w) => followLocale(w, (field) => unowned(() => revert(field))),
  methods: { revert },
  value: 'value',
  shorthand: 'value',
  check(w, written) {
    if (!['value', 'format', 'parse'].some((name) => written.includes(name))) {
      if (w.constructing && written.includes('text')) commit(w)
      return
    }
    const value = w.get('value')
    if (value !== null) w.state.holdsDates = isDate(value)
    const { accepts, takes } = formatOf(w)
    if (value !== null && !accepts(value)) {
      if (written.includes('value')) {
        throw new TeeterError(`formattedText: 'value' cannot be ${brief(value)}; its format takes ${takes} or null.`)
      }
      w.set('value', null)
    } else if (!written.includes('text')) w.set('text', textFor(w, value))
    else if (w.constructing && !written.includes('value')) commit(w)
  },
  changed: {
    value: (w) => w.emit('stateChanged'),
    text: (w) => noteRefusal(w, w.state.refusal && isEdited(w) && typedValue(w)),
  },
  overrides: { commit, isInvalid: (w) => w.state.refusal !== null || textField.methods.isInvalid(w) },
  tipAt: (w, x, y) => w.state.refusal ?? textField.hooks.tipAt!(w, x, y),
  commitEdit: (w) => void (w.get('onFocusLost').startsWith('commit') && commit(w)),
  on: {
    focusLost(w) {
      const policy = w.get('onFocusLost')
      const settled = policy === 'persist' || (policy !== 'revert' && commit(w))
      if (!settled && policy !== 'commit') revert(w)
    },
  },
  keys: { escape: revert },
})
