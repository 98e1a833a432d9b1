import {
  align,
  type Cursor,
  clamp,
  contains,
  type Icon,
  insets,
  type Painter,
  type Point,
  type Rect,
  rect,
  type Size,
  shrink,
  type Widget,
} from '../../../runtime/kit'
import { paintCaption } from '../../controls/caption'
import { CROSS } from '../glyphs'

// The title bar and edges of an internal frame.

const BUTTON_GLYPHS = {
  minimise: 'M4 8.5H12',
  maximise: 'M4.5 4.5H11.5V11.5H4.5Z',
  restore: 'M3.5 6.5H9.5V12.5H3.5ZM6.5 3.5H12.5V9.5',
  close: CROSS,
}

export type FrameButton = keyof typeof BUTTON_GLYPHS

/** Which edges a drag moves, across and down: -1 for the first, 1 for the last and 0 for neither. */
export type Edges = readonly [number, number]

const EDGE_CURSORS: readonly (readonly (Cursor | null)[])[] = [
  ['nwResize', 'nResize', 'neResize'],
  ['wResize', null, 'eResize'],
  ['swResize', 'sResize', 'seResize'],
]

export interface Chrome {
  readonly title: string
  readonly icon: Icon | null
  readonly buttons: readonly FrameButton[]
  readonly active: boolean
  readonly hovered: FrameButton | undefined
  readonly square: boolean
}

export function titleBar(w: Widget): Rect {
  const { controlHeight, padding } = w.theme.metrics
  return { ...w.content, height: Math.max(controlHeight, w.font.lineHeight + padding) }
}

/** The room that the title bar and edges take. */
export function chromeSize(w: Widget): Size {
  const { unit } = w.theme.metrics
  return [2 * unit, titleBar(w).height + unit]
}

export function bodyArea(w: Widget): Rect {
  return shrink(w.content, { ...insets(w.theme.metrics.unit), top: titleBar(w).height })
}

function buttonArea(w: Widget, fromRight: number): Rect {
  const { rowHeight, unit } = w.theme.metrics
  const bar = shrink(titleBar(w), { ...insets(0), right: unit + fromRight * rowHeight })
  return align([rowHeight, rowHeight - unit], bar, 'right', 'center')
}

export function buttonAt(w: Widget, buttons: readonly FrameButton[], x: number, y: number): FrameButton | undefined {
  return buttons.find((_, i) => contains(buttonArea(w, buttons.length - 1 - i), x, y))
}

/** Corners reach further along the edges than the edges are thick, so that they can be hit. */
export function edgesAt(w: Widget, x: number, y: number): Edges | undefined {
  const { unit, indicator } = w.theme.metrics
  const { content } = w
  if (contains(shrink(content, unit), x, y)) return undefined
  const side = (at: number, length: number): number => (at < indicator ? -1 : at >= length - indicator ? 1 : 0)
  return [side(x - content.x, content.width), side(y - content.y, content.height)]
}

export function cursorFor([across, down]: Edges): Cursor | null {
  return EDGE_CURSORS[down + 1]![across + 1]!
}

/** Moves edges of `area`, no further than the desktop reaches and its least and greatest size allow. */
export function resized(
  area: Rect,
  edges: Edges,
  by: Point,
  [least, most]: readonly [Size, Size],
  desktop: Rect,
): Rect {
  const along = (axis: 0 | 1, start: number, length: number, low: number, room: number): [number, number] => {
    const end = start + length
    if (edges[axis] === 0) return [start, length]
    if (edges[axis] > 0)
      return [start, clamp(length + by[axis], least[axis], Math.min(most[axis], Math.max(length, low + room - start)))]
    const moved = Math.min(Math.max(start + by[axis], Math.min(low, start), end - most[axis]), end - least[axis])
    return [moved, end - moved]
  }
  const [x, width] = along(0, area.x, area.width, desktop.x, desktop.width)
  const [y, height] = along(1, area.y, area.height, desktop.y, desktop.height)
  return rect(x, y, width, height)
}

/** Keeps enough of a frame's title bar on the desktop to take hold of. */
export function withinReach(w: Widget, area: Rect, desktop: Rect): Rect {
  const { rowHeight } = w.theme.metrics
  const leftmost = Math.min(desktop.x, desktop.x + 5 * rowHeight - area.width)
  const x = clamp(area.x, leftmost, desktop.x + desktop.width - 2 * rowHeight)
  return { ...area, x, y: clamp(area.y, desktop.y, desktop.y + desktop.height - titleBar(w).height) }
}

export function paintChrome(w: Widget, p: Painter, { title, icon, buttons, active, hovered, square }: Chrome): void {
  const { colors, metrics } = p.theme
  const { content, enabled } = w
  const radius = square ? 0 : metrics.radius
  const bar = titleBar(w)
  p.box(content, { fill: w.get('opaque') ? w.get('background') : null, radius })
  p.clipped(bar, () => p.box(content, { fill: active ? colors.selection : colors.inactiveSelection, radius }))
  const strokeWidth = w.focusVisible ? metrics.focusWidth : metrics.hairline
  p.box(content, { stroke: active ? colors.accent : colors.outline, strokeWidth, radius })
  const color = !enabled ? colors.disabledText : active ? colors.text : colors.mutedText
  const room = shrink(bar, { ...insets(0, metrics.padding), right: metrics.gap + buttons.length * metrics.rowHeight })
  const caption = { text: title, icon, font: w.font.with({ weight: 600 }) }
  paintCaption(p, caption, room, { color, enabled, halign: 'left', valign: 'center' })
  buttons.forEach((button, i) => {
    const area = buttonArea(w, buttons.length - 1 - i)
    if (button === hovered) p.box(area, { fill: colors.pressed, radius: metrics.unit })
    const box = align([metrics.indicator, metrics.indicator], area, 'center', 'center')
    p.glyph(BUTTON_GLYPHS[button], box, { stroke: color, strokeWidth: 1.2 })
  })
}
