// What the marks of a styledText mean for its paragraphs and its icons.
import type { Range } from './editing/boundaries'
import type { Change, Doc } from './editing/doc'
import type { MarkList } from './editing/mark-list'
import { spanStyleOf, type TextStyles } from './styles'
import type { Styling } from './view/paragraph'

export function stylingOf(marks: MarkList, styles: TextStyles): Styling {
  return ({ from, text }) => {
    const spans = marks.within(from, from + text.length).map((mark) => ({
      from: Math.max(0, mark.start - from),
      to: Math.min(text.length, mark.start + mark.length - from),
      style: spanStyleOf(mark.styles, styles),
    }))
    // An empty line goes by its line end, or else by the one before, whose styles it will take when it is typed in.
    const deciding =
      text === '' ? marks.within(from - 1, from + 1).toReversed() : marks.within(from, from + text.length + 1)
    const halign = deciding.map((mark) => spanStyleOf(mark.styles, styles).halign).find(Boolean)
    return { spans: spans.filter((span) => span.from < span.to), ...(halign && { halign }) }
  }
}

/** The text that an icon stands for, if a position is inside it. Each line of that text shows the icon once. */
export function iconAround(marks: MarkList, styles: TextStyles, doc: Doc, position: number): Range | undefined {
  const [mark] = marks.within(position, position + 1)
  if (!mark || mark.start >= position || !spanStyleOf(mark.styles, styles).icon) return undefined
  const { from, text } = doc.line(doc.lineIndexAt(position))
  const [start, end] = [Math.max(from, mark.start), Math.min(from + text.length, mark.start + mark.length)]
  return start < position && position < end ? [start, end] : undefined
}

/**
 * Where marks are after the user's edit. What was typed takes the styles before it, but is no part of an icon, and
 * does not carry one paragraph's alignment into the next.
 */
export function afterTyping(marks: MarkList, styles: TextStyles, before: Doc, change: Change): MarkList {
  const { from, removed, inserted } = change
  const startsParagraph = removed === 0 && /^\n[^\r\n]/.test(before.slice(Math.max(0, from - 1), from + 1))
  const moved = marks.mapped(change, true)
  const taken = moved.within(from, from + inserted)[0]?.styles ?? []
  const kept = taken.filter((name) => !styles[name]?.icon && !(startsParagraph && styles[name]?.halign))
  return inserted > 0 && kept.length < taken.length ? moved.restyled(kept, from, from + inserted) : moved
}
