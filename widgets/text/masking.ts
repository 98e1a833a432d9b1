// A mask in a field: its options, what it makes of an edit, and what it adds to a format.
import {
  afterStep,
  brief,
  type OptionType,
  option,
  refuse,
  TeeterError,
  optionTypes as t,
  Unreadable,
  type WidgetWith,
  word,
} from '../../runtime/kit'
import { abbreviate, memoize } from '../../runtime/kit/internal'
import { explainAt } from '../tips/tips'
import type { Doc } from './editing/doc'
import { Mask, type MaskedEdit } from './editing/mask'
import type { Format } from './formats'
import type { textField } from './text-field'

const LONGEST_MASK = 1000
const LONGEST_QUOTE = 40

const maskType: OptionType<string> = {
  name: 'mask',
  parse(input) {
    if (typeof input !== 'string') refuse()
    if (input.length > LONGEST_MASK || /\p{Cc}/u.test(input))
      refuse(`It is one line, of up to ${LONGEST_MASK} characters.`)
    if (input.replace(/'./gu, '').endsWith("'"))
      refuse("It ends in a quote with nothing after it. Write '' for a quote.")
    return new Mask(input, '_').hasPlaces ? input : refuse('It needs a place to type in: # U L A ? * or H.')
  },
}

const characterType = t.checked<string>(
  'one character',
  (input) => typeof input === 'string' && /^[^\p{Cc}\p{M}]$/u.test(input),
)

export const maskOptions = {
  mask: option(t.nullable(maskType), {
    default: null,
    doc: "The shape of its text: # a digit, U L ? a letter, A either, H a hex digit, * anything, and ' before a literal.",
    examples: ['(###) ###-####'],
  }),
  placeholderChar: option(characterType, {
    default: '_',
    doc: 'What shows in the empty places of its mask.',
    examples: ['•'],
  }),
  includeLiterals: option(t.boolean, {
    default: true,
    doc: "Whether the value has its mask's literals, or only what is in the places.",
    examples: [false],
  }),
}

type Field = WidgetWith<typeof textField, { options: typeof maskOptions }>

const masks = memoize(100, (key) => new Mask(...(JSON.parse(key) as [pattern: string, placeholder: string])))

export function maskOf(w: Field): Mask | undefined {
  const pattern = w.get('mask')
  return pattern === null ? undefined : masks(JSON.stringify([pattern, w.get('placeholderChar')]))
}

/** A `placeholder` shows only in a field that has no text, so then the empty mask gives way to it. */
function shown(w: Field, mask: Mask, text: string): string {
  return text === mask.blank && w.get('placeholder') !== '' ? '' : text
}

/** The mask shapes the text, and `inner` says what that text stands for. */
export function maskedFormat(w: Field, mask: Mask, inner: Format): Format {
  const includeLiterals = w.get('includeLiterals')
  const masked = (value: unknown): string | undefined => {
    const text = inner.format(value)
    return (includeLiterals ? undefined : mask.withLiterals(text)) ?? mask.fit(text)
  }
  return {
    takes: `${inner.takes} that fills the mask ${brief(w.get('mask'))}`,
    blank: shown(w, mask, mask.blank),
    accepts(value) {
      const text = inner.accepts(value) ? masked(value) : undefined
      return text !== undefined && (value === '' || mask.isComplete(text))
    },
    format: (value) => shown(w, mask, masked(value) ?? mask.blank),
    parse(text, present) {
      if (!mask.isComplete(text)) return new Unreadable(word('fillMask'))
      return inner.parse(includeLiterals ? text : mask.withoutLiterals(text), present)
    },
  }
}

/** Does the user's last edit again, by the mask's rules. What was typed ends at the caret, and what follows is as it was. */
function redone(w: Field, mask: Mask, previous: string, edited: string): MaskedEdit | Unreadable {
  const caret = w.get('caretPosition') ?? edited.length
  const end = previous.length - (edited.length - caret)
  let start = 0
  while (start < Math.min(caret, end) && previous[start] === edited[start]) start++
  // Two characters can begin with the same half of a surrogate pair.
  if ((edited.codePointAt(start - 1) ?? 0) > 0xffff) start--
  const [text, typed] = [mask.fit(previous) ?? mask.blank, edited.slice(start, caret)]
  const [anchor, head] = w.state.announced
  const isOneKey = typed === '' && anchor === head && [...previous.slice(start, end)].length === 1
  if (isOneKey) return mask.erase(text, head, head === end ? -1 : 1)
  return (
    mask.replace(text, start, end, typed) ??
    new Unreadable(word('notInMask', { text: abbreviate(typed, LONGEST_QUOTE) }))
  )
}

/** The `replacing` method of a field: keeps its text in the shape of the mask, whoever writes it. */
export function keepMasked(w: Field, previous: Doc, written: readonly string[]): void {
  const [mask, text] = [maskOf(w), w.get('text').string]
  if (!mask || (text === '' && shown(w, mask, mask.blank) === '')) return
  if (mask.matches(text) && text === shown(w, mask, text)) return
  if (!w.state.editing || !written.includes('caretPosition') || mask.matches(text)) {
    const fitted = mask.fit(text)
    if (fitted === undefined)
      throw new TeeterError(`${w.kind.name}: the text ${brief(text)} does not fit the mask ${brief(w.get('mask'))}.`)
    w.set('text', shown(w, mask, fitted))
    return
  }
  const edit = redone(w, mask, previous.string, text)
  if (edit instanceof Unreadable) {
    const [anchor, head] = w.state.announced
    w.setAll({ text: previous, caretPosition: head, selectionAnchor: anchor === head ? null : anchor })
    afterStep(() => explainAt(w, edit.reason))
  } else w.setAll({ text: shown(w, mask, edit.text), caretPosition: edit.caret })
}
