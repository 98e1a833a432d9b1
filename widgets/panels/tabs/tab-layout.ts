import { NO_INSETS, type Rect, type Size, shrink, type Widget, type WidgetOf } from '../../../runtime/kit'
import { crossOf, largest, lengthOf, sizeAlong, slice } from '../spans'
import type { Tab } from './tab'
import type { tabArrow } from './tab-arrow'
import { type Placement, tabSize } from './tab-header'
import { type Runs, runsOf } from './tab-runs'
import { axisOf, type StripView, type TabStrip } from './tab-strip'

/** What the layout of a tabbed panel works from. */
export interface Tabbed {
  readonly strip: TabStrip
  readonly arrows: readonly WidgetOf<typeof tabArrow>[]
  /** Those that are not hidden. */
  readonly tabs: readonly Tab[]
  readonly placement: Placement
  readonly wraps: boolean
}

function runsIn({ strip, tabs, placement, wraps }: Tabbed, room: number): Runs {
  // Reading the strip's size makes a later change to a title widget invalidate the panel's layout.
  void strip.preferredSize
  return runsOf(
    tabs.map((tab) => tabSize(strip, tab)),
    axisOf(placement),
    wraps ? room : Infinity,
  )
}

/** The size of the panel, given those of its pages. `longest` is how far the tabs alone may widen it. */
export function tabbedSize(tabbed: Tabbed, longest: number, sizeOf: (page: Widget) => Size): Size {
  const axis = axisOf(tabbed.placement)
  const pages = (side: 0 | 1): number => largest(tabbed.tabs, ({ content }) => sizeOf(content)[side])
  const length = Math.max(pages(axis), Math.min(longest, runsIn(tabbed, Infinity).size[axis]))
  return sizeAlong(axis, length, pages(crossOf(axis)) + runsIn(tabbed, length).size[crossOf(axis)])
}

export function tabbedHeightFor(tabbed: Tabbed, longest: number, width: number): number {
  const pages = (room: number): number => largest(tabbed.tabs, ({ content }) => content.heightFor(room))
  if (axisOf(tabbed.placement) === 0) return runsIn(tabbed, width).size[1] + pages(width)
  const tabs = Math.min(longest, runsIn(tabbed, Infinity).size[1])
  return Math.max(tabs, pages(width - runsIn(tabbed, tabs).size[0]))
}

/** Places the strip, its arrows and the pages. Returns the band that the first two lie in. */
export function layOutTabs(tabbed: Tabbed, area: Rect, view: Pick<StripView, 'selected' | 'choose' | 'close'>): Rect {
  const { strip, arrows, tabs, placement } = tabbed
  const [axis, cross] = [axisOf(placement), crossOf(axisOf(placement))]
  const room = lengthOf(area, axis)
  const runs = runsIn(tabbed, room)
  const breadth = Math.min(runs.size[cross], lengthOf(area, cross))
  const band = slice(
    area,
    cross,
    placement === 'top' || placement === 'left' ? 0 : lengthOf(area, cross) - breadth,
    breadth,
  )
  const arrowLength = runs.size[axis] > room ? strip.theme.metrics.rowHeight : 0
  const length = Math.max(0, room - 2 * arrowLength)
  strip.place(slice(band, axis, 0, length))
  strip.methods.update({ tabs, runs, placement, ...view })
  arrows.forEach((arrow, side) => {
    const { offset } = strip.state
    Object.assign(arrow.state, { axis, side })
    arrow.state.available = side === 0 ? offset > 0 : offset + length < runs.size[axis]
    arrow.state.act = () => void strip.methods.scrollBy((side - 0.5) * length)
    arrow.place(slice(band, axis, length + side * arrowLength, arrowLength))
    arrow.repaint()
  })
  for (const { content } of tabs) {
    content.shown = content === view.selected?.content
    content.place(shrink(area, { ...NO_INSETS, [placement]: breadth }))
  }
  return band
}
