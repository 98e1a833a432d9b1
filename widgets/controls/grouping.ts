import type { KindOf, WidgetWith } from '../../runtime/kit'
import { eventGroup, findWidget, type OptionType, refuse, type Widget, writeOption } from '../../runtime/kit'

// A group holds nothing of its own: its buttons' `group` and `selected` options are the only truth.

export interface GroupState {
  /** All that ever joined, since an undo can bring back one that left. */
  joined: Widget[]
  /** The selection that listeners last heard of. */
  announced: Widget | null
}

export const groupEvents = {
  selection: eventGroup<{ itemStateChanged: { selection: Widget | null } }>(
    'Another button, or none, became the selected one.',
    'itemStateChanged',
  ),
  action: eventGroup<{ actionPerformed: { source: Widget } }>('One of its buttons was pressed.', 'actionPerformed'),
}

type Group = WidgetWith<KindOf, { events: typeof groupEvents; state: GroupState }>

const stateOf = (group: Widget): GroupState => (group as Group).state

export const groupType: OptionType<Widget> = {
  name: 'buttonGroup',
  parse(input) {
    const group = findWidget(input)
    return group?.isA('buttonGroup') ? group : refuse('Make one with buttonGroup(), and give it to each button.')
  },
}

export function groupOf(button: Widget): Group | undefined {
  return findWidget(button.valueOfOption('group')) as Group | undefined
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
  for (const other of membersOf(group)) if (other !== button) writeOption(other, 'selected', false)
}

/** Choosing another button changes two. The group's listeners are told once. */
export function announceChoice(given: Widget | undefined, changed: Widget): void {
  if (!given) return
  const group = given as Group
  const { state } = group
  // Only these can alter the choice, and looking through the group for each button that joins would be quadratic.
  if (!changed.valueOfOption('selected') && changed.current !== state.announced?.current) return
  const selection = chosenIn(group)
  if (selection === (state.announced?.current ?? null)) return
  state.announced = selection
  group.notify('selection')
  group.emit('itemStateChanged', { selection })
}

export function isSelectedByScript(button: Widget): boolean {
  return button.cells.get('selected')?.layerOf(button.owner)?.declared?.value === true
}
