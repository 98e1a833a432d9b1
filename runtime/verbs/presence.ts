import { refuseExtra } from '../errors/extra-arguments'
import { brief } from '../errors/printable'
import { TeeterError } from '../errors/teeter-error'
import type { Point, Rect } from '../geometry'
import { atomically } from '../journal/batch'
import { calledBy } from '../journal/origin'
import { parseArgument } from '../options/option-type'
import { t } from '../options/types'
import { type Target, toAnyWidget, toWidget, toWidgets } from '../widget/coerce'
import { readOption, writeOption } from '../widget/options/access'
import { publicParent, publicRoot } from '../widget/traverse'
import { moveBefore } from '../widget/tree'
import type { Widget } from '../widget/widget'
import { activate } from '../window/desktop'
import { isBarred } from '../window/input/focus'
import { disposeWidget } from '../window/lifecycle'
import { drawFrames } from '../window/scheduler'
import { readFollowing } from './config'

/** Acts on a widget or on each of a list, as one step, and returns what it was given. */
export function forEachTarget<T>(
  verb: (...args: never[]) => unknown,
  name: string,
  target: unknown,
  act: (w: Widget) => void,
): T {
  const widgets = toWidgets(name, target)
  calledBy(verb, () => atomically(() => widgets.forEach(act)))
  return (Array.isArray(target) ? target : widgets[0]) as T
}

export const ONE_OR_MANY = 'a widget, or several in one list'

export type OneOrMany = Widget | readonly Widget[]

/** Hides a widget or closes a window. It keeps its state, and `show!` brings it back. */
export function hide<W extends OneOrMany>(target: Target<W>): W
export function hide<W extends OneOrMany>(target: Target<W>, ...extra: unknown[]): W {
  refuseExtra('hide', ONE_OR_MANY, extra)
  return forEachTarget(hide, 'hide', target, (w) => w.set('visible', false))
}

/** Closes a window, or removes a widget, for good. */
export function dispose<W extends OneOrMany>(target: Target<W>): W
export function dispose<W extends OneOrMany>(target: Target<W>, ...extra: unknown[]): W {
  refuseExtra('dispose', ONE_OR_MANY, extra)
  const widgets = [target].flat().map((one) => toAnyWidget('dispose', one))
  calledBy(dispose, () => {
    for (const w of widgets) {
      if (w.surface?.permanent && w.isWindow) w.set('visible', false)
      else if (!w.disposed) disposeWidget(w)
    }
  })
  return (Array.isArray(target) ? target : widgets[0]) as W
}

/** Gives the window that a widget is in the size that its content asks for. */
export function pack<W extends OneOrMany>(target: Target<W>): W
export function pack<W extends OneOrMany>(target: Target<W>, ...extra: unknown[]): W {
  refuseExtra('pack', ONE_OR_MANY, extra)
  return forEachTarget(pack, 'pack', target, (w) => {
    const root = publicRoot(w)
    if (!root.isWindow) throw new TeeterError(`pack: ${w} is in no window. Put it in a frame, or show! it, first.`)
    root.set('size', null)
    root.surface!.pack()
  })
}

/** Has a widget painted again, for a `paint` function whose data has changed. It may have been disposed of meanwhile. */
export function repaint<W extends OneOrMany>(target: Target<W>): W
export function repaint<W extends OneOrMany>(target: Target<W>, ...extra: unknown[]): W {
  refuseExtra('repaint', ONE_OR_MANY, extra)
  const widgets = [target].flat().map((one) => toAnyWidget('repaint', one))
  for (const w of widgets) if (!w.disposed) w.repaint()
  return (Array.isArray(target) ? target : widgets[0]) as W
}

/** Gives a widget the keyboard, if it can take it. */
export function requestFocus<W extends Widget>(target: Target<W>): W {
  const w = toWidget('requestFocus', target)
  const { surface } = w
  if (surface && (w.isWindow || (!isBarred(w) && surface.focus.moveTo(w, 'program')))) activate(surface)
  if (w.isWindow) surface?.window?.raise()
  return w as W
}

/** Its place and size within its parent, with the layout brought up to date. */
export function bounds(target: Target): Rect {
  return readFollowing(toAnyWidget('bounds', target), 'bounds') as Rect
}

function restack(w: Widget, front: boolean): void {
  if (w.isWindow) {
    if (!front)
      throw new TeeterError('move: a window can be brought to the front, but the desktop decides what is at the back.')
    drawFrames()
    activate(w.surface!)
    w.surface!.window?.raise()
  } else if (publicParent(w))
    moveBefore(w, front ? null : (w.parent?.children.find((other) => other !== w && !other.isPart) ?? null))
}

const moveKind = t.choice('to', 'by', 'toFront', 'toBack')

/**
 * Moves a window, or a widget in an absolute layout: `move!(w, 'to', [x, y])`, `move!(w, 'by', [dx, dy])`,
 * `move!(w, 'toFront')`. A point alone means `'to'`.
 */
export function move<W extends Widget>(
  target: Target<W>,
  ...how: [Point] | ['to' | 'by', Point] | ['toFront' | 'toBack']
): W
export function move(target: unknown, ...how: unknown[]): Widget {
  const [given, amount] = typeof how[0] === 'string' ? how : ['to', how[0]]
  const kind = parseArgument(moveKind, given, 'move', 'the kind of move')
  if (how.length > 2) throw new TeeterError(`move takes a point as one list, such as ${brief(how.slice(1))}.`)
  return forEachTarget(move, 'move', target, (w) => {
    if (kind === 'toFront' || kind === 'toBack') return restack(w, kind === 'toFront')
    const [x, y] = parseArgument(t.point, amount, 'move', 'the point')
    const [fromX, fromY] = kind === 'by' ? (readOption(w, 'location') as Point) : [0, 0]
    writeOption(w, 'location', [fromX + x, fromY + y])
  })
}
