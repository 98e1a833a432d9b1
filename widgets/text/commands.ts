import { clipboard } from '../../runtime/kit'
import { storeOptions } from '../../runtime/kit/internal'
import { performAction } from '../controls/action-option'
import { wakeCaret } from './caret'
import type { Range } from './editing/boundaries'
import { type Draft, fitted, replaced, selectedRange, selectedText } from './editing/draft'
import type { EditKind } from './editing/history'
import { revealCaret } from './presentation'
import { draftOf, type TextHolder } from './text-holder'
import type { Place } from './view/sheet'

export function isSecret(w: TextHolder): boolean {
  return w.kind.optionsByName.get('text')?.secret === true
}

function selectionValues(anchor: number, head: number): Array<[string, number | null]> {
  return [
    ['caretPosition', head],
    ['selectionAnchor', anchor === head ? null : anchor],
  ]
}

export function setSelection(w: TextHolder, anchor: number, head: number): void {
  w.state.history.endRun()
  storeOptions(w, selectionValues(anchor, head))
}

/** Selects from `anchor`, by default nothing, to a place, and shows it. */
export function moveCaret(w: TextHolder, { position, upstream }: Place, anchor: number = position): void {
  setSelection(w, anchor, position)
  w.state.upstreamAt = upstream ? position : null
  w.state.goalX = null
  revealCaret(w)
  wakeCaret(w)
}

export function selectAll(w: TextHolder): void {
  setSelection(w, 0, w.methods.shownText().length)
  if (w.methods.lines()) w.state.seeksCaret = false
}

function adopt(w: TextHolder, { doc, anchor, head }: Draft): void {
  const { state } = w
  const outer = state.editing
  state.editing = true
  try {
    storeOptions(w, [['text', doc], ...selectionValues(anchor, head)])
  } finally {
    state.editing = outer
  }
  revealCaret(w)
}

/** An edit that can be undone, together with whatever listeners and bindings make of it. */
export function edit(w: TextHolder, range: Range, text: string, kind: EditKind = 'other'): void {
  if (!w.methods.isEditable() || (range[0] === range[1] && text === '')) return
  const before = draftOf(w)
  const nested = w.state.editing
  adopt(w, replaced(before, range, fitted(text, before.doc, w.methods.lines() !== null)))
  if (!nested && !isSecret(w)) w.state.history.record(before, w.get('text'), kind)
}

export function insert(w: TextHolder, text: string, kind: EditKind = 'other'): void {
  edit(w, selectedRange(draftOf(w)), text, kind)
}

export function travel(w: TextHolder, way: 'undo' | 'redo'): void {
  const draft = w.methods.isEditable() ? w.state.history[way](w.get('text')) : undefined
  if (draft) adopt(w, draft)
}

/** Returns whether that used the key up. If nobody was there to hear, it is left to the window's default button. */
export function submit(w: TextHolder): boolean {
  if (!w.methods.commit()) return true
  const heard = w.get('action') !== null || w.hasListener('actionPerformed')
  performAction(w)
  return heard
}

/** Returns whether anything was copied. */
export function copy(w: TextHolder): boolean {
  const text = isSecret(w) ? '' : selectedText(draftOf(w))
  if (text !== '') clipboard.write(text)
  return text !== ''
}

export function cut(w: TextHolder): void {
  if (copy(w)) insert(w, '')
}

export function paste(w: TextHolder): void {
  const text = clipboard.read()
  if (text !== '') insert(w, text)
}
