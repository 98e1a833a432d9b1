import type { Range } from './chart-options'

const MOST_BINS = 60

export interface Bins {
  readonly width: number
  /** The middle of the bin that a value falls in. A bin holds its lower edge, and the last its upper edge too. */
  middleOf(value: number): number
}

/** The least of 1, 2 or 5 times a power of ten that is no less than `size`. */
export function roundStep(size: number): number {
  const power = 10 ** Math.floor(Math.log10(size))
  return power * ([1, 2, 5].find((factor) => factor * power >= size) ?? 10)
}

/** `wanted` equal bins over `range`, or else about as many as Rice's rule gives for `count` values, with round edges. */
export function binsFor([least, greatest]: Range, count: number, wanted: number | null, areWhole: boolean): Bins {
  const span = greatest - least
  const suited = Math.min(MOST_BINS, Math.ceil(2 * Math.cbrt(count)))
  const width = span === 0 ? 1 : wanted ? span / wanted : Math.max(areWhole ? 1 : 0, roundStep(span / suited / 1.4))
  // Whole numbers each get a bar that stands over them. On the edges, the last two would share one.
  const isCentred = span === 0 || (!wanted && areWhole && width === 1)
  const start = isCentred ? least - width / 2 : wanted ? least : Math.floor(least / width) * width
  // The slack keeps 0.3 out of the bin that ends at 3 × 0.1.
  const placeOf = (value: number): number => Math.floor((value - start) / width + 1e-9)
  const last = Math.max(0, Math.ceil((greatest - start) / width - 1e-9) - 1)
  return { width, middleOf: (value) => start + (Math.min(last, placeOf(value)) + 0.5) * width }
}
