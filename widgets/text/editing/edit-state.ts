import { graphemeAt, type Range } from './boundaries'
import type { Doc } from './doc'
import type { Marks } from './marks'

/** A text with its selection. The selection runs from `anchor` to the caret, which is at `head`. */
export interface EditState {
  readonly doc: Doc
  readonly anchor: number
  readonly head: number
}

/** What an edit leads to. With `marks`, those are the styles of the text that it put in. */
export interface Edited extends EditState {
  readonly marks?: Marks
}

export function selectedRange({ anchor, head }: EditState): Range {
  return [Math.min(anchor, head), Math.max(anchor, head)]
}

export function selectedText(editState: EditState): string {
  return editState.doc.slice(...selectedRange(editState))
}

/** Replaces a range, and puts the caret after the new text. */
export function replaced({ doc }: EditState, [start, end]: Range, text: string): EditState {
  const next = doc.replace(start, end, text)
  const after = start + text.length
  // The edit may have joined what is on both sides of the caret into one character.
  const [first, last] = graphemeAt(next, after)
  const head = first === after ? after : last
  return { doc: next, anchor: head, head }
}

/** Converts line ends to those of the document, or to spaces if it is a single line. */
export function fitted(text: string, doc: Doc, multiLine: boolean): string {
  if (!/[\r\n]/.test(text)) return text
  const lines = text.split(/\r\n?|\n/)
  return multiLine ? lines.join(doc.lineEnd) : lines.filter(Boolean).join(' ')
}
