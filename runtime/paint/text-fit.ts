import type { Font } from './font'
import { graphemes } from './graphemes'
import { Cache } from './memo'
import type { TextDirection } from './text/bidi'
import { type ParagraphLayout, paragraphOf } from './text/paragraph'
import type { TextRow } from './text/text-row'

/** How many of `pieces`, followed by `suffix`, fit in `width`. */
function countFitting(pieces: readonly string[], suffix: string, font: Font, width: number): number {
  let low = 0
  let high = pieces.length
  while (low < high) {
    const middle = Math.ceil((low + high) / 2)
    if (font.width(pieces.slice(0, middle).join('') + suffix) <= width) low = middle
    else high = middle - 1
  }
  return low
}

/** No more characters than this can show in `width`, so a huge string need not be measured whole. */
function mostVisible(font: Font, width: number): number {
  return Math.ceil((Math.max(0, width) / font.size) * 16) + 16
}

/** One line, cut short with an ellipsis where it is wider than `width`. */
export function ellipsize(line: string, font: Font, width: number): string {
  const head = line.slice(0, mostVisible(font, width))
  if (head === line && font.width(line) <= width) return line
  const pieces = graphemes(head)
  return `${pieces
    .slice(0, countFitting(pieces, '…', font, width))
    .join('')
    .trimEnd()}…`
}

const KEPT_CHARACTERS = 50_000
/** A label is wrapped at several widths, but shaped once. */
const layouts = new Cache<ParagraphLayout>(KEPT_CHARACTERS, (_, key) => key.length + 20)
const wrapped = new Cache<readonly TextRow[]>(KEPT_CHARACTERS, (_, key) => key.length + 20)

/** The rows that one line wraps into, without the spaces at their ends. */
export function wrapRows(
  line: string,
  font: Font,
  width: number,
  direction: TextDirection = 'ltr',
): readonly TextRow[] {
  return wrapped.get(`${font.id} ${width} ${direction} ${line}`, () => {
    const layout = layouts.get(`${font.id} ${direction} ${line}`, () => paragraphOf(line, font, { direction }))
    return layout
      .wrap(width)
      .map((from, i, starts) => layout.row(from, layout.trimmed(from, starts[i + 1] ?? line.length)))
  })
}

/** Breaks one line where Unicode allows, and inside a word that is too wide by itself. */
export function wrapLine(line: string, font: Font, width: number): string[] {
  return wrapRows(line, font, width).map(({ from, to }) => line.slice(from, to))
}

/** Splits a text at its line ends. */
export function linesOf(text: string): string[] {
  return text.split(/\r\n?|\n/)
}
