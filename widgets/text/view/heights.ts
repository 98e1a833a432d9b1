const BLOCK = 256

/** The height and top of each line. A line counts as one row until it is laid out, and then keeps its last height. */
export class Heights {
  rowHeight = 1
  private count = 1
  /** Each line's height beyond `rowHeight`. Text that neither wraps nor changes font never needs them. */
  private extras: Int32Array | undefined
  /** The extras, added up by block. */
  private sums: number[] = []

  get total(): number {
    return this.top(this.count)
  }

  top(line: number): number {
    const { extras, sums } = this
    let y = line * this.rowHeight
    if (!extras) return y
    const block = Math.floor(line / BLOCK)
    for (let i = 0; i < block; i++) y += sums[i]!
    for (let i = block * BLOCK; i < line; i++) y += extras[i]!
    return y
  }

  /** The nearest line to `y`. */
  lineAt(y: number): number {
    let [low, high] = [0, this.count - 1]
    while (low < high) {
      const middle = Math.ceil((low + high) / 2)
      if (this.top(middle) <= y) low = middle
      else high = middle - 1
    }
    return low
  }

  set(line: number, height: number): void {
    const growth = height - this.rowHeight - (this.extras?.[line] ?? 0)
    if (growth === 0) return
    const extras = this.extras ?? this.reserve()
    extras[line]! += growth
    this.sums[Math.floor(line / BLOCK)]! += growth
  }

  splice(line: number, removed: number, added: number): void {
    if (removed === added) return
    const before = this.count
    this.count += added - removed
    if (!this.extras) return
    const extras = this.count > this.extras.length ? this.reserve() : this.extras
    extras.copyWithin(line + added, line + removed, before)
    extras.fill(0, line, line + added).fill(0, this.count, before)
    for (let start = line - (line % BLOCK); start < Math.max(before, this.count); start += BLOCK)
      this.sums[start / BLOCK] = extras.subarray(start, start + BLOCK).reduce((sum, extra) => sum + extra, 0)
  }

  reset(count: number, rowHeight: number): void {
    Object.assign(this, { count, rowHeight, extras: undefined, sums: [] })
  }

  /** Leaves room to grow, so that adding a line at the end does not copy them all. */
  private reserve(): Int32Array {
    const extras = new Int32Array(2 * this.count)
    extras.set(this.extras ?? [])
    this.extras = extras
    while (this.sums.length * BLOCK < extras.length) this.sums.push(0)
    return extras
  }
}
