// What a code editor paints besides its text: line numbers, marks and matching brackets.
import { intersect, type Painter, type Rect, rect } from '../../../runtime/kit'
import { composedOf, fromComposed, toComposed } from '../composition'
import { readableOn } from '../readable'
import { characterAt } from '../text-geometry'
import { editStateOf } from '../text-state'
import type { Row } from '../view/text-layout'
import { pairAt } from './brackets'
import { isError, messagesOf, type PlacedMark } from './code-marks'
import { type CodeEditor, marksOf, syntaxOf } from './code-state'

const FEWEST_DIGITS = 3

type Severity = 'danger' | 'warning'

type Decoration = { readonly area: Rect } & (
  | { readonly type: 'number'; readonly number: number; readonly isCurrent: boolean }
  | { readonly type: 'dot' | 'underline'; readonly color: Severity }
  | { readonly type: 'bracket' }
)

/** As of the last layout, each by its JSON. */
const shown = new WeakMap<CodeEditor, ReadonlyMap<string, Decoration>>()

/** The room for a mark's dot, which is left of the numbers. */
const dotRoom = (w: CodeEditor): number => w.theme.metrics.padding

export function gutterWidth(w: CodeEditor, lineCount: number = w.get('text').lineCount): number {
  if (!w.get('lineNumbers')) return 0
  const digits = Math.max(FEWEST_DIGITS, String(lineCount).length)
  return dotRoom(w) + Math.ceil(digits * w.font.width('0')) + w.theme.metrics.unit
}

const severityOf = (marks: readonly PlacedMark[]): Severity => (marks.some(isError) ? 'danger' : 'warning')

/** Where a range of the text shows in a row. An empty one is given the width of a character. */
function areasIn(w: CodeEditor, { layout, row, lineStart, top, left }: Row, from: number, to: number): Rect[] {
  const { origin } = w.state.scene
  const [start, end] = [from, to].map((position) => toComposed(composedOf(w), position) - lineStart) as [number, number]
  if (end < layout.starts[row]! || start > layout.endOf(row)) return []
  const shaped = layout.shaped(row)
  const extents = shaped.extentsOf(start, end)
  if (start >= Math.min(end, layout.length) && layout.rowOf(start) === row) {
    const x = shaped.xOf({ offset: start, upstream: false })
    extents.push([x, x + w.font.width('0')])
  }
  return extents.map(([a, b]) => rect(origin[0] + left + a, origin[1] + top, b - a, layout.rowHeight))
}

function gutterOf(
  w: CodeEditor,
  { lineStart, layout, top }: Row,
  marks: readonly PlacedMark[],
  line: number,
): Decoration[] {
  const { viewport, scene } = w.state
  const index = w.get('text').lineIndexAt(fromComposed(composedOf(w), lineStart))
  const [width, dot] = [gutterWidth(w), dotRoom(w)]
  const area = rect(viewport.x - width, scene.origin[1] + top, width, layout.rowHeight)
  const number: Decoration = { type: 'number', area, number: index + 1, isCurrent: index === line }
  return marks.length > 0
    ? [number, { type: 'dot', area: { ...area, width: dot }, color: severityOf(marks) }]
    : [number]
}

function decorationsOf(w: CodeEditor): Decoration[] {
  const { rows } = w.state.scene
  if (rows.length === 0) return []
  const { doc, anchor, head } = editStateOf(w)
  const pair = anchor === head && w.focused ? pairAt(syntaxOf(w), head) : []
  const rangeOf = ({ lineStart, layout }: Row): [number, number] => [
    fromComposed(composedOf(w), lineStart),
    fromComposed(composedOf(w), lineStart + layout.length),
  ]
  const inView = marksOf(w).within(rangeOf(rows[0]!)[0], rangeOf(rows.at(-1)!)[1])
  const line = doc.lineIndexAt(head)
  return rows.flatMap((row): Decoration[] => {
    const [start, end] = rangeOf(row)
    const marks = inView.filter(({ from, to }) => from <= end && to >= start)
    return [
      ...(row.row === 0 && w.get('lineNumbers') ? gutterOf(w, row, marks, line) : []),
      ...pair.flatMap((at) => areasIn(w, row, at, at + 1)).map((area) => ({ type: 'bracket', area }) as const),
      ...marks.flatMap((mark) =>
        areasIn(w, row, mark.from, mark.to).map(
          (area) => ({ type: 'underline', area, color: severityOf([mark]) }) as const,
        ),
      ),
    ]
  })
}

/** Follows the scene, and repaints what has come or gone. */
export function updateDecorations(w: CodeEditor): void {
  const before = shown.get(w) ?? new Map<string, Decoration>()
  const after = new Map(decorationsOf(w).map((decoration) => [JSON.stringify(decoration), decoration]))
  for (const [key, { area }] of [...before, ...after]) {
    // Edges are rounded to the nearest pixel as they are painted.
    if (before.has(key) !== after.has(key)) w.repaint({ ...area, x: area.x - 1, width: area.width + 2 })
  }
  shown.set(w, after)
}

/** A wavy line, so that a mark is not told by its colour alone. */
function paintWave(p: Painter, area: Rect, color: string): void {
  const { hairline } = p.theme.metrics
  const step = 2 * hairline
  const { x, width } = intersect(area, p.area)
  for (let i = Math.floor(x / step); i * step < x + width; i++)
    p.fill(rect(i * step, area.y + area.height - step - (i % 2) * hairline, step, 1.5 * hairline), color)
}

function paintDecoration(w: CodeEditor, p: Painter, decoration: Decoration): void {
  const { colors, metrics } = p.theme
  const { area } = decoration
  const muted = w.enabled ? readableOn(colors.mutedText, w.get('background') ?? colors.field) : colors.disabledText
  if (decoration.type === 'number') {
    const color = decoration.isCurrent ? w.textColor : muted
    p.textIn(String(decoration.number), { ...area, width: area.width - metrics.unit }, w.font, color, 'right')
  } else if (decoration.type === 'bracket') p.box(area, { stroke: muted })
  else if (decoration.type === 'underline') paintWave(p, area, colors[decoration.color])
  else {
    const side = metrics.gap
    const dot = rect(area.x + area.width - side, area.y + Math.round((area.height - side) / 2), side, side)
    p.box(dot, { fill: colors[decoration.color], radius: side })
  }
}

export function paintDecorations(w: CodeEditor, p: Painter): void {
  const { viewport } = w.state
  const gutter = { ...viewport, x: viewport.x - gutterWidth(w), width: gutterWidth(w) }
  for (const decoration of shown.get(w)?.values() ?? []) {
    const room = decoration.type === 'number' || decoration.type === 'dot' ? gutter : viewport
    p.clipped(intersect(room, decoration.area), () => paintDecoration(w, p, decoration))
  }
}

/** The messages of the marks under a point, or else of those on its line. */
export function messagesAt(w: CodeEditor, x: number, y: number): string {
  const { viewport, scene, textLayout } = w.state
  if (y < viewport.y || y >= Math.min(viewport.y + viewport.height, scene.origin[1] + textLayout.size[1])) return ''
  const index = characterAt(w, x, y)
  const under = x < viewport.x ? [] : marksOf(w).within(index, index)
  return messagesOf(under.length > 0 ? under : marksOf(w).onLineAt(index))
}
