import type { WidgetOf } from '../../../runtime/kit'
import { clamp, defineWidget, type Rect, rect, translate, type Widget } from '../../../runtime/kit'
import { chosenArea, xyzPanel } from '../xyz-panel'
import { titleBar, withinReach } from './chrome'
import { greatestSizeOf } from './frame-layout'
import { type Frame, isFrame } from './frame-options'
import { raise, stackOf, wasRaised } from './stack'

/** In theme units. */
const [TILE_WIDTH, WIDTH, HEIGHT] = [40, 120, 75]
const CASCADE_STEPS = 8

/** From the bottom up. */
export function openFrames(desktop: Widget): Frame[] {
  return stackOf(desktop)
    .filter(isFrame)
    .filter((w) => w.get('visible'))
}

/** The front one that is not minimised. */
export function activeFrame(desktop: Widget): Frame | undefined {
  return openFrames(desktop).findLast((w) => !w.get('minimized'))
}

/** For painting, which follows a layout. Sorting the frames again for each one would be quadratic. */
export function shownActiveFrame(desktop: Widget): Frame | undefined {
  return (desktop.surface && (desktop as WidgetOf<typeof desktopPane>).state.active) || activeFrame(desktop)
}

/** Frames without a location are staggered, so that none hides another's title. */
function wantedArea(item: Widget, index: number): Rect {
  const { gap, controlHeight } = item.theme.metrics
  const step = isFrame(item) && !item.get('location') ? gap + (index % CASCADE_STEPS) * controlHeight : 0
  return translate(chosenArea(item), step, step)
}

/** The user changes a frame's `size`, so unlike other widgets' it yields to `minimumSize` and `maximumSize`. */
function limited(w: Frame, { x, y, width, height }: Rect): Rect {
  const [least, most] = [w.get('minimumSize') ?? [0, 0], greatestSizeOf(w)]
  return rect(x, y, clamp(width, least[0], most[0]), clamp(height, least[1], most[1]))
}

/** Minimised frames line up along the foot of the desktop, and then above that. */
function tileArea(item: Widget, index: number, desktop: Rect): Rect {
  const { unit } = item.theme.metrics
  const { top, bottom } = item.insets
  const [width, height] = [TILE_WIDTH * unit, top + titleBar(item).height + bottom]
  const inRow = Math.max(1, Math.floor(desktop.width / (width + unit)))
  const y = desktop.y + desktop.height - (Math.floor(index / inRow) + 1) * (height + unit)
  return rect(desktop.x + unit + (index % inRow) * (width + unit), y, width, height)
}

/** A frame that comes to the front takes the focus from the others, but not from outside its desktop. */
function offerFocus(desktop: Widget, active: Widget): void {
  const focus = desktop.surface?.focus
  if (focus && (!focus.owner || desktop.contains(focus.owner))) focus.moveTo(active, 'program')
}

export const desktopPane = defineWidget({
  name: 'desktopPane',
  doc: 'Holds internal frames, which the user can move, resize and stack.',
  extends: xyzPanel,
  state: () => ({ active: undefined as Frame | undefined }),
  themed: { background: ({ colors }) => colors.subtle },
  stacking: stackOf,
  succeed(w, old) {
    const stack = stackOf(old)
    const first = stack.findIndex(wasRaised)
    for (const { current } of first < 0 ? [] : stack.slice(first)) if (current.parent === w) raise(current)
  },
  // Its size does not follow its frames, or dragging one would make the window grow.
  measure: ({ theme: { metrics } }) => [WIDTH * metrics.unit, HEIGHT * metrics.unit],
  layout(w) {
    const { content, state } = w
    let tiles = 0
    w.items.forEach((item, i) => {
      const wanted = wantedArea(item, i)
      if (!isFrame(item)) item.place(wanted)
      else if (item.get('minimized') && item.get('visible')) item.place(tileArea(item, tiles++, content))
      else
        item.place(item.get('maximized') ? limited(item, content) : withinReach(item, limited(item, wanted), content))
    })
    const [before, active] = [state.active, activeFrame(w)]
    if (before === active || !w.surface) return
    state.active = active
    before?.repaint()
    active?.repaint()
    w.surface.afterLayout(() => {
      if (active) offerFocus(w, active)
      before?.emit('windowDeactivated')
      active?.emit('windowActivated')
    })
  },
})
