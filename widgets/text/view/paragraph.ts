import type { FontSpec, HorizontalAlignment, Icon } from '../../../runtime/kit'
import type { TextDirection } from '../../../runtime/kit/internal'
import type { Line } from '../editing/doc'

/** The style of a span of characters. */
export interface SpanStyle extends FontSpec {
  /** Times the widget's font size, where `size` is not given. */
  readonly scale?: number
  readonly color?: string
  readonly background?: string
  readonly underline?: boolean
  readonly strikethrough?: boolean
  /** Shaded, as code in prose is. */
  readonly shaded?: boolean
  readonly href?: string
  /** Shows in place of the span's text. */
  readonly icon?: Icon
}

export interface Span {
  readonly from: number
  readonly to: number
  readonly style: SpanStyle
}

/** The styling of one line. Layouts are cached by its JSON. Lengths are in ems. */
export interface Paragraph {
  /** Counted from the start of the line, in order and without overlaps. */
  readonly spans: readonly Span[]
  /** By default, that of its first letter. */
  readonly direction?: TextDirection
  readonly halign?: HorizontalAlignment
  readonly indent?: number
  readonly spaceAbove?: number
  /** A bullet or a number, which hangs in the indent. */
  readonly marker?: string
  readonly decoration?: 'code' | 'quote' | 'rule'
}

export type Styling = (line: Line) => Paragraph

export const PLAIN_STYLE: SpanStyle = {}
export const PLAIN_PARAGRAPH: Paragraph = { spans: [] }
