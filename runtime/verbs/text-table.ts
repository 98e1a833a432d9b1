import { printable } from '../errors/printable'

const GAP = 2
const NARROWEST = 24

export interface Column {
  readonly title: string
  /** The most of the terminal's width that it may take. The last column gets what is left. */
  readonly share?: number
}

function wrap(cell: string, width: number): string[] {
  return cell.split('\n').flatMap((paragraph) => {
    const line = printable(paragraph)
    if (line.length <= width) return [line]
    return (line.match(new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S{${width}}`, 'gu')) ?? []).map((piece) =>
      piece.trimEnd(),
    )
  })
}

/** Aligned columns that fit the terminal. Output that is piped is not wrapped, so it can be searched. */
export function formatTable(
  columns: readonly Column[],
  rows: readonly (readonly string[])[],
  room: number = process.stdout.columns || Infinity,
): string {
  const all = [columns.map(({ title }) => title), ...rows]
  let left = room - 1
  const widths = columns.map(({ share = 1, title }, i) => {
    const widest = Math.max(...all.flatMap((row) => wrap(row[i] ?? '', Infinity).map((line) => line.length)))
    const most = i === columns.length - 1 ? Math.max(left, NARROWEST) : Math.max(title.length, Math.floor(room * share))
    left -= Math.min(widest, most) + GAP
    return Math.min(widest, most)
  })
  const format = (row: readonly string[]): string[] => {
    const cells = widths.map((width, i) => wrap(row[i] ?? '', width))
    return Array.from({ length: Math.max(...cells.map((lines) => lines.length)) }, (_, line) =>
      cells
        .map((lines, i) => (lines[line] ?? '').padEnd(widths[i]! + GAP))
        .join('')
        .trimEnd(),
    )
  }
  return [all[0]!, widths.map((width) => '─'.repeat(width)), ...rows].flatMap(format).join('\n')
}
