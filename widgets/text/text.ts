import {
  type CallForms,
  defineWidget,
  findWidget,
  isPlainObject,
  type KindOf,
  type Options,
  option,
  type ReadableAtom,
  type Target,
  optionTypes as t,
  type Widget,
  type WidgetOf,
} from '../../runtime/kit'
import { EmittedEvent, readText, writeText } from '../../runtime/kit/internal'
import { textField } from './text-field'
import { linesOptions } from './text-options'

/** An event of something with no text, such as a `buttonGroup`, stands for the button that it is about. */
function subjectOf(target: unknown): unknown {
  if (!(target instanceof EmittedEvent) || target.target.kind.optionsByName.has('text')) return target
  if ('selection' in target) return target.selection
  return ('source' in target && findWidget(target.source)) || target
}

const textOrField: CallForms = (args, make) => {
  const [first, second] = args
  const isTarget = findWidget(first) !== undefined || Array.isArray(first)
  // `text!(undefined, 'x')` is a write that lost its widget, and must not quietly make a field.
  const writes =
    args.length > 1 && (isTarget || typeof second === 'string' || (first == null && !isPlainObject(second)))
  const subject = subjectOf(first)
  if (writes) return writeText(subject, second ?? '')
  if (!isTarget) return make(first, second)
  return subject === null ? '' : readText(subject)
}

const textKind = defineWidget({
  name: 'text',
  doc: 'A field for one line of plain text, or with multiLine for many.',
  extends: textField,
  options: {
    multiLine: option(t.boolean, {
      default: false,
      doc: 'Whether it holds many lines and scrolls. Enter and Tab then type themselves.',
      examples: [true],
      affects: 'layout',
      stylable: false,
    }),
    ...linesOptions,
  },
  overrides: {
    lines: (w) =>
      w.get('multiLine') ? { rows: w.get('rows'), wrapLines: w.get('wrapLines'), tabSize: w.get('tabSize') } : null,
  },
  call: textOrField,
})

type Field = WidgetOf<typeof textKind>
type Words = string | number | ReadableAtom<string> | ReadableAtom<number>

/** Both a kind and a verb. The first argument tells which. */
export interface TextKindAndVerb extends Pick<typeof textKind, keyof KindOf> {
  /** Reads any widget's text. */
  (target: Target): string
  /** Writes the text of a widget, or of each in a list. `null` and `undefined` empty it. */
  <W extends Widget>(target: Target<W>, text: Words | null | undefined): W
  <List extends readonly Widget[]>(targets: List, text: Words | null | undefined): List
  /** Makes a field that holds this text, or is bound to this atom. */
  (text: Words, options?: Options<Field>): Field
  /** Makes a field. */
  (options?: Options<Field>): Field
  // Only for its errors. Of four overloads that could fit, the type checker reports on the last alone.
  (first?: Words | Options<Field>, options?: Options<Field>): Field
}

/** `text('abc')` makes a field. `text(w)` reads any widget's text, and `text!(w, 'abc')` writes it. */
export const text = textKind as TextKindAndVerb
