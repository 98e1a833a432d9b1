import type { Segment } from './distribute'
import { type Gap, ordered, type Scale } from './lengths'

/** Gaps are the last to grow, and the first to shrink. */
const PRIORITIES = { growPriority: 50, shrinkPriority: 200 }

/** The room between two neighbours: the larger of the gaps that they ask for, or `otherwise` if neither asks. */
export function gapBetween(scale: Scale, after: Gap | undefined, before: Gap | undefined, otherwise?: Gap): Segment {
  const asked = [after, before].filter((gap) => gap !== undefined)
  const gaps = asked.length === 0 && otherwise ? [otherwise] : asked
  const part = (name: 'least' | 'wanted' | 'most', unset: number): number => {
    const lengths = gaps.flatMap((gap) => gap[name]?.(scale) ?? [])
    return lengths.length > 0 ? Math.max(...lengths) : unset
  }
  if (gaps.length === 0) return { least: 0, wanted: 0, most: 0 }
  const pushes = gaps.some((gap) => gap.pushes)
  const wanted = part('wanted', 0)
  const least = part('least', Math.min(0, wanted))
  return { ...ordered(least, wanted, part('most', Infinity)), ...PRIORITIES, grow: pushes ? 100 : undefined }
}

/** Gaps and the things between them, in one list that starts and ends with a gap. */
export function withGaps(things: readonly Segment[], gapBefore: (index: number) => Segment): Segment[] {
  return [...things.flatMap((thing, i) => [gapBefore(i), thing]), gapBefore(things.length)]
}
