import { isEmpty, type Point } from '../geometry'
import { type HostEvent, type Modifiers, type MouseButton, NO_MODIFIERS } from '../host/host'
import { userScope } from '../journal/scope'
import { isPlainObject, parseArgument } from '../options/option-type'
import { t } from '../options/types'
import { zoomSetting } from '../theme/appearance'
import { findWidget, type Target } from '../widget/coerce'
import { isShowing, ownArea, revealArea, visibleArea, windowOrigin } from '../widget/position'
import type { Widget } from '../widget/widget'
import type { Surface } from '../window/surface'
import { reach, send } from './reach'

/** `x` and `y` are within the widget. By default they are its middle. */
export interface PointerOptions extends Partial<Modifiers> {
  readonly x?: number
  readonly y?: number
  readonly button?: MouseButton
}

type Where = PointerOptions | Point
/** Another widget's middle, or a point of the widget that the drag starts in. */
export type DragEnd = Widget | Where

const optionsType = t.fields({
  x: t.number(),
  y: t.number(),
  button: t.choice('left', 'middle', 'right'),
  shift: t.boolean,
  ctrl: t.boolean,
  alt: t.boolean,
  meta: t.boolean,
})

interface PointerTarget {
  readonly at: { readonly x: number; readonly y: number; readonly modifiers: Modifiers }
  readonly button: MouseButton
}

function parseWhere(verb: string, where: unknown): PointerOptions {
  if (!Array.isArray(where)) return parseArgument(optionsType, where, verb, 'its options')
  const [x, y] = parseArgument(t.point, where, verb, 'the point')
  return { x, y }
}

function pointerTarget(verb: string, w: Widget, where: unknown): PointerTarget {
  const { x, y, button = 'left', ...held } = parseWhere(verb, where)
  const [left, top] = windowOrigin(w)
  const visible = visibleArea(w)
  const zoom = zoomSetting.value
  const middle = (start: number, length: number): number => Math.floor(start + length / 2)
  const at = {
    x: zoom * (x === undefined ? middle(visible.x, visible.width) : left + x),
    y: zoom * (y === undefined ? middle(visible.y, visible.height) : top + y),
    modifiers: { ...NO_MODIFIERS, ...held },
  }
  return { at, button }
}

/** Scrolls to a widget that is out of view, as a person would. Input at one that is hidden goes nowhere. */
async function gesture(
  verb: string,
  target: unknown,
  events: (w: Widget, surface: Surface) => HostEvent[],
): Promise<void> {
  const [w, surface] = reach(verb, target)
  if (isShowing(w) && isEmpty(visibleArea(w))) userScope.run(() => revealArea(w, ownArea(w)))
  await send(surface, isEmpty(visibleArea(w)) ? [] : events(w, surface))
}

function clicks({ at, button }: PointerTarget, count: number): HostEvent[] {
  const pairs = Array.from({ length: count }, (_, i): HostEvent[] => [
    { type: 'pointerDown', ...at, button, clickCount: i + 1 },
    { type: 'pointerUp', ...at, button },
  ])
  return [{ type: 'pointerMove', ...at }, ...pairs.flat()]
}

/** Clicks where a widget is. Whatever is on top there gets the click. */
export function click(target: Target, where: Where = {}): Promise<void> {
  return gesture('click', target, (w) => clicks(pointerTarget('click', w, where), 1))
}

/** Double-clicks where a widget is. */
export function doubleClick(target: Target, where: Where = {}): Promise<void> {
  return gesture('doubleClick', target, (w) => clicks(pointerTarget('doubleClick', w, where), 2))
}

/** Clicks with the right button where a widget is. */
export function rightClick(target: Target, where: Where = {}): Promise<void> {
  return gesture('rightClick', target, (w) => clicks({ ...pointerTarget('rightClick', w, where), button: 'right' }, 1))
}

/** Moves the pointer over a widget. */
export function hover(target: Target, where: Where = {}): Promise<void> {
  return gesture('hover', target, (w) => clicks(pointerTarget('hover', w, where), 0))
}

const DRAG_STEPS = 4

/** `drag(w, to)` starts in the middle of `w`, and `drag(w, from, to)` at a point of it. */
export function drag(target: Target, ...path: [to: DragEnd] | [from: Where, to: DragEnd]): Promise<void> {
  const [from, to] = path.length === 2 ? path : [{}, path[0]]
  return gesture('drag', target, (w) => {
    const { at, button } = pointerTarget('drag', w, from)
    const other = findWidget(to)
    const end = pointerTarget('drag', other ?? w, other ? {} : to).at
    const step = (i: number): PointerTarget['at'] => {
      const share = (i + 1) / DRAG_STEPS
      return { ...at, x: at.x + (end.x - at.x) * share, y: at.y + (end.y - at.y) * share }
    }
    return [
      { type: 'pointerMove', ...at },
      { type: 'pointerDown', ...at, button, clickCount: 1 },
      ...Array.from({ length: DRAG_STEPS }, (_, i): HostEvent => ({ type: 'pointerMove', ...step(i) })),
      { type: 'pointerUp', ...step(DRAG_STEPS - 1), button },
    ]
  })
}

/** Turns the wheel over a widget: a number of steps, positive for down, or `{ dx, dy }`. */
export function wheel(
  target: Target,
  steps: number | { readonly dx?: number; readonly dy?: number },
  where: Where = {},
): Promise<void> {
  return gesture('wheel', target, (w) => {
    const given = isPlainObject(steps) ? steps : { dy: steps }
    const { dx = 0, dy = 0 } = parseArgument(t.fields({ dx: t.number(), dy: t.number() }), given, 'wheel', 'the steps')
    const { at } = pointerTarget('wheel', w, where)
    return [
      { type: 'pointerMove', ...at },
      { type: 'wheel', ...at, dx, dy },
    ]
  })
}
