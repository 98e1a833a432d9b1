// The lowest and the highest of a run of values. Each frame of a pan asks again, so they are kept for whole blocks.

const BLOCK = 32
/** A block's lowest value and its place, and then its highest and its place. */
const ENTRIES = 4

const blocksOf = new WeakMap<Float64Array, Float64Array>()

function search(values: Float64Array, start: number, end: number, blocks?: Float64Array): number[] {
  let least = Infinity
  let lowest = start
  let greatest = -Infinity
  let highest = start
  for (let at = start; at < end; ) {
    const isWhole = blocks !== undefined && at % BLOCK === 0 && at + BLOCK <= end
    const entry = isWhole ? (at / BLOCK) * ENTRIES : 0
    const low = isWhole ? blocks[entry]! : values[at]!
    const high = isWhole ? blocks[entry + 2]! : low
    if (low < least) {
      least = low
      lowest = isWhole ? blocks[entry + 1]! : at
    }
    if (high > greatest) {
      greatest = high
      highest = isWhole ? blocks[entry + 3]! : at
    }
    at += isWhole ? BLOCK : 1
  }
  return [least, lowest, greatest, highest]
}

function summarize(values: Float64Array): Float64Array {
  const blocks = new Float64Array(ENTRIES * Math.floor(values.length / BLOCK))
  for (let block = 0; ENTRIES * block < blocks.length; block++)
    blocks.set(search(values, block * BLOCK, (block + 1) * BLOCK), ENTRIES * block)
  blocksOf.set(values, blocks)
  return blocks
}

/** Their places, the first of equals. Both are `start` if all are `NaN`. */
export function extremesBetween(values: Float64Array, start: number, end: number): [lowest: number, highest: number] {
  const found = search(
    values,
    start,
    end,
    end - start < BLOCK ? undefined : (blocksOf.get(values) ?? summarize(values)),
  )
  return [found[1]!, found[3]!]
}
