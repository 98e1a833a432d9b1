import { lastIndexWhere } from './bisect'
import type { Change } from './doc'
import { cutTo, type Mark, type Marks, mapped, marksIn, styled } from './marks'

const CHUNK = 128

/** Of equal lengths, so that splitting a full chunk leaves no tiny one. */
function chunksOf(marks: Marks): Marks[] {
  const count = Math.ceil(marks.length / CHUNK)
  const edge = (i: number): number => Math.floor((i * marks.length) / count)
  return Array.from({ length: count }, (_, i) => marks.slice(edge(i), edge(i + 1)))
}

const joined = (chunks: readonly Marks[]): Marks => ([] as Marks).concat(...chunks)

function sameMark(a: Mark, b: Mark): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b)
}

/** All the marks of a text. It is immutable, and shares its chunks with the list that it was made from. */
export class MarkList {
  static readonly empty: MarkList = new MarkList([], 0)

  private constructor(
    private readonly chunks: readonly Marks[],
    private readonly count: number,
  ) {}

  all(): Marks {
    return joined(this.chunks)
  }

  within(start: number, end: number): Marks {
    return this.chunks.slice(this.chunkAt(start), this.chunkAt(end) + 1).flatMap((chunk) => marksIn(chunk, start, end))
  }

  styled(style: string | null, start: number, end: number): MarkList {
    return this.rewritten(this.chunkAt(start), this.chunkAt(end) + 1, (marks) => styled(marks, style, start, end))
  }

  /** The marks of a stretch, cut to it. */
  slice(start: number, end: number): Marks {
    return cutTo(this.within(start, end), start, end)
  }

  /** Gives a stretch these marks, in place of those that it has. */
  replaced(start: number, end: number, marks: Marks): MarkList {
    if (JSON.stringify(this.slice(start, end)) === JSON.stringify(marks)) return this
    return this.rewritten(this.chunkAt(start), this.chunkAt(end) + 1, (old) =>
      [...styled(old, null, start, end), ...marks].sort((a, b) => a.start - b.start),
    )
  }

  /** Gives a stretch just these styles, as one mark. */
  restyled(styles: readonly string[], start: number, end: number): MarkList {
    return this.replaced(start, end, styles.length > 0 && end > start ? [{ start, length: end - start, styles }] : [])
  }

  mapped(change: Change, continues: boolean): MarkList {
    return this.rewritten(this.chunkAt(change.from - 1), this.chunks.length, (marks) =>
      mapped(marks, change, continues),
    )
  }

  equals(other: MarkList): boolean {
    if (this.count !== other.count) return false
    const first = this.chunks.findIndex((chunk, i) => chunk !== other.chunks[i])
    if (first < 0) return true
    const theirs = joined(other.chunks.slice(first))
    return joined(this.chunks.slice(first)).every((mark, i) => sameMark(mark, theirs[i]!))
  }

  /** The last chunk that starts at or before a position, or else the first. */
  private chunkAt(position: number): number {
    return lastIndexWhere(this.chunks, (chunk) => chunk[0]!.start <= position)
  }

  private rewritten(first: number, end: number, rewrite: (marks: Marks) => Marks): MarkList {
    const before = joined(this.chunks.slice(first, end))
    const after = rewrite(before)
    if (after.length === before.length && after.every((mark, i) => mark === before[i])) return this
    const chunks = this.chunks.slice(0, first).concat(chunksOf(after), this.chunks.slice(end))
    return new MarkList(chunks, this.count + after.length - before.length)
  }
}
