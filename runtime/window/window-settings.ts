import { clamp, type Size } from '../geometry'
import { host } from '../host/choose'
import type { Bitmap, WindowSettings } from '../host/host'
import { LIMITS } from '../limits'
import { sameValue } from '../options/option-type'
import type { Icon } from '../paint/icon'
import { createCanvas } from '../paint/skia'
import { zoomSetting } from '../theme/appearance'
import type { WindowWidget } from './window-traits'

const LARGEST_ICON = 256
const bitmaps = new WeakMap<Icon, Bitmap>()

function bitmapOf(icon: Icon): Bitmap {
  let bitmap = bitmaps.get(icon)
  if (!bitmap) {
    const shrinkage = Math.min(1, LARGEST_ICON / Math.max(...icon.size))
    const [width, height] = icon.size.map((side) => Math.ceil(side * shrinkage)) as [number, number]
    const canvas = createCanvas(width, height)
    canvas.getContext('2d').drawImage(icon.image, 0, 0, width, height)
    bitmap = { width, height, data: canvas.toBufferSync('raw') }
    bitmaps.set(icon, bitmap)
  }
  return bitmap
}

/** The size at which a window's content has all that it asks for, as far as the screen allows. */
export function naturalSize(root: WindowWidget, atLeast: Size): Size {
  const [mostWidth, mostHeight] = host().screenSize.map((side) => Math.floor(side / zoomSetting.value)) as [
    number,
    number,
  ]
  const [askedWidth, askedHeight] = root.get('preferredSize') ?? [root.preferredSize[0], undefined]
  const width = Math.max(atLeast[0], Math.min(askedWidth, mostWidth))
  return [width, Math.max(atLeast[1], Math.min(askedHeight ?? root.heightFor(width), mostHeight))]
}

export function withinLimits(root: WindowWidget, size: Size): Size {
  const least = root.get('minimumSize') ?? [0, 0]
  const most = root.get('maximumSize') ?? [Infinity, Infinity]
  const side = (axis: 0 | 1): number =>
    clamp(Math.round(clamp(size[axis], least[axis], most[axis])), 1, LIMITS.windowSide)
  return [side(0), side(1)]
}

function footerOf(root: WindowWidget): Size {
  return [0, root.surface?.footerHeight ?? 0]
}

/** The root's size in a desktop window. Zooming rounds, so `wanted` is kept if it rounds to the window's size. */
export function sizeWithin(root: WindowWidget, window: Size, wanted: Size): Size {
  const zoom = zoomSetting.value
  const footer = footerOf(root)
  const side = (axis: 0 | 1): number =>
    Math.round((wanted[axis] + footer[axis]) * zoom) === window[axis]
      ? wanted[axis]
      : Math.max(1, Math.ceil(window[axis] / zoom) - footer[axis])
  return [side(0), side(1)]
}

/** What the host should be told of a window whose inside is to be `size`. */
export function settingsOf(root: WindowWidget, size: Size): WindowSettings {
  const zoom = zoomSetting.value
  const footer = footerOf(root)
  const zoomed = (inside: Size): Size => {
    const side = (axis: 0 | 1): number => {
      const length = Math.max(1, Math.round((inside[axis] + footer[axis]) * zoom))
      // Asking for the screen's size is a round trip to the display, and this runs in every frame.
      return length <= inside[axis] ? length : Math.min(length, Math.max(inside[axis], host().screenSize[axis]))
    }
    return [side(0), side(1)]
  }
  const icon = root.get('icon') ?? root.get('icons').toSorted((a, b) => b.size[0] - a.size[0])[0]
  return {
    title: root.get('title'),
    size: zoomed(size),
    minimumSize: root.get('minimumSize') && zoomed(withinLimits(root, [0, 0])),
    maximumSize: root.get('maximumSize') && zoomed(withinLimits(root, [Infinity, Infinity])),
    owner: root.surface?.owner?.window ?? null,
    position: root.get('location'),
    resizable: root.get('resizable'),
    undecorated: root.get('undecorated'),
    fullScreen: root.get('fullScreen'),
    alwaysOnTop: root.get('alwaysOnTop'),
    icon: icon ? bitmapOf(icon) : null,
  }
}

export function differences(before: WindowSettings, after: WindowSettings): Partial<WindowSettings> | undefined {
  const changed = Object.entries(after).filter(
    ([name, value]) => !sameValue(value, before[name as keyof WindowSettings]),
  )
  return changed.length > 0 ? Object.fromEntries(changed) : undefined
}
