import { contains, type MouseDetail, type Point, updateLayout } from '../../runtime/kit'
import { ownX } from '../../runtime/kit/internal'
import { isSecret, moveCaret, pastePrimary, shareSelection } from './commands'
import { type Range, wordAt } from './editing/boundaries'
import { selectedRange } from './editing/edit-state'
import { dropComposition } from './input-method'
import { characterAt } from './text-geometry'
import { editStateOf, type TextWidget } from './text-state'
import { placeAt } from './text-view'

type Unit = 'character' | 'word' | 'line'

/** A selection being made with the mouse. */
interface DragSelection {
  readonly unit: Unit
  /** What the press selected, which stays selected. */
  start: Range
  pointer: Point
  scroller?: NodeJS.Timeout | undefined
}

const UNITS: readonly Unit[] = ['character', 'word', 'line']
const AUTOSCROLL_MS = 40

const selecting = new WeakMap<TextWidget, DragSelection>()

function unitAt(w: TextWidget, unit: Unit, [x, y]: Point): Range {
  const doc = w.methods.shownText()
  const { position } = placeAt(w, x, y)
  if (unit === 'character') return [position, position]
  if (unit === 'word' && !isSecret(w)) {
    const index = characterAt(w, x, y)
    return w.methods.iconAround(index + 1) ?? wordAt(doc, index)
  }
  if (!w.methods.lines()) return [0, doc.length]
  const index = doc.lineIndexAt(position)
  return [doc.line(index).from, index + 1 < doc.lineCount ? doc.line(index + 1).from : doc.length]
}

function extend(w: TextWidget, { unit, start, pointer }: DragSelection): void {
  const [from, to] = unitAt(w, unit, pointer)
  const upstream = unit === 'word' ? from >= start[0] : unit === 'character' && placeAt(w, ...pointer).upstream
  if (from < start[0]) moveCaret(w, { position: from, upstream }, start[1])
  else moveCaret(w, { position: Math.max(to, start[1]), upstream }, start[0])
}

export function isOnSelection(w: TextWidget, x: number, y: number): boolean {
  const [start, end] = selectedRange(editStateOf(w))
  const index = characterAt(w, x, y)
  return !selecting.has(w) && index >= start && index < end
}

/** A press that may start a drag leaves the selection alone until it turns out to be a click. */
function mayStartDrag(w: TextWidget, { x, y, button, clickCount, shift }: MouseDetail): boolean {
  const draggable = w.get('dragEnabled') && !isSecret(w)
  return draggable && button === 'left' && clickCount === 1 && !shift && isOnSelection(w, x, y)
}

export function finishClick(w: TextWidget, e: MouseDetail): void {
  if (mayStartDrag(w, e)) moveCaret(w, placeAt(w, e.x, e.y))
}

export function startSelecting(w: TextWidget, e: MouseDetail): void {
  const { x, y, button, clickCount, shift } = e
  endSelecting(w)
  dropComposition(w)
  const { anchor, head } = editStateOf(w)
  // A right click is for a menu, which may be about the selection.
  if (button === 'right' && anchor === head) moveCaret(w, placeAt(w, x, y))
  if (button === 'middle') pastePrimary(w, placeAt(w, x, y))
  if (button !== 'left' || mayStartDrag(w, e)) return
  const unit = UNITS[(Math.max(1, clickCount) - 1) % UNITS.length]!
  const drag: DragSelection = { unit, start: shift ? [anchor, anchor] : unitAt(w, unit, [x, y]), pointer: [x, y] }
  selecting.set(w, drag)
  extend(w, drag)
}

/** Dragging outside the text scrolls it: the further out, the faster. */
export function continueSelecting(w: TextWidget, { x, y }: MouseDetail): void {
  const drag = selecting.get(w)
  if (!drag) return
  drag.pointer = [x, y]
  if (contains(w.state.scene.clip, ownX(w, x), y)) {
    clearInterval(drag.scroller)
    drag.scroller = undefined
  } else {
    drag.scroller ??= setInterval(() => {
      if (w.surface?.pointer.press?.target !== w) return endSelecting(w)
      updateLayout(w)
      extend(w, drag)
    }, AUTOSCROLL_MS).unref()
  }
  extend(w, drag)
}

/** Keeps a drag that is under way on its characters when code changes the text. */
export function moveDragStart(w: TextWidget, moved: (range: Range) => Range | undefined): void {
  const drag = selecting.get(w)
  if (drag) drag.start = moved(drag.start) ?? [editStateOf(w).head, editStateOf(w).head]
}

export function endSelecting(w: TextWidget): void {
  clearInterval(selecting.get(w)?.scroller)
  if (selecting.delete(w)) shareSelection(w)
}
