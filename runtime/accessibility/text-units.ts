import { countWhile } from '../binary-search'
import { contains, type Rect, rect } from '../geometry'
import type { AccessibleText } from '../widget/accessible'

export type Span = readonly [start: number, end: number]
export type TextUnit = 'character' | 'word' | 'sentence' | 'line' | 'paragraph'

/** How far to look for the ends of a word or a sentence, so that one huge line is not all segmented. */
const REACH = 2000

function paragraphAt(content: string, position: number): Span {
  const end = content.indexOf('\n', position)
  return [position > 0 ? content.lastIndexOf('\n', position - 1) + 1 : 0, end < 0 ? content.length : end + 1]
}

/** A word runs up to the start of the next one. */
function segmentAt(content: string, position: number, granularity: 'grapheme' | 'word' | 'sentence'): Span {
  const paragraph = paragraphAt(content, position)
  const [from, to] = [Math.max(paragraph[0], position - REACH), Math.min(paragraph[1], position + REACH)]
  let start = from
  for (const { index, isWordLike } of new Intl.Segmenter(undefined, { granularity }).segment(content.slice(from, to))) {
    if (isWordLike === false) continue
    if (from + index > position) return [start, from + index]
    start = from + index
  }
  return granularity === 'grapheme' && position >= to ? [to, to] : [start, to]
}

/** The first position of a span at which `holds` is true. It must stay true from there on. */
function firstWhere([start, end]: Span, holds: (position: number) => boolean): number {
  let [low, high] = [start, end]
  while (low < high) {
    const middle = (low + high) >>> 1
    if (holds(middle)) high = middle
    else low = middle + 1
  }
  return low
}

/** A line as it is wrapped on screen. */
function lineAt({ content, multiLine, caretArea }: AccessibleText, position: number): Span {
  const [start, end] = paragraphAt(content, position)
  if (!multiLine || !caretArea) return [start, end]
  // Both are asked each time, since laying out one line may move the others.
  const below = (other: number): number => (caretArea(other)?.y ?? 0) - (caretArea(position)?.y ?? 0)
  return [
    firstWhere([start, position], (other) => below(other) >= 0),
    firstWhere([position, end], (other) => below(other) > 0),
  ]
}

export function unitAt(text: AccessibleText, position: number, unit: TextUnit): Span {
  if (unit === 'line') return lineAt(text, position)
  if (unit === 'paragraph') return paragraphAt(text.content, position)
  return segmentAt(text.content, position, unit === 'character' ? 'grapheme' : unit)
}

/** The box around a span, in the widget. */
export function areaOfSpan({ caretArea }: AccessibleText, [start, end]: Span, whole: Rect): Rect {
  const [first, last, before] = [start, end, Math.max(start, end - 1)].map((position) => caretArea?.(position))
  if (!first || !last || !before) return whole
  // The caret after the last character of a line is on the next line.
  const close = last.y > before.y ? before : last
  if (close.y > first.y) return rect(whole.x, first.y, whole.width, close.y + close.height - first.y)
  return rect(Math.min(first.x, close.x), first.y, Math.max(1, Math.abs(close.x - first.x)), first.height)
}

/** The position of the character at a point of the widget, or -1. */
export function positionAtPoint(text: AccessibleText, x: number, y: number, whole: Rect): number {
  const { content, caretArea } = text
  if (!caretArea) return -1
  const reaches = (area: Rect | undefined): boolean => !area || area.y + area.height > y
  const [start, end] = lineAt(
    text,
    firstWhere([0, content.length], (position) => reaches(caretArea(position))),
  )
  for (let position = start; position < Math.min(end, start + REACH); position++) {
    if (contains(areaOfSpan(text, [position, position + 1], whole), x, y)) return position
  }
  return -1
}

/** The stretch of `before` that was replaced, and what replaced it. An edit ends at the caret, where that is in doubt. */
export function changeBetween(
  before: string,
  after: string,
  caret: number,
): { at: number; removed: string; inserted: string } {
  const shortest = Math.min(before.length, after.length)
  let [head, tail] = [0, 0]
  const growTail = (most: number): void => {
    while (tail < most && before.charCodeAt(before.length - 1 - tail) === after.charCodeAt(after.length - 1 - tail))
      tail++
  }
  growTail(Math.min(shortest, after.length - caret))
  while (head < shortest - tail && before.charCodeAt(head) === after.charCodeAt(head)) head++
  growTail(shortest - head)
  // Two emoji may share either half.
  if (/[\ud800-\udbff]/.test(before.charAt(head - 1))) head--
  if (/[\udc00-\udfff]/.test(before.charAt(before.length - tail))) tail--
  return {
    at: head,
    removed: before.slice(head, before.length - tail),
    inserted: after.slice(head, after.length - tail),
  }
}

/** Converts between indexes into a string and counts of code points, which some platforms use. */
export class CodePoints {
  private static last = new CodePoints('')
  /** The index of each character that takes two. */
  private readonly pairs: Array<{ readonly index: number; readonly offset: number }>

  private constructor(private readonly content: string) {
    const found = content.matchAll(/[\ud800-\udbff][\udc00-\udfff]/g)
    this.pairs = Array.from(found, ({ index }, earlier) => ({ index, offset: index - earlier }))
  }

  static of(content: string): CodePoints {
    if (CodePoints.last.content !== content) CodePoints.last = new CodePoints(content)
    return CodePoints.last
  }

  get count(): number {
    return this.content.length - this.pairs.length
  }

  offsetOf(index: number): number {
    return index - countWhile(this.pairs, (pair) => pair.index < index)
  }

  /** An offset outside the text stands for its end. */
  indexOf(offset: number): number {
    if (offset < 0 || offset > this.count) return this.content.length
    return offset + countWhile(this.pairs, (pair) => pair.offset < offset)
  }
}
