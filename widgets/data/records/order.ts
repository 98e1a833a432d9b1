import { movedSelection, type RowSelection } from '../rows/row-selection'
import { RowSet } from '../rows/row-set'
import type { Records } from './records'
import type { Sequence } from './sequence'

/** How a view filters and sorts. Both functions take indices in the model. */
export interface Rules {
  readonly keeps: ((index: number) => boolean) | undefined
  readonly compare: ((a: number, b: number) => number) | undefined
}

/** Which of a model's rows show, and where. */
export class Order {
  readonly count: number
  private places: Int32Array | undefined

  constructor(
    readonly records: Records,
    /** The model's index for each row. Without it, all show as they come, at no cost. */
    readonly indices?: Int32Array,
  ) {
    this.count = indices?.length ?? records.count
  }

  indexAt(row: number): number {
    return this.indices ? this.indices[row]! : row
  }

  /** -1 for a record that is filtered out. */
  rowOf(index: number): number {
    const { indices } = this
    if (!indices) return index < this.count ? index : -1
    if (!this.places) {
      this.places = new Int32Array(this.records.count).fill(-1)
      for (let row = 0; row < indices.length; row++) this.places[indices[row]!] = row
    }
    return this.places[index] ?? -1
  }

  toRows(selection: RowSelection): RowSelection {
    const all = selection.rows.size === this.records.count ? RowSet.all(this.count) : undefined
    return this.indices ? movedSelection(selection, (index) => this.rowOf(index), all) : selection
  }

  toIndices(selection: RowSelection): RowSelection {
    const all = selection.rows.size === this.records.count ? selection.rows : undefined
    return this.indices ? movedSelection(selection, (row) => this.indexAt(row), all) : selection
  }
}

function arranged(indices: number[], { keeps, compare }: Rules): number[] {
  const kept = keeps ? indices.filter(keeps) : indices
  return compare ? kept.sort((a, b) => compare(a, b) || a - b) : kept
}

/** Past this many changed rows, sorting afresh is about as quick as merging them in. */
const MOST_MERGED = 2000

interface Difference {
  /** Where an index of the old rows is now, or -1. */
  move(index: number): number
  readonly added: number[]
}

function differenceOf(old: Sequence, now: Sequence): Difference | undefined {
  const start = old.nextDifference(now)
  if (old.length === now.length) {
    const changed = new Set<number>()
    for (let i = start; i < now.length; i = old.nextDifference(now, i + 1)) {
      if (changed.add(i).size > MOST_MERGED) return undefined
    }
    return { move: (index) => (index >= start && changed.has(index) ? -1 : index), added: [...changed] }
  }
  let [oldEnd, end] = [old.length, now.length]
  while (oldEnd > start && end > start && Object.is(old.at(oldEnd - 1), now.at(end - 1))) {
    oldEnd--
    end--
  }
  if (end - start > MOST_MERGED) return undefined
  return {
    move: (index) => (index < start ? index : index < oldEnd ? -1 : index + end - oldEnd),
    added: Array.from({ length: end - start }, (_, i) => start + i),
  }
}

function merged(previous: Int32Array, { move, added }: Difference, rules: Rules): Int32Array {
  const newcomers = arranged(added, rules)
  const result = new Int32Array(previous.length + newcomers.length)
  let length = 0
  for (const index of previous) {
    const moved = move(index)
    if (moved >= 0) result[length++] = moved
  }
  // From the back, so that each row that stays is moved once.
  for (let i = newcomers.length - 1, end = length; i >= 0; i--) {
    const index = newcomers[i]!
    let [low, high] = [0, end]
    while (low < high) {
      const middle = (low + high) >> 1
      if ((rules.compare?.(result[middle]!, index) || result[middle]! - index) < 0) low = middle + 1
      else high = middle
    }
    result.copyWithin(low + i + 1, low, end)
    result[low + i] = index
    end = low
  }
  return result.subarray(0, length + newcomers.length)
}

/** `previous` is an order made by the same rules. After a few edits, only the rows that they touched are placed anew. */
export function orderOf(records: Records, rules: Rules, previous?: Order): Order {
  if (!rules.keeps && !rules.compare) return new Order(records)
  const [old, now] = [previous?.records.sequence, records.sequence]
  const difference = old && now && old.family === now.family && differenceOf(old, now)
  if (difference && previous?.indices) return new Order(records, merged(previous.indices, difference, rules))
  // A refreshed model is mostly in the order of the last, and sorting what is nearly sorted is quick.
  const seed = previous?.indices?.length === records.count && previous.records.count === records.count
  const indices = seed ? Array.from(previous.indices!) : Array.from({ length: records.count }, (_, i) => i)
  return new Order(records, Int32Array.from(arranged(indices, rules)))
}
