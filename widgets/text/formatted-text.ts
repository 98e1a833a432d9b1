import {
  brief,
  changeEvents,
  defineWidget,
  FAILED,
  modelOption,
  type OptionType,
  option,
  sameValue,
  TeeterError,
  optionTypes as t,
  type WidgetWith,
} from '../../runtime/kit'
import { Doc } from './editing/doc'
import { builtInFormat, FORMAT_NAMES, type Format, isDate } from './formats'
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
  /** The text could not be read at the last commit. */
  refused: boolean
}

type Field = WidgetWith<typeof textField, { options: typeof formatOptions; state: FormatState }>

function formatOf(w: Field): Format {
  const given = w.get('format') ?? (w.get('parse') && !w.state.holdsDates ? String : null)
  if (typeof given !== 'function') return builtInFormat(given ?? (w.state.holdsDates ? 'date' : 'number'))
  const format = (value: unknown): string => {
    const text = w.attempt('format', () => given(value as never))
    return String(text === FAILED ? value : text)
  }
  const parse = (text: string): unknown =>
    typeof w.get('value') === 'number' ? builtInFormat('number').parse(text) : text
  return { takes: 'anything', accepts: () => true, format, parse }
}

function textFor(w: Field, value: unknown): Doc {
  return value === null ? Doc.empty : new Doc(formatOf(w).format(value))
}

/** `undefined` if the text stands for no value. */
function typedValue(w: Field): unknown {
  const typed = w.get('text').string
  if (typed.trim() === '') return null
  const format = formatOf(w)
  const parse = w.get('parse')
  const tryParse = (): unknown => {
    try {
      return parse!(typed)
    } catch {
      return undefined
    }
  }
  const value = parse ? w.attempt('parse', tryParse) : format.parse(typed)
  const isNothing =
    value === undefined || value === null || value === FAILED || (value instanceof Date && !isDate(value))
  return isNothing || Number.isNaN(value) || !format.accepts(value) ? undefined : value
}

function isEdited(w: Field): boolean {
  return !w.get('text').equals(textFor(w, w.get('value')))
}

function refuse(w: Field, refused: boolean): void {
  if (w.state.refused !== refused) w.repaint()
  w.state.refused = refused
}

/** Unedited text is not parsed, since that would round the value to the digits shown. */
function commit(w: Field): boolean {
  if (!isEdited(w)) return true
  const value = typedValue(w)
  refuse(w, value === undefined)
  if (value !== undefined) w.set('value', value)
  return value !== undefined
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
  state: (): FormatState => ({ holdsDates: false, refused: false }),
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
    text: (w) => refuse(w, w.state.refused && isEdited(w) && typedValue(w) === undefined),
  },
  overrides: { commit, isInvalid: (w) => w.state.refused || textField.methods.isInvalid(w) },
  on: {
    focusLost(w) {
      const policy = w.get('onFocusLost')
      const settled = policy === 'persist' || (policy !== 'revert' && commit(w))
      if (!settled && policy !== 'commit') revert(w)
    },
  },
  keys: { escape: revert },
})
