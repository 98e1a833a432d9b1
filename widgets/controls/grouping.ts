import { findWidget, type OptionType, refuse, type Widget } from '../../runtime/kit'
import { emit, storeOptions } from '../../runtime/kit/internal'

// A group holds nothing of its own: its buttons' `group` and `selected` options are the only truth.

export interface GroupState {
  /** All that ever joined, since an undo can bring back one that left. */
  joined: Widget[]
  /** The selection that listeners last heard of. */
  announced: Widget | null
}

const stateOf = (group: Widget): GroupState => group.state as GroupState

export const groupType: OptionType<Widget> = {
  name: 'buttonGroup',
  parse(input) {
    const group = findWidget(input)
    return group?.isA('buttonGroup') ? group : refuse('Make one with buttonGroup(), and give it to each button.')
  },
}

export function groupOf(button: Widget): Widget | undefined {
  return findWidget(button.valueOfOption('group'))
}

export function membersOf(group: Widget): Widget[] {
  const state = stateOf(group)
  state.joined = [...new Set(state.joined.map((button) => button.current))].filter((button) => !button.disposed)
  return state.joined.filter((button) => groupOf(button) === group)
}

export function chosenIn(group: Widget): Widget | null {
  return membersOf(group).findLast((button) => button.valueOfOption('selected')) ?? null
}

/** For a button's `check`. */
export function keepExclusive(button: Widget, written: readonly string[]): void {
  const group = groupOf(button)
  if (!group) return
  if (written.includes('group')) stateOf(group).joined.push(button)
  else if (!written.includes('selected')) return
  if (!button.valueOfOption('selected')) return
  // Even those that are off are written to, so that undoing an older choice cannot uncover a second one.
  for (const other of membersOf(group)) if (other !== button) storeOptions(other, [['selected', false]])
}

/** A switch changes two buttons. The group's listeners hear of it once. */
export function announceChoice(group: Widget | undefined): void {
  if (!group) return
  const state = stateOf(group)
  const selection = chosenIn(group)
  if (selection === (state.announced?.current ?? null)) return
  state.announced = selection
  group.notify('selection')
  emit(group, 'itemStateChanged', { selection })
}

export function isSelectedByScript(button: Widget): boolean {
  return button.cells.get('selected')?.layerOf(button.owner)?.declared?.value === true
}
