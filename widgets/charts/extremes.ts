// The lowest and the highest of a run of values. Each frame of a pan asks again, so it is kept for whole blocks.

const BLOCK = 32

type Extremes = readonly [lowest: number, highest: number]

/** For each block, the places of its lowest and of its highest value. */
const blocksOf = new WeakMap<Float64Array, Int32Array>()

function search(values: Float64Array, start: number, end: number, blocks?: Int32Array): Extremes {
  let lowest = start
  let highest = start
  let least = Infinity
  let greatest = -Infinity
  for (let at = start; at < end; ) {
    const isWhole = blocks !== undefined && at % BLOCK === 0 && at + BLOCK <= end
    const low = isWhole ? blocks[(2 * at) / BLOCK]! : at
    const high = isWhole ? blocks[(2 * at) / BLOCK + 1]! : at
    if (values[low]! < least) {
      least = values[low]!
      lowest = low
    }
    if (values[high]! > greatest) {
      greatest = values[high]!
      highest = high
    }
    at += isWhole ? BLOCK : 1
  }
  return [lowest, highest]
}

function summarize(values: Float64Array): Int32Array {
  const blocks = new Int32Array(2 * Math.floor(values.length / BLOCK))
  for (let block = 0; 2 * block < blocks.length; block++)
    blocks.set(search(values, block * BLOCK, (block + 1) * BLOCK), 2 * block)
  blocksOf.set(values, blocks)
  return blocks
}

/** The first of equals. Both are `start` if all are `NaN`. */
export function extremesBetween(values: Float64Array, start: number, end: number): Extremes {
  return search(values, start, end, end - start < BLOCK ? undefined : (blocksOf.get(values) ?? summarize(values)))
}
