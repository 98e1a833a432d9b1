import { type Font, type Painter, type Rect, rect } from '../../runtime/kit'
import { paintRowBack } from '../data/rows/row-painting'
import type { PaintedRow } from '../data/rows/rows'
import { matchesIn } from '../text/find/matches'
import { readableOn } from '../text/readable'
import { colorsOf } from './colors'
import { PLAIN, type Style } from './decoder'
import type { Line } from './lines'
import type { Log } from './log-state'

const TAB_SIZE = 8

/** A stretch of a line that looks the same all along. `x` is from the start of the line. */
interface Run {
  readonly text: string
  readonly style: Style
  readonly font: Font
  readonly isFound: boolean
  readonly x: number
  readonly width: number
}

function fontOf(plain: Font, { decorations }: Style): Font {
  const [bold, italic] = [decorations.includes('bold'), decorations.includes('italic')]
  return bold || italic ? plain.with({ ...(bold && { weight: 700 }), ...(italic && { italic }) }) : plain
}

function runsOf(w: Log, { text, spans }: Line): Run[] {
  const plain = w.font
  const matches = matchesIn(text, w.get('find') ?? '').flat()
  const tabs = [...text.matchAll(/\t/g)].flatMap(({ index }) => [index, index + 1])
  const edges = [...new Set([0, text.length, ...spans.map(({ start }) => start), ...matches, ...tabs])].sort(
    (a, b) => a - b,
  )
  const tab = TAB_SIZE * plain.width(' ')
  let [x, span, passed] = [0, -1, 0]
  return edges.slice(0, -1).map((start, i) => {
    while ((spans[span + 1]?.start ?? Infinity) <= start) span++
    while ((matches[passed] ?? Infinity) <= start) passed++
    const [piece, style] = [text.slice(start, edges[i + 1]), spans[span]?.style ?? PLAIN]
    const font = fontOf(plain, style)
    // The slack keeps a tab at a stop, give or take rounding, from having no width.
    const width = piece === '\t' ? tab * Math.floor(x / tab + 1.001) - x : font.width(piece)
    x += width
    return { text: piece === '\t' ? '' : piece, style, font, isFound: passed % 2 === 1, x: x - width, width }
  })
}

/** In the content's coordinates. */
export function firstMatchArea(w: Log, row: number): Rect {
  const run = runsOf(w, w.state.lines.at(row)).find(({ isFound }) => isFound)
  return { ...w.state.grid.areaOf(row), x: run?.x ?? 0, width: (run?.width ?? 0) + 2 * w.theme.metrics.unit }
}

export function paintLine(w: Log, p: Painter, painted: PaintedRow): void {
  const { colors, metrics } = p.theme
  const { area, ink, selected, highlight } = painted
  const field = w.get('background') ?? colors.field
  const runs = runsOf(w, w.state.lines.at(painted.row))
  const visible = p.area
  paintRowBack(w, p, painted, { text: '' })
  for (const { text, style, font, isFound, x, width } of runs) {
    const box = rect(area.x + metrics.unit + x, area.y, width, area.height)
    if (box.x > visible.x + visible.width + font.size || box.x + width < visible.x - font.size) continue
    const own = ink.enabled ? colorsOf(style, p.theme, ink.color, field) : { color: ink.color, fill: null }
    const fill = isFound ? colors.found : selected ? null : own.fill
    const color = ink.enabled ? readableOn(own.color, fill ?? ((selected && highlight) || field)) : own.color
    const rule = (y: number): void => p.fill(rect(box.x, area.y + y, width, metrics.hairline), color)
    if (fill) p.fill(box, fill)
    if (!style.decorations.includes('hidden')) p.text(text, box.x, area.y, font, color)
    if (style.decorations.includes('underline')) rule(font.baseline + metrics.hairline)
    if (style.decorations.includes('strikethrough')) rule(Math.round(area.height / 2))
  }
  const end = runs.reduce((sum, { width }) => sum + width, 0)
  if (end <= w.state.widest) return
  w.state.widest = end
  if (end + 2 * metrics.unit > w.state.grid.cell[0]) w.requestLayout()
}
