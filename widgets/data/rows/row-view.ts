import type { Accessible } from '../../../runtime/kit'
import { contains, defineWidget, insets, type MouseDetail, type Point } from '../../../runtime/kit'
import { adjustingAccess } from '../../controls/adjusting'
import { Repeater } from '../../dnd/autoscroll'
import { scroller } from '../../scrolling/scroller'
import { rowItems } from './accessible-rows'
import { Grid } from './grid'
import { followAnchor, rememberPlace, rowNow } from './place'
import { type Rendering, sizeOf, tipFor } from './renderer'
import { paintProgress } from './row-jobs'
import { holdsShortcutKey, rowKeys, selectRow, typeAhead } from './row-keys'
import { paintField, paintFrame, paintRows, repaintScrolled } from './row-painting'
import { rememberPress, restsOnPress } from './row-press'
import { afterSelecting, NO_SELECTION } from './row-selection'
import {
  type RowState,
  type RowView,
  repaintRow,
  rowArea,
  rowAt,
  rowEvents,
  rowMethods,
  rowOptions,
  shownPlaceholder,
  showRow,
  toContent,
} from './rows'
import { TypeAhead } from './type-ahead'

/** Sizes are judged by the first rows, so that a long model costs no more than a short one. */
export const SAMPLED_ROWS = 32

export function sampleRenderings(w: RowView, most: number = SAMPLED_ROWS): Rendering[] {
  return Array.from({ length: Math.min(most, w.methods.rowCount()) }, (_, row) => w.methods.lookAt(row))
}

export function naturalRowHeight(w: RowView, samples: readonly Rendering[]): number {
  return Math.max(w.theme.metrics.rowHeight, ...[{ text: '' }, ...samples].map((rendering) => sizeOf(rendering, w)[1]))
}

function trackPointer(w: RowView, pointer: Point | null): void {
  const [before, after] = [w.state.pointer, pointer].map((point) => (point ? rowAt(w, ...point) : -1))
  w.state.pointer = pointer
  if (before === after) return
  repaintRow(w, before!)
  repaintRow(w, after!)
}

function press(w: RowView, e: MouseDetail): void {
  const pressed = rememberPress(w, e)
  // Ending an edit may sort or filter the rows.
  w.state.editor?.leave()
  const row = rowNow(w, pressed)
  if (row < 0 && pressed.row >= 0) return
  const y = row < 0 ? e.y : e.y + rowArea(w, row).y - pressed.area.y
  const how = { extend: e.shift, toggle: holdsShortcutKey(e) }
  const plain = !how.extend && !how.toggle
  w.state.typeAhead.reset()
  if (e.button === 'left' && w.methods.press(row, [e.x, y], e.clickCount)) return
  if (row < 0) return
  const selected = w.methods.marks().rows.has(row)
  // A pop-up menu acts on the selection, so a press inside that leaves it alone.
  if (e.button !== 'left') {
    if (e.button === 'right' && !selected) selectRow(w, row)
  } else if (selected && w.get('dragEnabled') && !how.extend && e.clickCount === 1) w.state.gesture = 'deferred'
  else {
    w.state.gesture = how.toggle ? null : 'sweep'
    selectRow(w, row, how)
    // A selection listener may have moved the row, or taken it away.
    const now = plain && e.clickCount === 2 ? rowNow(w, pressed) : -1
    if (now >= 0) w.methods.activate(now, 'pointer')
  }
}

function setAdjusting(w: RowView, adjusting: boolean): void {
  if (adjusting === w.state.adjusting) return
  w.state.adjusting = adjusting
  w.notify('adjusting')
}

/** Returns whether it reached another row. */
function sweep(w: RowView, { x, y }: MouseDetail): boolean {
  const selection = w.methods.marks()
  const row = w.state.grid.nearestRow(...toContent(w, x, y))
  if (row < 0 || row === selection.lead || w.disposed) return false
  setAdjusting(w, true)
  w.methods.mark(afterSelecting(selection, row, w.get('selectionMode'), { extend: true }))
  showRow(w, row)
  return true
}

/** Selecting, finding and painting rows, written once for lists, drop-downs, tables and trees. */
export const rowView = defineWidget({
  name: 'rowView',
  doc: 'Anything that shows rows to select from: lists, tables and trees.',
  abstract: true,
  extends: scroller,
  options: rowOptions,
  events: rowEvents,
  state: (): RowState => ({
    grid: new Grid(0, [1, 1]),
    shownRows: { count: 0 },
    lastLead: null,
    anchor: null,
    seen: false,
    anchoredAt: [0, 0],
    pressed: null,
    shownSelection: NO_SELECTION,
    pointer: null,
    gesture: null,
    adjusting: false,
    sweeper: new Repeater(),
    typeAhead: new TypeAhead(),
    editor: null,
  }),
  methods: rowMethods,
  defaults: { focusable: true },
  themed: { background: ({ colors }) => colors.field },
  overrides: {
    frame: (w) => insets(w.theme.metrics.unit),
    extent(w, room) {
      followAnchor(w, w.state.grid)
      w.state.grid = w.methods.gridFor(room)
      return w.state.grid.extent
    },
    scrolled: repaintScrolled,
    arrange(w) {
      w.state.shownSelection = w.methods.marks()
      rememberPlace(w)
    },
  },
  ...adjustingAccess<RowState>(({ adjusting }) => adjusting),
  accessible: (w): Accessible => ({ items: rowItems(w), description: shownPlaceholder(w) || undefined }),
  focusPart: (w) => w.state.editor?.focus ?? null,
  paintsBackground: true,
  paint(w, p) {
    paintField(w, p, p.theme.metrics.radius)
    paintRows(w, p)
  },
  paintOver(w, p) {
    paintFrame(w, p, p.theme.metrics.radius)
    paintProgress(w, p)
  },
  keys: rowKeys,
  on: {
    mousePressed: press,
    mouseDragged(w, e) {
      trackPointer(w, null)
      if (w.state.gesture !== 'sweep' || restsOnPress(w, e.x, e.y)) return
      sweep(w, e)
      if (contains(w.state.viewport, e.x, e.y)) w.state.sweeper.stop()
      else w.state.sweeper.start(() => sweep(w, e))
    },
    mouseReleased(w, e) {
      const { gesture, pressed, adjusting } = w.state
      const clicked = gesture === 'deferred' && pressed && w.hovered
      const row = !clicked ? -1 : contains(pressed.area, e.x, e.y) ? rowNow(w, pressed) : rowAt(w, e.x, e.y)
      w.state.gesture = null
      setAdjusting(w, false)
      w.state.sweeper.stop()
      if (row >= 0) selectRow(w, row, { toggle: holdsShortcutKey(e) })
      // A save ends a drag, and then the successor has the listeners.
      if (adjusting) (w.current as RowView).emit('adjustmentFinished')
    },
    mouseMoved: (w, e) => trackPointer(w, [e.x, e.y]),
    mouseExited: (w) => trackPointer(w, null),
    // The rows keep the focus for an editor that cannot take it.
    focusLost: ({ state: { editor } }) => editor && !editor.focus && editor.leave(),
    keyTyped(w, e) {
      if (!w.focused || w.state.editor) return
      if (!w.methods.type(e.char)) typeAhead(w, e.char)
      e.consume()
    },
  },
  tipAt(w, x, y): string | null {
    const row = rowAt(w, x, y)
    return row < 0 ? null : tipFor(w, w.methods.lookAt(row), w.state.grid.cell[0])
  },
})
