import { type Span, sum, whole } from '../spans'

/** How readily something grows and shrinks. Those of a higher priority go first, and share by weight. */
export interface Flex {
  grow?: number | undefined
  growPriority?: number | undefined
  shrink?: number | undefined
  shrinkPriority?: number | undefined
}

/** One of the things in a line: a child, a track or a gap. */
export interface Segment extends Span, Readonly<Flex> {
  /** Its weight for the room that those with a `grow` weight leave. */
  readonly fill?: number | undefined
}

const USUAL = 100

interface Taker {
  readonly index: number
  readonly weight: number
  /** How much it can take. */
  readonly capacity: number
}

/** Shares `amount` by weight, adding to `taken`. Returns what is left when all are full. */
function pour(takers: readonly Taker[], amount: number, taken: number[]): number {
  let [left, weights] = [amount, sum(takers, ({ weight }) => weight)]
  const fullAt = ({ capacity, weight }: Taker): number => Math.min(capacity / weight, Number.MAX_VALUE)
  for (const { index, weight, capacity } of takers.toSorted((a, b) => fullAt(a) - fullAt(b))) {
    const share = Math.min(capacity, left * Math.min(1, weight / Math.max(weights, weight)))
    taken[index]! += share
    left -= share
    weights -= weight
  }
  return left
}

/** The length of each segment, so that together they come as near to `room` as they can. */
export function distribute(segments: readonly Segment[], room: number): number[] {
  const spare = room - sum(segments, ({ wanted }) => wanted)
  const grows = spare > 0
  const taken = segments.map(() => 0)
  const [weighted, filling] = [new Map<number, Taker[]>(), new Map<number, Taker[]>()]
  segments.forEach((segment, index) => {
    const own = grows ? segment.grow : (segment.shrink ?? USUAL)
    const weight = own ?? segment.fill ?? 0
    const capacity = grows ? segment.most - segment.wanted : segment.wanted - segment.least
    if (weight === 0 || capacity <= 0) return
    const priority = (grows ? segment.growPriority : segment.shrinkPriority) ?? USUAL
    const ranks = own === undefined ? filling : weighted
    if (!ranks.has(priority)) ranks.set(priority, [])
    ranks.get(priority)!.push({ index, weight, capacity })
  })
  let left = Math.abs(spare)
  for (const ranks of [weighted, filling]) {
    for (const [, takers] of [...ranks].sort(([a], [b]) => b - a)) left = pour(takers, left, taken)
  }
  return whole(segments.map(({ wanted }, i) => wanted + Math.sign(spare) * taken[i]!))
}

/** What segments need when they are put end to end. */
export function inSeries(spans: readonly Span[]): Span {
  return {
    least: sum(spans, ({ least }) => least),
    wanted: sum(spans, ({ wanted }) => wanted),
    most: sum(spans, ({ most }) => most),
  }
}
