import { calledBy } from '../../runtime/journal/origin'
import { option } from '../../runtime/options/option'
import { isPlainObject } from '../../runtime/options/option-type'
import { t } from '../../runtime/options/types'
import type { ReadableAtom } from '../../runtime/state/atom'
import { readText, writeText } from '../../runtime/verbs/values'
import { findWidget, type Target } from '../../runtime/widget/coerce'
import type { WidgetOf } from '../../runtime/widget/declaration'
import { defineWidget } from '../../runtime/widget/define'
import type { Options } from '../../runtime/widget/traits'
import type { Widget } from '../../runtime/widget/widget'
import { textField } from './text-field'
import { linesOptions } from './text-holder'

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
    }),
    ...linesOptions,
  },
  overrides: {
    lines: (w) =>
      w.get('multiLine') ? { rows: w.get('rows'), wrapLines: w.get('wrapLines'), tabSize: w.get('tabSize') } : null,
  },
})

type Field = WidgetOf<typeof textKind>
type Words = string | number | ReadableAtom<string> | ReadableAtom<number>

/** Both a kind and a verb. The first argument tells which. */
export interface TextKindAndVerb extends Pick<typeof textKind, 'definition' | 'traits'> {
  /** Reads any widget's text. */
  (target: Target): string
  /** Writes the text of a widget, or of each in a list. */
  <W extends Widget>(target: Target<W>, text: Words): W
  <List extends readonly Widget[]>(targets: List, text: Words): List
  /** Makes a field that holds this text, or is bound to this atom. */
  (text: Words, options?: Options<Field>): Field
  /** Makes a field. */
  (options?: Options<Field>): Field
}

function textOrField(...args: unknown[]): unknown {
  const [first, second] = args
  const isTarget = findWidget(first) !== undefined || Array.isArray(first)
  // `text!(undefined, 'x')` is a write that lost its widget, and must not quietly make a field.
  const writes =
    args.length > 1 && (isTarget || typeof second === 'string' || (first == null && !isPlainObject(second)))
  if (writes) return calledBy(textOrField, () => writeText(first, second))
  return isTarget ? readText(first) : calledBy(textOrField, () => textKind(first as string, second as Options<Field>))
}

Object.defineProperty(textOrField, 'name', { value: 'text' })

/** `text('abc')` makes a field. `text(w)` reads any widget's text, and `text!(w, 'abc')` writes it. */
export const text: TextKindAndVerb = Object.assign(textOrField, textKind) as TextKindAndVerb
