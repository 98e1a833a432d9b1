import {
  align,
  insets,
  isWidget,
  type Painter,
  type Rect,
  rect,
  type Size,
  shrink,
  type Widget,
} from '../../../runtime/kit'
import { nearestChooser } from '../../../runtime/kit/internal'
import { type Caption, captionSize, paintCaption } from '../../controls/caption'
import { CROSS } from '../glyphs'
import type { Tab } from './tab'

/** In font sizes. A longer title ends in an ellipsis. */
const LONGEST_TITLE = 18

export type Placement = 'top' | 'bottom' | 'left' | 'right'

export interface TabLook {
  readonly placement: Placement
  readonly selected: boolean
  readonly hovered: 'tab' | 'close' | null
}

function captionOf(strip: Widget, { title, icon, mnemonic }: Tab): Caption {
  return { text: isWidget(title) ? '' : title, icon, mnemonic, font: strip.font }
}

/** The room that the icon takes before a widget that is a title. */
function iconRoom(strip: Widget, { icon }: Tab): number {
  return icon ? icon.size[0] + strip.theme.metrics.unit : 0
}

function closeRoom(strip: Widget, { closable }: Tab): number {
  return closable ? strip.theme.metrics.indicator : 0
}

export function isCutShort(strip: Widget, tab: Tab): boolean {
  return captionSize(captionOf(strip, tab))[0] > LONGEST_TITLE * strip.font.size
}

export function tabSize(strip: Widget, tab: Tab): Size {
  const { padding, gap, unit, controlHeight } = strip.theme.metrics
  const caption = captionSize(captionOf(strip, tab))
  const own = isWidget(tab.title) ? tab.title.preferredSize : undefined
  const width = own ? iconRoom(strip, tab) + own[0] : Math.min(caption[0], LONGEST_TITLE * strip.font.size)
  const height = Math.max(controlHeight + unit, Math.max(caption[1], own?.[1] ?? 0) + gap)
  return [width + 2 * padding + closeRoom(strip, tab), height]
}

function captionArea(strip: Widget, tab: Tab, area: Rect): Rect {
  const { padding } = strip.theme.metrics
  return shrink(area, { ...insets(0, padding), right: padding + closeRoom(strip, tab) })
}

export function titleArea(strip: Widget, tab: Tab, title: Widget, area: Rect): Rect {
  const room = shrink(captionArea(strip, tab, area), { ...insets(0), left: iconRoom(strip, tab) })
  return align(title.preferredSize, room, 'left', 'center')
}

export function closeArea(strip: Widget, area: Rect): Rect {
  const { indicator, gap } = strip.theme.metrics
  return align([indicator, indicator], shrink(area, insets(0, gap)), 'right', 'center')
}

/** The edge of `area` that faces the pages. */
export function innerEdge({ x, y, width, height }: Rect, placement: Placement, thickness: number): Rect {
  if (placement === 'top') return rect(x, y + height - thickness, width, thickness)
  if (placement === 'bottom') return rect(x, y, width, thickness)
  return rect(placement === 'left' ? x + width - thickness : x, y, thickness, height)
}

export function paintTab(strip: Widget, p: Painter, tab: Tab, area: Rect, look: TabLook): void {
  const { colors, metrics } = p.theme
  const { enabled } = tab.content
  const inside = shrink(area, metrics.unit - metrics.hairline)
  if (look.hovered && enabled) p.box(inside, { fill: colors.hover, radius: metrics.radius })
  if (look.selected) {
    p.fill(innerEdge(area, look.placement, metrics.focusWidth), enabled ? colors.accent : colors.disabledText)
    if (strip.focusVisible)
      p.box(inside, { stroke: colors.focus, strokeWidth: metrics.focusWidth, radius: metrics.radius })
  }
  const quiet = !look.selected && !nearestChooser(strip, 'foreground')
  const color = !enabled ? colors.disabledText : quiet ? colors.mutedText : strip.textColor
  paintCaption(p, captionOf(strip, tab), captionArea(strip, tab, area), {
    color,
    enabled,
    halign: 'left',
    valign: 'center',
  })
  if (!tab.closable) return
  const close = closeArea(strip, area)
  if (look.hovered === 'close' && enabled) p.box(close, { fill: colors.pressed, radius: metrics.unit })
  p.glyph(CROSS, shrink(close, metrics.hairline), { stroke: color, strokeWidth: 1.5 })
}
