import type { Accessible } from '../../runtime/kit'
import { defineWidget, focusTarget, isShowing, modelOption, type Widget } from '../../runtime/kit'
import { tabStopSearch } from '../../runtime/kit/internal'
import { abstractButton } from './abstract-button'
import { asButton, buttonBaseline } from './button-parts'
import { textPositionOptions } from './caption'
import { faceMargin, measureFace, paintFace } from './face'
import { groupOf, membersOf } from './grouping'
import { pointerIconOptions } from './state-icons'

/** A click cannot leave a group with nothing selected. */
export function flip(widget: Widget): void {
  const w = asButton(widget)
  w.set('selected', groupOf(w) !== undefined || !w.get('selected'))
}

/** The buttons of its group that the keyboard can reach. */
function peersOf(w: Widget): Widget[] {
  const group = groupOf(w)
  const members = group ? membersOf(group) : []
  return members.filter((peer) => peer.surface === w.surface && focusTarget(peer) === peer && isShowing(peer))
}

/** Whether each button is its group's tab stop, as of one search. Working that out for each anew would be quadratic. */
let known = { search: 0, isStop: new WeakMap<Widget, boolean>() }

/** A group is one stop, and the arrow keys move within it. */
function isTabStop(w: Widget): boolean {
  if (known.search !== tabStopSearch()) known = { search: tabStopSearch(), isStop: new WeakMap() }
  if (!known.isStop.has(w)) {
    const peers = peersOf(w)
    const stop = peers.find((peer) => peer.focused) ?? peers.find((peer) => asButton(peer).get('selected')) ?? peers[0]
    for (const peer of [w, ...peers]) known.isStop.set(peer, (stop ?? w) === peer)
  }
  return known.isStop.get(w)!
}

const step =
  (direction: 1 | -1) =>
  (w: Widget): boolean => {
    const peers = peersOf(w)
    if (peers.length < 2) return false
    const next = peers.at((peers.indexOf(w) + direction) % peers.length)!
    w.surface!.focus.moveTo(next, 'keyboard')
    asButton(next).methods.activate()
    return true
  }

export const toggle = defineWidget({
  name: 'toggle',
  doc: 'A button that stays on until it is pressed again.',
  extends: abstractButton,
  options: { ...textPositionOptions, ...pointerIconOptions, model: modelOption(true) },
  value: 'selected',
  accessible: (w): Accessible => ({
    ...abstractButton.hooks.accessible?.(w),
    pressed: w.kind.role === 'button' ? w.get('selected') : undefined,
  }),
  defaults: { halign: 'center' },
  themed: { background: ({ colors }) => colors.control, margin: faceMargin },
  overrides: { choose: flip },
  paintsBackground: true,
  measure: measureFace,
  baseline: buttonBaseline,
  paint: (w, p) => paintFace(w, p),
  tabStop: isTabStop,
  keys: { left: step(-1), up: step(-1), right: step(1), down: step(1) },
})
