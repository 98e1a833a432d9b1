import { countWhile } from '../binary-search'
import { type Rect, rect } from '../geometry'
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

/** A row on screen. The last of a paragraph has the line end. */
function lineAt({ content, geometry }: AccessibleText, position: number): Span {
  if (!geometry) return paragraphAt(content, position)
  const [start, end] = geometry.rowRange(position)
  return [start, end + (/^\r?\n/.exec(content.slice(end, end + 2))?.[0].length ?? 0)]
}

export function unitAt(text: AccessibleText, position: number, unit: TextUnit): Span {
  if (unit === 'line') return lineAt(text, position)
  if (unit === 'paragraph') return paragraphAt(text.content, position)
  return segmentAt(text.content, position, unit === 'character' ? 'grapheme' : unit)
}

/** The box around a span, in the widget. One of several rows is as wide as `whole`. */
export function areaOfSpan({ geometry }: AccessibleText, [start, end]: Span, whole: Rect): Rect {
  if (!geometry) return whole
  const [first, last] = [geometry.characterArea(start), geometry.characterArea(Math.max(start, end - 1))]
  if (last.y > first.y) return rect(whole.x, first.y, whole.width, last.y + last.height - first.y)
  // Where directions mix, the outermost characters need not be the first and the last.
  const between = Array.from({ length: Math.min(end - start, REACH) }, (_, i) => geometry.characterArea(start + i))
  const areas = [first, ...between, last]
  const left = Math.round(Math.min(...areas.map(({ x }) => x)))
  const right = Math.round(Math.max(...areas.map(({ x, width }) => x + width)))
  return rect(left, first.y, Math.max(1, right - left), first.height)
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
