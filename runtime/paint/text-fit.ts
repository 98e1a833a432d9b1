import type { Font } from './font'
import { graphemes } from './graphemes'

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

/** Breaks one line at spaces, and inside a word that is too wide by itself. */
export function wrapLine(line: string, font: Font, width: number): string[] {
  const lines: string[] = []
  let current = ''
  for (const word of line.match(/\s*\S+\s*/g) ?? []) {
    const fits = (text: string): boolean =>
      text.length <= mostVisible(font, width) && font.width(text.trimEnd()) <= width
    if (current !== '' && !fits(current + word)) {
      lines.push(current.trimEnd())
      current = ''
    }
    current += word
    while (current.trim() !== '' && !fits(current)) {
      const pieces = graphemes(current.slice(0, mostVisible(font, width)))
      const head = pieces.slice(0, Math.max(1, countFitting(pieces, '', font, width))).join('')
      lines.push(head)
      current = current.slice(head.length).trimStart()
    }
  }
  return current !== '' || lines.length === 0 ? [...lines, current.trimEnd()] : lines
}

/** Splits a text at its line ends. */
export function linesOf(text: string): string[] {
  return text.split(/\r\n?|\n/)
}
