import type { Axis } from '../spans'

type Pair = readonly [across: number, down: number]

export interface Block {
  readonly start: Pair
  readonly count: Pair
}

export function endOf({ start, count }: Block, axis: Axis): number {
  return start[axis] + count[axis]
}

/**
 * Finds the block that covers a cell. Blocks are filed in buckets of about their own size, so that a long span costs
 * no more than a short one.
 */
export class Occupancy<T extends Block> {
  private readonly grids = new Map<string, { readonly side: Pair; readonly buckets: Map<string, T[]> }>()

  add(block: T): void {
    const sideOf = (axis: Axis): number => 4 ** Math.ceil(Math.log2(block.count[axis]) / 2)
    const side = [sideOf(0), sideOf(1)] as const
    const grid = this.grids.get(`${side}`) ?? { side, buckets: new Map<string, T[]>() }
    this.grids.set(`${side}`, grid)
    const ends = (axis: Axis): number[] => [block.start[axis], endOf(block, axis) - 1]
    for (const key of new Set(ends(0).flatMap((x) => ends(1).map((y) => bucketOf([x, y], side))))) {
      if (!grid.buckets.get(key)?.push(block)) grid.buckets.set(key, [block])
    }
  }

  at(cell: Pair): T | undefined {
    const covers = (block: T, axis: Axis): boolean => block.start[axis] <= cell[axis] && cell[axis] < endOf(block, axis)
    for (const { side, buckets } of this.grids.values()) {
      const found = buckets.get(bucketOf(cell, side))?.find((block) => covers(block, 0) && covers(block, 1))
      if (found) return found
    }
    return undefined
  }
}

function bucketOf([x, y]: Pair, [width, height]: Pair): string {
  return `${Math.floor(x / width)} ${Math.floor(y / height)}`
}
