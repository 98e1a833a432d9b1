import type { Steps } from '../../../runtime/kit/internal'

const COMPARISONS_PER_STEP = 128

/**
 * Sorts indices, with equal ones in ascending order, and may overwrite the array that it is given. Unlike the built-in
 * sort it can pause. Its progress runs from `progress` to 1.
 */
export function* mergeSort(
  indices: Int32Array,
  compare: (a: number, b: number) => number,
  progress: number,
): Steps<Int32Array> {
  const { length } = indices
  const perPass = (1 - progress) / Math.ceil(Math.log2(length))
  let from: Int32Array = indices
  let to: Int32Array = new Int32Array(length)
  let budget = COMPARISONS_PER_STEP
  for (let width = 1, pass = 0; width < length; width *= 2, pass++) {
    for (let start = 0; start < length; start += 2 * width) {
      const middle = Math.min(start + width, length)
      const end = Math.min(middle + width, length)
      let left = start
      let right = middle
      let out = start
      // Halves that are in order already cost one comparison, so a refreshed model sorts quickly.
      const inOrder = width > 2 && middle < end && precedes(compare, from[middle - 1]!, from[middle]!)
      while (!inOrder && left < middle && right < end) {
        to[out++] = precedes(compare, from[left]!, from[right]!) ? from[left++]! : from[right++]!
        if (--budget > 0) continue
        budget = COMPARISONS_PER_STEP
        yield progress + perPass * (pass + out / length)
      }
      while (left < middle) to[out++] = from[left++]!
      while (right < end) to[out++] = from[right++]!
      if (--budget > 0) continue
      budget = COMPARISONS_PER_STEP
      yield progress + perPass * (pass + out / length)
    }
    ;[from, to] = [to, from]
  }
  return from
}

function precedes(compare: (a: number, b: number) => number, a: number, b: number): boolean {
  return (compare(a, b) || a - b) < 0
}
