import { contains, type MouseDetail, type Point, updateLayout } from '../../runtime/kit'
import { isSecret, moveCaret } from './commands'
import { type Range, wordAt } from './editing/boundaries'
import { selectedRange } from './editing/draft'
import { placeAt, sheetOf } from './presentation'
import { draftOf, type TextWidget } from './text-state'

type Unit = 'character' | 'word' | 'line'

/** A selection being made with the mouse. */
interface Sweep {
  readonly unit: Unit
  /** What the press selected, which stays selected. */
  readonly start: Range
  pointer: Point
  scroller?: NodeJS.Timeout | undefined
}

const UNITS: readonly Unit[] = ['character', 'word', 'line']
const AUTOSCROLL_MS = 40

const sweeps = new WeakMap<TextWidget, Sweep>()

/** The index of the character that a point is on, or of the nearest in its row. */
export function characterAt(w: TextWidget, x: number, y: number): number {
  const sheet = sheetOf(w)
  const place = placeAt(w, x, y)
  const { layout, row, lineStart } = sheet.rowOf(place)
  const offset = place.position - lineStart
  const isBefore = offset === layout.endOf(row) || x - w.state.scene.origin[0] < layout.xOf(row, offset)
  return isBefore && offset > layout.starts[row]! ? place.position - 1 : place.position
}

function unitAt(w: TextWidget, unit: Unit, [x, y]: Point): Range {
  const doc = w.methods.shownText()
  const { position } = placeAt(w, x, y)
  if (unit === 'character') return [position, position]
  if (unit === 'word' && !isSecret(w)) return wordAt(doc, characterAt(w, x, y))
  if (!w.methods.lines()) return [0, doc.length]
  const index = doc.lineIndexAt(position)
  return [doc.line(index).from, index + 1 < doc.lineCount ? doc.line(index + 1).from : doc.length]
}

function extend(w: TextWidget, { unit, start, pointer }: Sweep): void {
  const [from, to] = unitAt(w, unit, pointer)
  const upstream = unit === 'word' ? from >= start[0] : unit === 'character' && placeAt(w, ...pointer).upstream
  if (from < start[0]) moveCaret(w, { position: from, upstream }, start[1])
  else moveCaret(w, { position: Math.max(to, start[1]), upstream }, start[0])
}

export function isOnSelection(w: TextWidget, x: number, y: number): boolean {
  const [start, end] = selectedRange(draftOf(w))
  const index = characterAt(w, x, y)
  return !sweeps.has(w) && index >= start && index < end
}

/** Such a press leaves the selection alone until it turns out to be a click. */
function mayStartDrag(w: TextWidget, { x, y, button, clickCount, shift }: MouseDetail): boolean {
  const draggable = w.get('dragEnabled') && !isSecret(w)
  return draggable && button === 'left' && clickCount === 1 && !shift && isOnSelection(w, x, y)
}

export function finishClick(w: TextWidget, e: MouseDetail): void {
  if (mayStartDrag(w, e)) moveCaret(w, placeAt(w, e.x, e.y))
}

export function startSweep(w: TextWidget, e: MouseDetail): void {
  const { x, y, button, clickCount, shift } = e
  endSweep(w)
  const { anchor, head } = draftOf(w)
  // A right click is for a menu, which may be about the selection.
  if (button === 'right' && anchor === head) moveCaret(w, placeAt(w, x, y))
  if (button !== 'left' || mayStartDrag(w, e)) return
  const unit = UNITS[(Math.max(1, clickCount) - 1) % UNITS.length]!
  const sweep: Sweep = { unit, start: shift ? [anchor, anchor] : unitAt(w, unit, [x, y]), pointer: [x, y] }
  sweeps.set(w, sweep)
  extend(w, sweep)
}

/** Outside the text the caret goes past the edge, and showing it scrolls: the further out, the faster. */
export function continueSweep(w: TextWidget, { x, y }: MouseDetail): void {
  const sweep = sweeps.get(w)
  if (!sweep) return
  sweep.pointer = [x, y]
  if (contains(w.state.scene.clip, x, y)) {
    clearInterval(sweep.scroller)
    sweep.scroller = undefined
  } else {
    sweep.scroller ??= setInterval(() => {
      if (w.surface?.pointer.press?.target !== w) return endSweep(w)
      updateLayout(w)
      extend(w, sweep)
    }, AUTOSCROLL_MS).unref()
  }
  extend(w, sweep)
}

export function endSweep(w: TextWidget): void {
  clearInterval(sweeps.get(w)?.scroller)
  sweeps.delete(w)
}
