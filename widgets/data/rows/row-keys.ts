import { clamp, isMac, type KeyAction, type Modifiers, updateLayout } from '../../../runtime/kit'
import { gapOfLead, leadOrNeighbour } from './place'
import { copySelection } from './row-copying'
import { afterSelecting, allowsGaps } from './row-selection'
import { RowSet } from './row-set'
import { type RowView, showRow } from './rows'

export function holdsShortcutKey({ ctrl, meta }: Modifiers): boolean {
  return isMac ? meta : ctrl
}

/** Selects a row as a click with these modifiers would, and scrolls to it. */
export function selectRow(w: RowView, row: number, how: { extend?: boolean; toggle?: boolean } = {}): void {
  w.methods.mark(afterSelecting(w.methods.marks(), row, w.get('selectionMode'), how))
  showRow(w, row)
}

/** Where a key goes from `lead`, which is -1 at first. `undefined` if the key means nothing here. */
type Move = (w: RowView, lead: number) => number | undefined

function step(axis: 0 | 1, direction: 1 | -1): Move {
  return ({ state: { grid } }, lead) => {
    if (axis === 0 && grid.perLine === 1 && !grid.downwards) return undefined
    const row = lead + direction * grid.strides[axis]
    return lead < 0 ? 0 : row < 0 ? lead : row
  }
}

/** The view moves with the row, so that it keeps its place on screen. */
function page(direction: 1 | -1): Move {
  return (w, lead) => {
    const { grid, viewport, offset } = w.state
    const axis = grid.downwards ? 0 : 1
    const lines = direction * Math.max(1, Math.floor((axis ? viewport.height : viewport.width) / grid.cell[axis]))
    const distance = lines * grid.cell[axis]
    w.methods.scrollTo(axis ? [offset[0], offset[1] + distance] : [offset[0] + distance, offset[1]])
    return Math.max(0, lead) + lines * grid.perLine
  }
}

const MOVES: Readonly<Record<string, Move>> = {
  up: step(1, -1),
  down: step(1, 1),
  left: step(0, -1),
  right: step(0, 1),
  pageUp: page(-1),
  pageDown: page(1),
  home: () => 0,
  end: (w) => w.state.grid.count - 1,
}

/** Where the current row is gone, a step forwards is to the row after its place, and a step back to the one before. */
function startOfMove(w: RowView, key: string): number {
  const gap = gapOfLead(w)
  if (gap === undefined) return w.methods.marks().lead
  return key === 'down' || key === 'right' || key === 'pageDown' ? gap - 1 : gap
}

export function moveByKey(w: RowView, { key, ...modifiers }: Modifiers & { readonly key: string }): boolean {
  updateLayout(w)
  const { count } = w.state.grid
  const selection = w.methods.marks()
  const wanted = count > 0 ? MOVES[key]?.(w, startOfMove(w, key)) : undefined
  if (wanted === undefined) return false
  const row = clamp(wanted, 0, count - 1)
  const leavesSelection = holdsShortcutKey(modifiers) && !modifiers.shift && key !== 'home' && key !== 'end'
  w.state.typeAhead.reset()
  if (leavesSelection && allowsGaps(w.get('selectionMode'))) {
    w.methods.mark({ ...selection, lead: row })
    showRow(w, row)
  } else selectRow(w, row, { extend: modifiers.shift })
  return true
}

function selectLead(w: RowView, how: { extend?: boolean; toggle?: boolean }): boolean {
  if (w.methods.rowCount() === 0) return false
  selectRow(w, leadOrNeighbour(w), how)
  return true
}

export function typeAhead(w: RowView, char: string): void {
  if (char === ' ' && !w.state.typeAhead.active) return
  const lead = startOfMove(w, 'down')
  const row = w.state.typeAhead.find(char, lead, w.methods.rowCount(), (at) => w.methods.lookAt(at).text)
  if (row >= 0) selectRow(w, row)
}

const moveKeys = Object.keys(MOVES).flatMap((key) =>
  ['', 'shift+', 'mod+', 'mod+shift+'].map((held) => [held + key, moveByKey] as const),
)

const ownKeys: Readonly<Record<string, KeyAction<RowView>>> = {
  ...Object.fromEntries(moveKeys),
  space: (w) => !w.state.typeAhead.active && selectLead(w, {}),
  'shift+space': (w) => selectLead(w, { extend: true }),
  'ctrl+space': (w) => selectLead(w, { toggle: true }),
  'mod+a'(w) {
    if (w.get('selectionMode') === 'single') return false
    return w.methods.mark({ ...w.methods.marks(), rows: RowSet.all(w.methods.rowCount()) })
  },
  'mod+c': copySelection,
  enter(w) {
    const { lead } = w.methods.marks()
    return lead >= 0 && w.methods.activate(lead, 'keyboard')
  },
}

/** Keys that an editor inside the view lets pass are not for the rows. */
export function whileFocused<W extends RowView>(
  keys: Readonly<Record<string, KeyAction<W>>>,
): Record<string, KeyAction<W>> {
  return Object.fromEntries(
    Object.entries(keys).map(([stroke, act]): [string, KeyAction<W>] => [
      stroke,
      (w, key) => w.focused && !w.state.editor && act(w, key),
    ]),
  )
}

export const rowKeys: Readonly<Record<string, KeyAction<RowView>>> = whileFocused(ownKeys)
