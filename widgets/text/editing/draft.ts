import { graphemeAt, type Range } from './boundaries'
import type { Doc } from './doc'

/** All that editing works on. The selection runs from `anchor` to the caret, which is at `head`. */
export interface Draft {
  readonly doc: Doc
  readonly anchor: number
  readonly head: number
}

export function selectedRange({ anchor, head }: Draft): Range {
  return [Math.min(anchor, head), Math.max(anchor, head)]
}

export function selectedText(draft: Draft): string {
  return draft.doc.slice(...selectedRange(draft))
}

/** Leaves the caret after the new text. */
export function replaced({ doc }: Draft, [start, end]: Range, text: string): Draft {
  const next = doc.replace(start, end, text)
  const after = start + text.length
  // The edit may have joined what is on both sides of the caret into one character.
  const [first, last] = graphemeAt(next, after)
  const head = first === after ? after : last
  return { doc: next, anchor: head, head }
}

/** Makes text from outside fit a document: its own line ends, or none if it is a single line. */
export function fitted(text: string, doc: Doc, multiLine: boolean): string {
  if (!/[\r\n]/.test(text)) return text
  const lines = text.split(/\r\n?|\n/)
  return multiLine ? lines.join(doc.lineEnd) : lines.filter(Boolean).join(' ')
}
