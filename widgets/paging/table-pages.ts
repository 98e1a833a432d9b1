import { type Font, linesOf, NO_INSETS, type Painter, type Rect, rect, shrink, wrapLine } from '../../runtime/kit'
import type { Steps } from '../../runtime/kit/internal'
import { type Ink, paintRendering, sizeOf } from '../data/rows/renderer'
import type { Table } from '../data/table/table-options'
import { paintTick, tickArea } from '../data/table/table-painting'
import type { Pages } from './pages'
import { fitColumns, type PrintedCell, type PrintedColumn, type Sheet } from './table-sheet'

interface WrappedCell {
  /** Asks the renderer again, which may give one widget for all its cells. */
  readonly cell: () => PrintedCell
  readonly lines: readonly string[]
}

/** A row, or as many of its lines as a page holds. */
interface Band {
  readonly cells: readonly WrappedCell[]
  readonly lineHeight: number
  readonly lineCount: number
  /** It goes on from the page before. */
  readonly continued?: boolean
}

/** Wraps and paints the rows of one table at given column widths. */
class RowPainter {
  readonly width: number
  private readonly edges: number[] = [0]
  private readonly font: Font

  constructor(
    private readonly w: Table,
    private readonly sheet: Sheet,
    widths: readonly number[],
  ) {
    for (const width of widths) this.edges.push(this.edges.at(-1)! + Math.floor(width))
    this.width = this.edges.at(-1)!
    this.font = w.font
  }

  wrap(cellOf: (column: PrintedColumn) => PrintedCell): Band {
    const { w, edges } = this
    let lineHeight = this.font.lineHeight
    const cells = this.sheet.columns.map((column, i): WrappedCell => {
      const cell = cellOf(column)
      if (cell.widget) return { cell: () => cellOf(column), lines: [''] }
      const font = cell.font ? this.font.with(cell.font) : this.font
      const room = Math.max(font.size, edges[i + 1]! - edges[i]! - sizeOf({ ...cell, text: '' }, w)[0])
      const wrap = (line: string): string[] => (font.width(line) <= room ? [line] : wrapLine(line, font, room))
      lineHeight = Math.max(lineHeight, font.lineHeight)
      return { cell: () => cell, lines: linesOf(cell.text.replaceAll('\t', ' ')).flatMap(wrap) }
    })
    return { cells, lineHeight, lineCount: Math.max(1, ...cells.map(({ lines }) => lines.length)) }
  }

  heightOf({ lineCount, lineHeight }: Band): number {
    return Math.max(this.sheet.rowHeight, lineHeight) + (lineCount - 1) * lineHeight
  }

  /** As much of a band as fits in `height`, which is a line at least, and the rest. */
  split(band: Band, height: number): readonly [Band, Band?] {
    const count = Math.max(1, band.lineCount - Math.ceil((this.heightOf(band) - height) / band.lineHeight))
    if (count >= band.lineCount) return [band]
    const part = (from: number, to: number): Band => ({
      ...band,
      cells: band.cells.map(({ cell, lines }) => ({ cell, lines: lines.slice(from, to) })),
      lineCount: to - from,
      continued: band.continued || from > 0,
    })
    return [part(0, count), part(count, band.lineCount)]
  }

  paint(p: Painter, band: Band, y: number, fill: string | null, ruled: boolean): void {
    const { w, edges } = this
    const { colors, metrics } = p.theme
    const area = rect(0, y, this.width, this.heightOf(band))
    p.directed(w.mirrored, area, () => {
      if (fill) p.fill(area, fill)
      band.cells.forEach((cell, i) => {
        const box = { ...area, x: edges[i]!, width: edges[i + 1]! - edges[i]! }
        p.clipped(box, () => this.paintCell(p, band, cell, this.sheet.columns[i]!, box))
        if (i > 0 && w.get('showVerticalLines')) p.fill({ ...box, width: metrics.hairline }, colors.outline)
      })
      if (ruled) p.fill({ ...area, y: y + area.height - metrics.hairline, height: metrics.hairline }, colors.outline)
    })
  }

  private paintCell(
    p: Painter,
    band: Band,
    { cell: cellOf, lines }: WrappedCell,
    column: PrintedColumn,
    box: Rect,
  ): void {
    const cell = cellOf()
    const ink: Ink = { font: this.font, color: p.theme.colors.text, enabled: true }
    const halign = cell.halign ?? column.halign
    if (cell.background) p.fill(box, cell.background)
    lines.forEach((text, i) => {
      const area = { ...box, y: box.y + i * band.lineHeight, height: this.heightOf({ ...band, lineCount: 1 }) }
      if (cell.ticked !== undefined) paintTick(p, tickArea(this.w, area, { halign }), cell.ticked, false, ink)
      else if (!cell.icon || (i === 0 && !band.continued)) paintRendering(p, { ...cell, text, halign }, area, ink)
      else {
        const beside = shrink(area, { ...NO_INSETS, left: cell.icon.width + p.theme.metrics.gap })
        paintRendering(p, { ...cell, text, halign, icon: null }, beside, ink)
      }
    })
  }
}

/** Text wraps in its cell. Where the columns still do not fit, the whole table is made smaller. */
export function* tablePages(w: Table, sheet: Sheet, pages: Pages): Steps<void> {
  const [room, height] = pages.room()
  pages.expect((sheet.rowCount * sheet.rowHeight) / height)
  const rows = new RowPainter(w, sheet, yield* fitColumns(w, sheet, room))
  const scale = Math.min(1, room / rows.width)
  const [, bottom] = pages.room(scale)
  const [heading] = rows.split(
    rows.wrap(({ heading }) => heading),
    bottom / 2,
  )
  const [top, ruled] = [rows.heightOf(heading), w.get('showHorizontalLines')]
  const turnPage = (): Painter => {
    const p = pages.add(scale)
    rows.paint(p, heading, 0, p.theme.colors.subtle, true)
    return p
  }
  let [p, y] = [turnPage(), top]
  for (let row = 0; row < sheet.rowCount; row++) {
    let rest: Band | undefined = rows.wrap((column) => column.cellAt(row))
    // Only a row that is taller than a page is split, and then between its lines.
    while (rest) {
      if (y > top && y + rows.heightOf(rest) > bottom) [p, y] = [turnPage(), top]
      const [band, more]: readonly [Band, Band?] = rows.split(rest, bottom - y)
      rows.paint(p, band, y, !ruled && row % 2 === 1 ? p.theme.colors.stripe : null, ruled)
      y += rows.heightOf(band)
      rest = more
      yield row / sheet.rowCount
    }
  }
}
