import { eastAsianWidth } from 'get-east-asian-width'
import { graphemes } from '../../../runtime/paint/graphemes'

/** Stands in styled text where the cursor belongs. Text that is shown has no control characters of its own. */
export const CURSOR = '\0'

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what it looks for
const INVISIBLE = /(\x1b\[[\d;:]*m|\0)/

function cellsOf(grapheme: string): number {
  if (grapheme.length === 1 && grapheme < '\x7f') return 1
  if (/^[\p{M}\p{Default_Ignorable_Code_Point}]+$/u.test(grapheme)) return 0
  if (/\p{Emoji_Presentation}|\p{Emoji}\ufe0f/u.test(grapheme)) return 2
  return eastAsianWidth(grapheme.codePointAt(0)!)
}

/** Breaks one line of styled text into rows of at most `width` cells. The cursor stays with the character after it. */
export function wrap(line: string, width: number): string[] {
  const rows: string[] = []
  let row = ''
  let used = 0
  let marks = ''
  for (const [index, part] of line.split(INVISIBLE).entries()) {
    if (index % 2 === 1) marks += part
    else {
      for (const grapheme of graphemes(part)) {
        const cells = cellsOf(grapheme)
        if (used + cells > width && used > 0) {
          rows.push(row)
          row = ''
          used = 0
        }
        row += marks + grapheme
        marks = ''
        used += cells
      }
    }
  }
  return [...rows, row + marks]
}

export function widthOf(line: string): number {
  const visible = line.split(INVISIBLE).filter((_, index) => index % 2 === 0)
  return graphemes(visible.join('')).reduce((sum, grapheme) => sum + cellsOf(grapheme), 0)
}
