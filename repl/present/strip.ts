import { printable } from '../../runtime/errors/printable'
import { type Rect, rect } from '../../runtime/geometry'
import { type Font, resolveFont } from '../../runtime/paint/font'
import type { Painter } from '../../runtime/paint/painter'
import { ellipsize, linesOf, wrapLine } from '../../runtime/paint/text-fit'
import { currentTheme } from '../../runtime/theme/appearance'
import type { Footer } from '../../runtime/window/surface'

export const ROWS = 4

interface Row {
  readonly text: string
  readonly starts: boolean
  readonly newest: boolean
}

function codeFont(): Font {
  return resolveFont().with({ family: 'monospace' })
}

/** An entry that is too long for the strip shows its beginning. */
function rowsOf(source: string, font: Font, width: number): string[] {
  const lines = linesOf(source.replaceAll('\t', '  ')).slice(0, ROWS + 1)
  const rows = lines.flatMap((line) => wrapLine(printable(line.slice(0, 2000)), font, width))
  return rows.length > ROWS ? [...rows.slice(0, ROWS - 1), ellipsize(`${rows[ROWS - 1]} …`, font, width)] : rows
}

function paintEntries(entries: readonly string[], p: Painter, area: Rect): void {
  const { colors, metrics } = p.theme
  const font = codeFont()
  const [left, indent] = [area.x + metrics.padding, font.width('> ')]
  const rows: Row[] = []
  for (const source of entries.toReversed()) {
    const texts = rowsOf(source, font, Math.max(indent, area.width - 2 * metrics.padding - indent))
    if (rows.length + texts.length > ROWS) break
    const newest = rows.length === 0
    rows.unshift(...texts.map((text, index) => ({ text, starts: index === 0, newest })))
  }
  p.fill(area, colors.subtle)
  p.fill(rect(area.x, area.y, area.width, metrics.hairline), colors.divider)
  for (const [index, { text, starts, newest }] of rows.entries()) {
    const y = area.y + metrics.gap + index * font.lineHeight
    if (starts) p.text('>', left, y, font, newest ? colors.accent : colors.mutedText)
    p.text(text, left + indent, y, font, newest ? colors.text : colors.mutedText)
  }
}

/** Shows as many of the entries as fit, the newest last. */
export function stripOf(entries: readonly string[]): Footer {
  return {
    height: () => Math.ceil(ROWS * codeFont().lineHeight + 2 * currentTheme().metrics.gap),
    paint: (p, area) => paintEntries(entries, p, area),
  }
}
