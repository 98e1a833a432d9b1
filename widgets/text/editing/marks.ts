import { lastIndexWhere } from './bisect'
import type { Change } from './doc'

/** A stretch of text with named styles, of which later ones win. */
export interface Mark {
  readonly start: number
  readonly length: number
  readonly styles: readonly string[]
}

/** In order, without overlaps or empty ones. */
export type Marks = readonly Mark[]

const endOf = ({ start, length }: Mark): number => start + length

function mark(start: number, end: number, styles: readonly string[]): Mark {
  return { start, length: end - start, styles }
}

/** The indexes from the first mark that reaches into a stretch to just past the last. */
function touching(marks: Marks, start: number, end: number): [number, number] {
  const after = (holds: (mark: Mark) => boolean): number =>
    marks[0] && holds(marks[0]) ? lastIndexWhere(marks, holds) + 1 : 0
  return [after((other) => endOf(other) <= start), after((other) => other.start < end)]
}

export function marksIn(marks: Marks, start: number, end: number): Marks {
  return marks.slice(...touching(marks, start, end))
}

/** The marks of a stretch, cut to it. */
export function cutTo(marks: Marks, start: number, end: number): Marks {
  const cut = marks.map((old) => mark(Math.max(start, old.start), Math.min(end, endOf(old)), old.styles))
  return cut.filter(({ length }) => length > 0)
}

/** Adds a style to a stretch, or with `null` takes all of them off it. */
export function styled(marks: Marks, style: string | null, start: number, end: number): Marks {
  if (end <= start) return marks
  const restyle = (styles: readonly string[]): string[] =>
    style === null ? [] : [...styles.filter((name) => name !== style), style]
  const [first, last] = touching(marks, start, end)
  const pieces: Mark[] = []
  let done = start
  for (const old of marks.slice(first, last)) {
    const [from, to] = [Math.max(start, old.start), Math.min(end, endOf(old))]
    pieces.push(mark(old.start, from, old.styles), mark(done, from, restyle([])))
    pieces.push(mark(from, to, restyle(old.styles)), mark(to, endOf(old), old.styles))
    done = to
  }
  pieces.push(mark(done, end, restyle([])))
  const kept = pieces.filter(({ length, styles }) => length > 0 && styles.length > 0)
  return marks.slice(0, first).concat(kept, marks.slice(last))
}

/** Where marks are after a change. With `continues`, text typed at the end of one takes its styles. */
export function mapped(marks: Marks, { from, removed, inserted }: Change, continues: boolean): Marks {
  const to = from + removed
  const shift = inserted - removed
  return marks.flatMap((old) => {
    const end = endOf(old)
    if (end < from || (end === from && (!continues || removed > 0))) return [old]
    if (old.start >= to) return [{ ...old, start: old.start + shift }]
    const takesNew = continues ? old.start <= from : old.start <= from && end >= to
    const start = takesNew || old.start < from ? old.start : from + inserted
    const stop = end > to ? end + shift : takesNew ? from + inserted : from
    return stop > start ? [mark(start, stop, old.styles)] : []
  })
}
