import { sameValue } from '../../../runtime/kit'
import { countWhile } from '../../../runtime/kit/internal'

/** An immutable set of row numbers, kept as runs, so that a million selected rows cost as little as one. */
export class RowSet {
  static readonly EMPTY: RowSet = new RowSet([])
  readonly size: number = 0
  /** For each run, and for the end, how many rows come before it. */
  private readonly sizesBefore: Float64Array

  /** Ascending. Each run is from an even entry up to, but not including, the next. */
  private constructor(private readonly edges: readonly number[]) {
    this.sizesBefore = new Float64Array(edges.length / 2 + 1)
    for (let i = 0; i < edges.length; i += 2) {
      this.size += edges[i + 1]! - edges[i]!
      this.sizesBefore[i / 2 + 1] = this.size
    }
  }

  /** From one row to another in either order, both included. */
  static between(a: number, b: number): RowSet {
    return new RowSet([Math.min(a, b), Math.max(a, b) + 1])
  }

  static all(count: number): RowSet {
    return count > 0 ? new RowSet([0, count]) : RowSet.EMPTY
  }

  /** Negative numbers stand for rows that are not there, and are left out. */
  static of(rows: Iterable<number>): RowSet {
    const edges: number[] = []
    for (const row of Int32Array.from(rows).sort()) {
      if (row < 0) continue
      if (edges.length > 0 && row <= edges[edges.length - 1]!) edges[edges.length - 1] = row + 1
      else edges.push(row, row + 1)
    }
    return new RowSet(edges)
  }

  /** The places at which `ticks` holds 1 and not 0. */
  static ticked(ticks: Uint8Array): RowSet {
    // Counted first, since growing a list of a million edges takes most of the time.
    let count = 0
    for (let row = 0; row < ticks.length; row++) count += ticks[row]! ^ (count & 1)
    const edges = new Array<number>(count + (count & 1))
    for (let row = 0, i = 0; i < count; row++) if (ticks[row] !== (i & 1)) edges[i++] = row
    if (count & 1) edges[count] = ticks.length
    return new RowSet(edges)
  }

  get first(): number | undefined {
    return this.edges[0]
  }

  get runs(): Array<readonly [start: number, end: number]> {
    return Array.from({ length: this.edges.length / 2 }, (_, i) => [this.edges[2 * i]!, this.edges[2 * i + 1]!])
  }

  has(row: number): boolean {
    return this.edgesUpTo(row) % 2 === 1
  }

  /** How many of its rows come before `row`. */
  countBefore(row: number): number {
    const passed = this.edgesUpTo(row)
    const run = passed >> 1
    return this.sizesBefore[run]! + (passed % 2 === 1 ? row - this.edges[passed - 1]! : 0)
  }

  union(other: RowSet): RowSet {
    return this.combined(other, (mine, theirs) => mine || theirs)
  }

  minus(other: RowSet): RowSet {
    return this.combined(other, (mine, theirs) => mine && !theirs)
  }

  intersection(other: RowSet): RowSet {
    return this.combined(other, (mine, theirs) => mine && theirs)
  }

  map(move: (row: number) => number): RowSet {
    return RowSet.of(Array.from(this, move))
  }

  /** Moves only the ends of each run, so `move` must keep rows in order. A run that it stretches stays whole. */
  slid(move: (row: number) => number): RowSet {
    const edges: number[] = []
    for (const [start, end] of this.runs) {
      if (edges.at(-1) === move(start)) edges.pop()
      else edges.push(move(start))
      edges.push(move(end - 1) + 1)
    }
    return new RowSet(edges)
  }

  equals(other: RowSet): boolean {
    return this.size === other.size && sameValue(this.edges, other.edges)
  }

  *[Symbol.iterator](): IterableIterator<number> {
    const { edges } = this
    for (let i = 0; i < edges.length; i += 2) for (let row = edges[i]!; row < edges[i + 1]!; row++) yield row
  }

  /** Several times quicker than the iterator. */
  forEach(visit: (row: number) => void): void {
    const { edges } = this
    for (let i = 0; i < edges.length; i += 2) for (let row = edges[i]!; row < edges[i + 1]!; row++) visit(row)
  }

  private edgesUpTo(row: number): number {
    return countWhile(this.edges, (edge) => edge <= row)
  }

  private combined(other: RowSet, keeps: (mine: boolean, theirs: boolean) => boolean): RowSet {
    const edges: number[] = []
    for (const edge of [...this.edges, ...other.edges].sort((a, b) => a - b)) {
      if (keeps(this.has(edge), other.has(edge)) !== (edges.length % 2 === 1)) edges.push(edge)
    }
    return new RowSet(edges)
  }
}
