import { defineWidget } from '../../../runtime/kit'
import { listbox } from '../listbox'
import { only } from '../rows/row-selection'
import { type RowView, rowAt } from '../rows/rows'

/** Its selection is only the highlight. Nothing is chosen until a row is clicked or entered. */
export function highlightAt(w: RowView, x: number, y: number): number {
  const row = rowAt(w, x, y)
  if (row >= 0 && row !== w.methods.marks().lead) w.methods.mark(only(row))
  return row
}

export const dropDown = defineWidget({
  name: 'dropDown',
  doc: 'The list that a combobox opens.',
  extends: listbox,
  // Its combobox speaks for it.
  accessible: () => ({ role: 'none' }),
  state: () => ({ choose: (_index: number): void => {} }),
  defaults: { focusable: false, selectionMode: 'single' },
  themed: { background: ({ colors }) => colors.raised },
  on: {
    mouseMoved: (w, e) => void highlightAt(w, e.x, e.y),
    mouseReleased(w, e) {
      const row = w.hovered && e.button === 'left' ? rowAt(w, e.x, e.y) : -1
      if (row >= 0) w.state.choose(row)
    },
    // What lies under the list must not scroll away from it.
    mouseWheelMoved: (_w, e) => e.consume(),
  },
})
