import { ancestry, CLICK_SLACK, type Point, type Widget, windowArea } from '../../runtime/kit'
import { type HostEvent, hitTest, type Surface } from '../../runtime/kit/internal'
import { asButton } from '../controls/button-parts'
import type { Menu } from './menu'
import { highlight, isOpen, isRow, menuOf, menuState, openLists } from './open-menus'

// Open menus follow the pointer even while another widget has captured it, so one drag can go from a title to an item.

/** How long the pointer may rest on another row while it heads for a submenu. */
export const SUBMENU_GRACE_MS = 300

interface Track {
  pressedAt: Point
  lastAt: Point
  grace?: NodeJS.Timeout
}

const tracks = new WeakMap<Surface, Track>()

function trackIn(surface: Surface): Track {
  if (!tracks.has(surface)) tracks.set(surface, { pressedAt: [0, 0], lastAt: [0, 0] })
  return tracks.get(surface)!
}

/** Whether the line from `from` through `to` meets the near side of `list`. */
function headsFor(list: Widget, from: Point, to: Point): boolean {
  const { x, y, width, height } = windowArea(list)
  const steps = ((x >= from[0] ? x : x + width) - from[0]) / (to[0] - from[0])
  const reached = from[1] + steps * (to[1] - from[1])
  return Number.isFinite(steps) && steps >= 1 && reached >= y && reached <= y + height
}

function follow(surface: Surface, at: Point, from?: Point): void {
  const lists = openLists(surface)
  if (lists.length === 0) return
  const under = ancestry(hitTest(surface, ...at))
  const list = under.find((w) => lists.includes(w))
  const item = under.find((w) => w.isA('menuItem') && w.enabled && (!list || w.parent === list)) ?? null
  if (!list) {
    const title = menuOf(lists[0]!)
    if (item?.isA('menu') && !isOpen(item) && item.parent === title?.parent && item.parent?.isA('menubar')) {
      ;(item as Menu).methods.open()
      menuState(item).openedInPassing = true
    } else highlight(lists.at(-1)!, null)
    return
  }
  const submenu = lists[lists.indexOf(list) + 1]
  if (submenu && from && menuOf(submenu) !== item && headsFor(submenu, from, at)) {
    trackIn(surface).grace = setTimeout(() => follow(surface, at), SUBMENU_GRACE_MS).unref()
    return
  }
  highlight(list, item)
  if (item?.isA('menu')) (item as Menu).methods.open()
}

/** A plain click is left to the item itself. */
function release(surface: Surface, [x, y]: Point): void {
  const item = hitTest(surface, x, y)
  if (!item?.isA('menuItem') || item.isA('menu') || !isRow(item) || !item.enabled || asButton(item).state.held) return
  const { pressedAt } = trackIn(surface)
  if (Math.hypot(x - pressedAt[0], y - pressedAt[1]) > CLICK_SLACK) asButton(item).methods.activate()
}

export function trackPointer(event: HostEvent, surface: Surface): boolean {
  const track = trackIn(surface)
  if (event.type === 'keyDown') clearTimeout(track.grace)
  if (!('x' in event)) return false
  const [from, at]: [Point, Point] = [track.lastAt, [event.x, event.y]]
  track.lastAt = at
  if (event.type === 'pointerDown') track.pressedAt = at
  if (surface.overlays.open.size === 0 || openLists(surface).length === 0) return false
  clearTimeout(track.grace)
  const held = surface.pointer.press?.target
  // The scroll bar of a menu, or a slider in one, keeps the pointer to itself.
  if (held && !held.isA('menuItem') && openLists(surface).some((list) => list !== held && list.contains(held)))
    return false
  if (event.type === 'pointerUp') release(surface, at)
  if (event.type !== 'pointerMove') return false
  follow(surface, at, from)
  // The widget that a popup opened from is not being dragged.
  return held !== undefined && !held.isA('menuItem')
}
