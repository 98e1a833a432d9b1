import {
  type HorizontalAlignment,
  type Icon,
  isPlainObject,
  type OptionType,
  refuse,
  sameFor,
  optionTypes as t,
} from '../../runtime/kit'
import { type IconInput, isHeldBy, LIMITS, published } from '../../runtime/kit/internal'
import { MarkList } from './editing/mark-list'
import type { SpanStyle } from './view/paragraph'

/** One of a `styledText`'s named styles. What it leaves out stays as it is. */
export interface TextStyle {
  /** A family, such as `'monospace'`. */
  readonly font?: string
  readonly size?: number
  readonly color?: string
  readonly background?: string
  readonly bold?: boolean
  readonly italic?: boolean
  readonly underline?: boolean
  readonly strikethrough?: boolean
  /** Makes the text a link. */
  readonly href?: string
  /** Shows in place of the text, which is still what is copied and what a screen reader says. */
  readonly icon?: IconInput
  /** Aligns each paragraph that the text is in. */
  readonly halign?: HorizontalAlignment
}

type GivenStyles = Readonly<Record<string, TextStyle>>

/** A style as it is held, with its icon loaded. */
export interface HeldStyle extends TextStyle {
  readonly icon?: Icon
}

export type TextStyles = Readonly<Record<string, HeldStyle>>

const styleType = t.fields({
  font: t.string,
  size: t.number({ min: 1, max: LIMITS.fontSize }),
  color: t.color,
  background: t.color,
  bold: t.boolean,
  italic: t.boolean,
  underline: t.boolean,
  strikethrough: t.boolean,
  href: t.string,
  icon: t.icon,
  halign: t.halign,
})

function typeFor(styles: object): OptionType<TextStyles> {
  return t.fields(Object.fromEntries(Object.keys(styles).map((name) => [name, styleType]))) as OptionType<TextStyles>
}

const isEntry = (entry: unknown): boolean => Array.isArray(entry) && entry.length === 2 && typeof entry[0] === 'string'

export const stylesType: OptionType<
  TextStyles,
  GivenStyles | ReadonlyArray<readonly [string, TextStyle]>,
  GivenStyles
> = {
  name: `{ name: ${styleType.name} }`,
  holds: (value) => isPlainObject(value) && isHeldBy(typeFor(value), value),
  parse(input) {
    const styles = Array.isArray(input) && input.every(isEntry) ? Object.fromEntries(input) : input
    return isPlainObject(styles) ? typeFor(styles).parse(styles) : refuse()
  },
  publish: (styles) => published(typeFor(styles), styles),
  equal: (a, b) => sameFor(typeFor({ ...a, ...b }), a, b),
}

/** A style on a stretch of text. */
export type StyleRange = readonly [style: string, start: number, length: number]

export const indexType = t.integer({ min: 0 })

function isRange(input: unknown): input is StyleRange {
  const [style, ...numbers] = Array.isArray(input) ? input : []
  return typeof style === 'string' && numbers.length === 2 && numbers.every((n) => Number.isInteger(n) && n >= 0)
}

const rangeList = t.list(t.checked<StyleRange>('[style, start, length]', isRange))

export const rangesType: OptionType<MarkList, readonly StyleRange[], StyleRange[]> = {
  name: rangeList.name,
  holds: (value) => value instanceof MarkList,
  parse: (input) =>
    rangeList
      .parse(input)
      .reduce((marks, [style, start, length]) => marks.styled(style, start, start + length), MarkList.empty),
  publish: (marks) =>
    marks.all().flatMap(({ start, length, styles }) => styles.map((name) => [name, start, length] as const)),
  equal: (a, b) => a.equals(b),
}

export function spanStyleOf(names: readonly string[], styles: TextStyles): SpanStyle & Pick<TextStyle, 'halign'> {
  const { font, bold, ...rest }: HeldStyle = Object.assign({}, ...names.map((name) => styles[name]))
  return { ...rest, family: font, weight: bold === undefined ? undefined : bold ? 700 : 400 }
}
