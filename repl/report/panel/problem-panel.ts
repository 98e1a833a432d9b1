import { printable } from '../../../runtime/errors/printable'
import { type Rect, rect, shrink } from '../../../runtime/geometry'
import { defineWidget } from '../../../runtime/kinds/define'
import { withOpacity } from '../../../runtime/paint/color'
import type { Font } from '../../../runtime/paint/font'
import { resolveFont } from '../../../runtime/paint/font'
import { ellipsize, linesOf, wrapLine } from '../../../runtime/paint/text-fit'
import type { Theme } from '../../../runtime/theme/themes'

export interface ShownProblem {
  readonly heading: string
  readonly message: string
  /** `app.ts:12:5` */
  readonly place?: string | undefined
  readonly excerpt: readonly string[]
  readonly count: number
}

interface Line {
  readonly text: string
  readonly font: Font
  readonly color: string
}

interface PanelState {
  problems: readonly ShownProblem[]
  /** The pointer is over it, so it is translucent. */
  faded: boolean
  dismiss(): void
}

const CROSS = 'M4.5 4.5l7 7M11.5 4.5l-7 7'
const MAX_MESSAGE_LENGTH = 600
const FADED = 0.3

/** The newest problem in full, and a count of the rest. */
function linesFor({ problems }: PanelState, { colors, metrics }: Theme, width: number): Line[] {
  const newest = problems.at(-1)
  if (!newest) return []
  const plain = resolveFont()
  const [bold, mono] = [plain.with({ weight: 600 }), plain.with({ family: 'monospace', size: plain.size - 1 })]
  const wrapped = (text: string, font: Font, color: string, room: number = width): Line[] =>
    linesOf(text).flatMap((line) =>
      wrapLine(printable(line), font, room).map((piece) => ({ text: piece, font, color })),
    )
  const { heading, message, place, excerpt, count } = newest
  const others = problems.length - 1
  return [
    ...wrapped(count > 1 ? `${heading} (${count} times)` : heading, bold, colors.danger, width - metrics.rowHeight),
    ...wrapped(message.slice(0, MAX_MESSAGE_LENGTH), plain, colors.text),
    ...(place ? wrapped(place, mono, colors.mutedText) : []),
    ...excerpt.map((line) => ({
      text: ellipsize(printable(line.replaceAll('\t', '  ')), mono, width),
      font: mono,
      color: colors.text,
    })),
    ...(others > 0 ? wrapped(`and ${others} more in the terminal`, plain, colors.mutedText) : []),
  ]
}

function closeArea(width: number, { metrics }: Theme): Rect {
  return rect(width - metrics.rowHeight - metrics.unit, metrics.unit, metrics.rowHeight, metrics.rowHeight)
}

/** The last good version goes on working under it, so the pointer passes through all but its close button. */
export const problemPanel = defineWidget({
  name: 'problemPanel',
  doc: 'Shows what went wrong in a script.',
  role: 'alert',
  state: (): PanelState => ({ problems: [], faded: false, dismiss() {} }),
  showsHover: true,
  mirrors: false,
  measure: ({ theme: { metrics } }) => [140 * metrics.unit, 0],
  heightFor(w, width) {
    const { padding, gap } = w.theme.metrics
    return linesFor(w.state, w.theme, width - 2 * padding).reduce((sum, { font }) => sum + font.lineHeight, 2 * gap)
  },
  hits(w, x, y) {
    const close = closeArea(w.width, w.theme)
    return x >= close.x && y < close.y + close.height
  },
  cursor: () => 'default',
  paint(w, p) {
    const { colors, metrics } = p.theme
    const { padding, gap, radius, unit } = metrics
    const tone = (color: string): string => (w.state.faded && !w.hovered ? withOpacity(color, FADED) : color)
    p.box(w.content, { fill: tone(colors.dangerBackground), stroke: colors.danger, radius })
    let y = gap
    for (const { text, font, color } of linesFor(w.state, p.theme, w.width - 2 * padding)) {
      if (y + font.lineHeight <= w.height || y === gap) p.text(text, padding, y, font, tone(color))
      y += font.lineHeight
    }
    const close = closeArea(w.width, p.theme)
    if (w.hovered) p.box(close, { fill: colors.pressed, radius })
    p.glyph(CROSS, shrink(close, unit), { stroke: colors.danger })
  },
  on: { mouseClicked: (w) => w.state.dismiss() },
})
