import type { Steps } from '../../../runtime/kit/internal'
import { MOST_AT_ONCE, ROWS_PER_STEP } from '../rows/row-jobs'
import { movedSelection, type RowSelection } from '../rows/row-selection'
import { RowSet } from '../rows/row-set'
import { mergeSort } from './merge-sort'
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
  /** What the user selects is mapped to the model and straight back, which is slow for many rows. */
  private last: { readonly rows: RowSet; readonly indices: RowSet } | undefined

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
    if (!this.indices) return selection
    const move = (index: number): number => this.rowOf(index)
    if (selection.rows === this.last?.indices) return movedSelection(selection, move, this.last.rows)
    const all = selection.rows.size === this.records.count
    return movedSelection(selection, move, all ? RowSet.all(this.count) : movedRows(selection.rows, move, this.count))
  }

  toIndices(selection: RowSelection): RowSelection {
    if (!this.indices) return selection
    const { rows } = selection
    const move = (row: number): number => this.indexAt(row)
    if (rows !== this.last?.rows) {
      const all = rows.size === this.records.count
      this.last = { rows, indices: all ? rows : movedRows(rows, move, this.records.count) }
    }
    return movedSelection(selection, move, this.last.indices)
  }
}

/** `move` gives numbers below `limit`, or -1. Many are put in order by ticking them off, which is quicker than a sort. */
function movedRows(rows: RowSet, move: (row: number) => number, limit: number): RowSet {
  if (rows.size <= MOST_AT_ONCE) return rows.map(move)
  const ticks = new Uint8Array(limit)
  rows.forEach((row) => {
    const moved = move(row)
    if (moved >= 0) ticks[moved] = 1
  })
  return RowSet.ticked(ticks)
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
  const kept = Math.min(old.commonEnd(now), old.length - start, now.length - start)
  const [oldEnd, end] = [old.length - kept, now.length - kept]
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
  for (let row = 0; row < previous.length; row++) {
    const moved = move(previous[row]!)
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

/** Whether one model was made from the other by edits. */
export function areRelated({ sequence: old }: Records, { sequence: now }: Records): boolean {
  return old !== undefined && old.family === now?.family
}

function editsSince({ records: old, indices }: Order, now: Records): Difference | undefined {
  return indices && areRelated(old, now) ? differenceOf(old.sequence!, now.sequence!) : undefined
}

/** A refreshed model is mostly in the order of the last, and sorting what is nearly sorted is quick. */
function seedFor({ count }: Records, previous: Order | undefined): Int32Array | undefined {
  return previous?.count === count && previous.records.count === count ? previous.indices : undefined
}

/**
 * The order, if it takes little work. `previous` is one made by the same rules: after a few edits, only the rows that
 * they touched are placed anew.
 */
export function quickOrder(records: Records, rules: Rules, previous?: Order): Order | undefined {
  if (!rules.keeps && !rules.compare) return new Order(records)
  const difference = previous && editsSince(previous, records)
  if (difference) return new Order(records, merged(previous.indices!, difference, rules))
  if (records.count > MOST_AT_ONCE) return undefined
  const seed = seedFor(records, previous)
  const indices = Array.from({ length: records.count }, (_, i) => seed?.[i] ?? i)
  return new Order(records, Int32Array.from(arranged(indices, rules)))
}

/** The order of any number of rows. */
export function* orderInSteps(records: Records, { keeps, compare }: Rules, previous?: Order): Steps<Order> {
  const { count } = records
  const seed = compare && seedFor(records, previous)
  const filterShare = !compare ? 1 : keeps ? 0.3 : 0
  const indices = new Int32Array(count)
  const rowsPerStep = keeps ? ROWS_PER_STEP : MOST_AT_ONCE
  let length = 0
  for (let row = 0; row < count; row++) {
    const index = seed ? seed[row]! : row
    if (!keeps || keeps(index)) indices[length++] = index
    if ((row + 1) % rowsPerStep === 0) yield (filterShare * row) / count
  }
  const kept = indices.subarray(0, length)
  return new Order(records, compare ? yield* mergeSort(kept, compare, filterShare) : kept)
}

/** What shows until the order of `records` is known: the rows where they were, and new ones at the end. */
export function interimOrder(shown: Order, records: Records): Order {
  if (shown.records === records) return shown
  const [before, { count }] = [shown.records.count, records]
  if (!shown.indices || before === count) return new Order(records, shown.indices)
  const difference = editsSince(shown, records)
  if (difference) return new Order(records, merged(shown.indices, difference, { keeps: undefined, compare: () => -1 }))
  const indices = new Int32Array(count)
  let length = 0
  for (let row = 0; row < shown.count; row++) if (shown.indexAt(row) < count) indices[length++] = shown.indexAt(row)
  for (let index = before; index < count; index++) indices[length++] = index
  return new Order(records, indices.subarray(0, length))
}
