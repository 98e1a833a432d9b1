import { defineWidget, focusTarget, isShowing, modelOption, type Widget } from '../../runtime/kit'
import { abstractButton } from './abstract-button'
import { asButton, buttonBaseline } from './button-parts'
import { textPositionOptions } from './caption'
import { faceMargin, measureFace, paintFace } from './face'
import { groupOf, membersOf } from './grouping'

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
  options: { ...textPositionOptions, model: modelOption(true) },
  value: 'selected',
  defaults: { halign: 'center' },
  themed: { background: ({ colors }) => colors.control, margin: faceMargin },
  overrides: { choose: flip },
  paintsBackground: true,
  measure: measureFace,
  baseline: buttonBaseline,
  paint: (w, p) => paintFace(w, p),
  /** A group is one stop, and the arrow keys move within it. */
  tabStop(w) {
    const peers = peersOf(w)
    const stop = peers.find((peer) => peer.focused) ?? peers.find((peer) => asButton(peer).get('selected')) ?? peers[0]
    return (stop ?? w) === w
  },
  keys: { left: step(-1), up: step(-1), right: step(1), down: step(1) },
})
