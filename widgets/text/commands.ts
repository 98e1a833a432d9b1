import { clipboard } from '../../runtime/kit'
import { performAction } from '../controls/action-option'
import { wakeCaret } from './caret'
import type { Range } from './editing/boundaries'
import { type Draft, fitted, replaced, selectedRange, selectedText } from './editing/draft'
import type { EditKind } from './editing/history'
import { revealCaret } from './presentation'
import { draftOf, type TextWidget } from './text-state'
import type { Place } from './view/sheet'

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

/** Selects from `anchor`, by default nothing, to a place, and shows it. */
export function moveCaret(w: TextWidget, { position, upstream }: Place, anchor: number = position): void {
  setSelection(w, anchor, position)
  w.state.upstreamAt = upstream ? position : null
  w.state.goalX = null
  revealCaret(w)
  wakeCaret(w)
}

export function selectAll(w: TextWidget): void {
  setSelection(w, 0, w.methods.shownText().length)
  if (w.methods.lines()) w.state.seeksCaret = false
}

function adopt(w: TextWidget, { doc, anchor, head }: Draft): void {
  const { state } = w
  const outer = state.editing
  state.editing = true
  try {
    w.setAll({ text: doc, ...selectionOptions(anchor, head) })
  } finally {
    state.editing = outer
  }
  revealCaret(w)
}

/** An edit that can be undone, together with whatever listeners and bindings make of it. */
export function edit(w: TextWidget, range: Range, text: string, kind: EditKind = 'other'): void {
  if (!w.methods.isEditable() || (range[0] === range[1] && text === '')) return
  const before = draftOf(w)
  const nested = w.state.editing
  adopt(w, replaced(before, range, fitted(text, before.doc, w.methods.lines() !== null)))
  if (!nested && !isSecret(w)) w.state.history.record(before, w.get('text'), kind)
}

export function insert(w: TextWidget, text: string, kind: EditKind = 'other'): void {
  edit(w, selectedRange(draftOf(w)), text, kind)
}

export function travel(w: TextWidget, way: 'undo' | 'redo'): void {
  const draft = w.methods.isEditable() ? w.state.history[way](w.get('text')) : undefined
  if (draft) adopt(w, draft)
}

/** Returns whether that used the key up. If nobody was there to hear, it is left to the window's default button. */
export function submit(w: TextWidget): boolean {
  if (!w.methods.commit()) return true
  const heard = w.get('action') !== null || w.hasListener('actionPerformed')
  performAction(w)
  return heard
}

/** Returns whether anything was copied. */
export function copy(w: TextWidget): boolean {
  const text = isSecret(w) ? '' : selectedText(draftOf(w))
  if (text !== '') clipboard.write(text)
  return text !== ''
}

export function cut(w: TextWidget): void {
  if (copy(w)) insert(w, '')
}

export function paste(w: TextWidget): void {
  const text = clipboard.read()
  if (text !== '') insert(w, text)
}
