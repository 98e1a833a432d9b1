import { NO_INSETS, type Size, shrink, type Widget } from '../../../runtime/kit'
import { bodyArea, chromeSize } from './chrome'
import type { Frame } from './frame-options'

function shownAt(w: Widget, slot: 'content' | 'menubar'): Widget | undefined {
  return w.visibleItems.find((item) => item.constraint === slot)
}

function sizeAround(w: Widget, [width, height]: Size): Size {
  const [across, down] = chromeSize(w)
  const least = 5 * w.theme.metrics.rowHeight
  return [Math.max(least, width + across), height + down + (shownAt(w, 'menubar')?.preferredSize[1] ?? 0)]
}

/** The least that the user can resize a frame to. Its `size` does not count, since resizing changes that. */
export function leastSizeOf(w: Widget): Size {
  return w.get('minimumSize') ?? sizeAround(w, shownAt(w, 'content')?.minimumSize ?? [0, 0])
}

/** The most that a frame can be resized or maximised to. */
export function greatestSizeOf(w: Widget): Size {
  return w.get('maximumSize') ?? [Infinity, Infinity]
}

export function measureFrame(w: Frame): Size {
  const { unit } = w.theme.metrics
  const [width, height] = shownAt(w, 'content')?.preferredSize ?? [50 * unit, 25 * unit]
  const titled = Math.min(w.font.with({ weight: 600 }).width(w.get('title')) + 24 * unit, 80 * unit)
  return sizeAround(w, [Math.max(width, titled, shownAt(w, 'menubar')?.preferredSize[0] ?? 0), height])
}

export function layOutFrame(w: Frame): void {
  const body = bodyArea(w)
  const bar = shownAt(w, 'menubar')
  const top = bar?.heightFor(body.width) ?? 0
  bar?.place({ ...body, height: top })
  shownAt(w, 'content')?.place(shrink(body, { ...NO_INSETS, top }))
  for (const item of w.items) item.shown = !w.get('minimized')
}
