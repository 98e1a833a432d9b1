import { AtomCell } from '../../runtime/state/atom'
import type { Definition } from '../../runtime/widget/kind'
import { allKinds } from '../../runtime/widget/registry'
import { descendants } from '../../runtime/widget/traverse'
import { Widget } from '../../runtime/widget/widget'
import { userWindows } from '../../runtime/window/desktop'
import { isInstance, peekMember } from './reflect'

/** The widgets that a selector with no root would look among. */
export function liveWidgets(): Widget[] {
  return userWindows().flatMap((window) => descendants(window))
}

/** The kind that `value` makes widgets of, if it is such a function. */
export function kindMadeBy(value: unknown): Definition | undefined {
  const definition = peekMember(value, 'definition')
  return allKinds().find((kind) => kind === definition)
}

/** What stands for `value` after reloads. Only widgets and state atoms have successors. */
export function successorOf(value: unknown): unknown {
  return isInstance(value, Widget) || isInstance(value, AtomCell) ? value.current : value
}
