import {
  brief,
  changeEvents,
  defineWidget,
  followLocale,
  isDate,
  modelOption,
  type OptionType,
  option,
  sameValue,
  TeeterError,
  optionTypes as t,
  Unreadable,
  unowned,
  type Widget,
  type WidgetWith,
} from '../../runtime/kit'
import { explainAt } from '../tips/tips'
import { Doc } from './editing/doc'
import { builtInFormat, type Format, notValid } from './formats'
import { textField } from './text-field'

const valueType: OptionType<unknown> = {
  name: 'anything',
  parse: (input) => input ?? null,
  equal: (a, b) => (isDate(a) && isDate(b) ? a.getTime() === b.getTime() : sameValue(a, b)),
}

const fieldOptions = {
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

export interface FormatState {
  holdsDates: boolean
  /** Why the text could not be read at the last commit. */
  refusal: string | null
}

type Field = WidgetWith<
  typeof textField,
  { options: typeof fieldOptions; state: FormatState; methods: { valueFormat(): Format } }
>

function textFor(w: Field, value: unknown): Doc {
  const { format, blank = '' } = w.methods.valueFormat()
  return new Doc(value === null ? blank : format(value))
}

/** `Unreadable` if the text stands for no value. */
function typedValue(w: Field): unknown {
  const typed = w.get('text').string
  const { parse, accepts, blank } = w.methods.valueFormat()
  if (typed.trim() === '' || typed === blank) return null
  const value = parse(typed, w.get('value'))
  return value instanceof Unreadable || accepts(value) ? value : notValid()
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
export function revert(w: Field): boolean {
  const edited = isEdited(w)
  if (edited) w.set('text', textFor(w, w.get('value')))
  return edited
}

/** Writes the text again, after a write of the value or of an option that says how to show it. */
export function reformat(w: Field, written: readonly string[]): void {
  const value = w.get('value')
  if (value !== null) w.state.holdsDates = isDate(value)
  const { accepts, takes } = w.methods.valueFormat()
  if (value !== null && !accepts(value)) {
    if (written.includes('value'))
      throw new TeeterError(`${w.kind.name}: 'value' cannot be ${brief(value)}; its format takes ${takes} or null.`)
    w.set('value', null)
  } else if (!written.includes('text')) w.set('text', textFor(w, value))
  else if (w.constructing && !written.includes('value')) commit(w)
}

/** What `formattedText` and `datePicker` share: a value that the text stands for once it is committed. */
export const formattedField = defineWidget({
  name: 'formattedField',
  doc: 'Anything that reads a value from a line of text, on Enter or when the focus leaves.',
  extends: textField,
  abstract: true,
  options: fieldOptions,
  events: { change: changeEvents('The value changed.') },
  state: (): FormatState => ({ holdsDates: false, refusal: null }),
  methods: {
    revert: (w: Widget): boolean => revert(w as Field),
    /** How its value is written and read. */
    valueFormat: (_w: Widget): Format => builtInFormat('number'),
  },
  init: (w) => followLocale(w, (field) => unowned(() => revert(field))),
  value: 'value',
  shorthand: 'value',
  check(w, written) {
    if (['value', 'format', 'parse'].some((name) => written.includes(name))) reformat(w, written)
    else if (w.constructing && written.includes('text')) commit(w)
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
