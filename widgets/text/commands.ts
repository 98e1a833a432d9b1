import { clipboard } from '../../runtime/kit'
import { primarySelection } from '../../runtime/kit/internal'
import { performAction } from '../controls/action-option'
import { restartBlink } from './caret'
import type { Range } from './editing/boundaries'
import { type Edited, type EditState, fitted, replaced, selectedRange, selectedText } from './editing/edit-state'
import type { EditKind } from './editing/history'
import { editStateOf, type TextWidget } from './text-state'
import { revealCaret } from './text-view'
import type { Place } from './view/text-layout'

export function isSecret(w: TextWidget): boolean {
  return w.kind.optionsByName.get('text')?.secret === true
}

function selectionOptions(anchor: number, head: number): { caretPosition: number; selectionAnchor: number | null } {
  return { caretPosition: head, selectionAnchor: anchor === head ? null : anchor }
}

export function setSelection(w: TextWidget, anchor: number, head: number): void {
  w.state.history.endRun()
  w.setAll(selectionOptions(anchor, head))
}

/** Moves the caret and scrolls to it. With `anchor`, selects from there. */
export function moveCaret(w: TextWidget, { position, upstream }: Place, anchor: number = position): void {
  setSelection(w, anchor, position)
  w.state.upstreamAt = upstream ? position : null
  w.state.goalX = null
  revealCaret(w)
  restartBlink(w)
}

export function selectAll(w: TextWidget): void {
  setSelection(w, 0, w.methods.shownText().length)
  if (w.methods.lines()) w.state.scrollsTo = null
}

export function selectAllAndShare(w: TextWidget): void {
  selectAll(w)
  shareSelection(w)
}

function applyEdit(w: TextWidget, { doc, anchor, head, marks: restored }: Edited): void {
  const { state } = w
  const outer = state.editing
  Object.assign(state, { editing: true, restored })
  try {
    w.setAll({ text: doc, ...selectionOptions(anchor, head) })
  } finally {
    Object.assign(state, { editing: outer, restored: undefined })
  }
  // Between two directions the caret stays with what was just typed. At a wrap it goes on to the next row.
  if (w.width > 0 && !state.composition && state.textLayout.doc === doc) {
    const { layout, row, lineStart } = state.textLayout.rowOf({ position: head, upstream: false })
    state.upstreamAt = layout.isMixed && head > lineStart + layout.starts[row]! ? head : null
  }
  revealCaret(w)
}

/** Makes an edit. One undo reverts it, with any changes that listeners and bindings made in response. */
export function edit(w: TextWidget, range: Range, text: string, kind: EditKind = 'other'): void {
  if (range[0] === range[1] && text === '') return
  editWith(w, (before) => replaced(before, range, fitted(text, before.doc, w.methods.lines() !== null)), kind)
}

/** As `edit`, for one that decides the selection too. */
export function editWith(w: TextWidget, change: (before: EditState) => Edited, kind: EditKind = 'other'): void {
  if (!w.methods.isEditable()) return
  const before = editStateOf(w)
  const [nested, marks] = [w.state.editing, w.methods.marks()]
  applyEdit(w, change(before))
  if (!nested && !isSecret(w)) w.state.history.record(before, w.get('text'), kind, marks)
}

export function insert(w: TextWidget, text: string, kind: EditKind = 'other'): void {
  edit(w, selectedRange(editStateOf(w)), text, kind)
}

export function undoOrRedo(w: TextWidget, way: 'undo' | 'redo'): void {
  const editState = w.methods.isEditable() ? w.state.history[way](w.get('text'), w.methods.marks()) : undefined
  if (editState) applyEdit(w, editState)
}

/** Returns whether the key was consumed. With no action or listener, it goes on to the window's default button. */
export function submit(w: TextWidget): boolean {
  if (!w.methods.commit()) return true
  const heard = w.get('action') !== null || w.hasListener('actionPerformed')
  performAction(w)
  return heard
}

/** Returns whether anything was copied. */
export function copy(w: TextWidget): boolean {
  const text = isSecret(w) ? '' : selectedText(editStateOf(w))
  if (text !== '') clipboard.write(text)
  return text !== ''
}

/** Offers what the user has just selected to a middle click, in any program. */
export function shareSelection(w: TextWidget): void {
  const text = isSecret(w) || !primarySelection.exists ? '' : selectedText(editStateOf(w))
  if (text !== '') primarySelection.write(text)
}

/** Pastes what was last selected at a place, and leaves the selected text as it is. */
export function pastePrimary(w: TextWidget, place: Place): void {
  const text = w.methods.isEditable() ? primarySelection.read() : ''
  if (text === '') return
  moveCaret(w, place)
  insert(w, text)
}

export function cut(w: TextWidget): void {
  if (copy(w)) insert(w, '')
}

export function paste(w: TextWidget): void {
  const text = clipboard.read()
  if (text !== '') insert(w, text)
}
