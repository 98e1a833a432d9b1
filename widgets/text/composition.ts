// Text that an input method is still working on. It is laid out in place of the selection, and is no part of the text.
import { snapToGrapheme } from './editing/boundaries'
import { selectedRange } from './editing/edit-state'
import { type Composed, editStateOf, type TextWidget } from './text-state'
import { PLAIN_PARAGRAPH, type Span, type Styling } from './view/paragraph'

/** `undefined` while nothing is being composed. */
export function composedOf(w: TextWidget): Composed | undefined {
  const { state } = w
  const { composition, composed } = state
  if (!composition || !w.enabled || !w.methods.isEditable()) return undefined
  const editState = editStateOf(w)
  const base = editState.doc
  const [start, end] = selectedRange(editState)
  if (
    composed?.composition === composition &&
    composed.base === base &&
    composed.start === start &&
    composed.end === end
  )
    return composed
  const text = composition.text.replace(/[\r\n]/g, ' ')
  const caret = start + snapToGrapheme(text, composition.caret)
  const doc = base.replace(start, end, text)
  state.composed = { composition, base, start, end, doc, composedEnd: start + text.length, caret }
  return state.composed
}

/** Where a position of the text is in what shows. */
export function toComposed(composed: Composed | undefined, position: number): number {
  if (!composed || position < composed.start) return position
  return composed.composedEnd + Math.max(0, position - composed.end)
}

/** The position of the text for one in what shows. */
export function fromComposed(composed: Composed | undefined, position: number): number {
  if (!composed || position <= composed.start) return position
  return position < composed.composedEnd ? composed.start : position - composed.composedEnd + composed.end
}

/** The text's own styles, moved around the composition, which is underlined and has the style of what it follows. */
export function composedStyling({ base, start, end, composedEnd }: Composed, styling: Styling | undefined): Styling {
  const paragraphAt = (index: number) => styling?.(base.line(index)) ?? PLAIN_PARAGRAPH
  const [first, last] = [base.lineIndexAt(start), base.lineIndexAt(end)]
  return ({ index, from, text }) => {
    // A single-line field lays out all of its text as one line, whatever that holds.
    if (start > from + text.length) return paragraphAt(index)
    if (start < from) return paragraphAt(index + last - first)
    const [opens, closes] = [start - from, composedEnd - from]
    const shift = closes - (end - base.line(last).from)
    const paragraph = paragraphAt(first)
    const before = paragraph.spans.map((span): Span => ({ ...span, to: Math.min(span.to, opens) }))
    const after = paragraphAt(last).spans.map(
      ({ from, to, style }): Span => ({ from: Math.max(from + shift, closes), to: to + shift, style }),
    )
    const { icon: _, ...followed } = before.find((span) => span.from < opens && span.to === opens)?.style ?? {}
    const style = { ...followed, underline: true }
    const spans = [...before, { from: opens, to: closes, style }, ...after]
    return { ...paragraph, spans: spans.filter((span) => span.from < span.to) }
  }
}
