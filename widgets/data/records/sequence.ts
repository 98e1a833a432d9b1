const CHUNK = 1024

type Chunk = readonly unknown[]

function chunked(items: readonly unknown[]): Chunk[] {
  const count = Math.ceil(items.length / CHUNK)
  const edge = (i: number): number => Math.floor((i * items.length) / count)
  return Array.from({ length: count }, (_, i) => items.slice(edge(i), edge(i + 1)))
}

/** An immutable list whose edits share all but the chunks that they touch. */
export class Sequence {
  readonly length: number
  private readonly starts: number[] = []

  private constructor(
    private readonly chunks: readonly Chunk[],
    /** Shared by a sequence and all that were made from it by edits. */
    readonly family: object,
  ) {
    let length = 0
    for (const chunk of chunks) {
      this.starts.push(length)
      length += chunk.length
    }
    this.length = length
  }

  static of(items: readonly unknown[]): Sequence {
    return new Sequence(chunked(items), {})
  }

  at(index: number): unknown {
    const chunk = this.chunkOf(index)
    return this.chunks[chunk]?.[index - this.starts[chunk]!]
  }

  spliced(start: number, removed: number, added: readonly unknown[]): Sequence {
    const [first, last] = [this.chunkOf(start), this.chunkOf(start + removed)]
    const head = this.chunks[first]?.slice(0, start - this.starts[first]!) ?? []
    const tail = this.chunks[last]?.slice(start + removed - this.starts[last]!) ?? []
    const middle = chunked(head.concat(added, tail))
    return new Sequence([...this.chunks.slice(0, first), ...middle, ...this.chunks.slice(last + 1)], this.family)
  }

  /** With some items replaced by what `change` makes of them. Each chunk is copied once, however many of its items change. */
  updated<T>(
    updates: Iterable<readonly [index: number, how: T]>,
    change: (item: unknown, how: T) => unknown,
  ): Sequence {
    const chunks = [...this.chunks]
    for (const [index, how] of updates) {
      const at = this.chunkOf(index)
      if (chunks[at] === this.chunks[at]) chunks[at] = [...chunks[at]!]
      const [chunk, offset] = [chunks[at] as unknown[], index - this.starts[at]!]
      chunk[offset] = change(chunk[offset], how)
    }
    return new Sequence(chunks, this.family)
  }

  /** The first index from `start` on at which the two differ, or the length of the shorter. */
  nextDifference(other: Sequence, start: number = 0): number {
    const end = Math.min(this.length, other.length)
    let index = start
    while (index < end) {
      const [mine, theirs] = [this.chunkOf(index), other.chunkOf(index)]
      const [a, b] = [this.chunks[mine]!, other.chunks[theirs]!]
      const [fromA, fromB] = [this.starts[mine]!, other.starts[theirs]!]
      const stop = Math.min(fromA + a.length, fromB + b.length)
      if (a === b && fromA === fromB) index = stop
      for (; index < stop; index++) if (!Object.is(a[index - fromA], b[index - fromB])) return index
    }
    return end
  }

  /** How many items at the end are the same in both. */
  commonEnd(other: Sequence): number {
    let count = 0
    for (let back = 1; back <= this.chunks.length && this.chunks.at(-back) === other.chunks.at(-back); back++) {
      count += this.chunks.at(-back)!.length
    }
    const most = Math.min(this.length, other.length)
    while (count < most && Object.is(this.at(this.length - count - 1), other.at(other.length - count - 1))) count++
    return count
  }

  toArray(): unknown[] {
    return ([] as unknown[]).concat(...this.chunks)
  }

  private chunkOf(index: number): number {
    let [low, high] = [0, this.starts.length - 1]
    while (low < high) {
      const middle = (low + high + 1) >> 1
      if (this.starts[middle]! <= index) low = middle
      else high = middle - 1
    }
    return low
  }
}
