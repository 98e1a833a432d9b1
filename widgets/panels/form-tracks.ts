import { type Cell, endOf, type Reach } from './form-cells'
import { type Axis, largest, type Span, share, sum, whole } from './spans'

/** A column or a row of a form. Its lengths include the gap after it. */
interface Track {
  least: number
  wanted: number
  weight: number
}

/** Makes the tracks add up to `amount`. The shortfall is added by weight, or to the last if none has weight. */
function raise(tracks: readonly Track[], field: keyof Track, amount: number): void {
  const lacking = amount - sum(tracks, (track) => track[field])
  if (lacking <= 0) return
  const weights = sum(tracks, ({ weight }) => weight)
  if (weights === 0) tracks.at(-1)![field] += lacking
  else for (const track of tracks) track[field] += (lacking * track.weight) / weights
}

/** The columns or the rows of a form. */
export class Tracks {
  private readonly tracks: Track[]

  constructor(
    cells: readonly Cell[],
    axis: Axis,
    private readonly gap: number,
    spanOf: (cell: Cell) => Span,
  ) {
    const length = largest(cells, ({ reach }) => endOf(reach[axis]))
    this.tracks = Array.from({ length }, () => ({ least: 0, wanted: 0, weight: 0 }))
    // Narrow cells first, so that a wide one adds only what its tracks still lack.
    for (const cell of cells.toSorted((a, b) => a.reach[axis].count - b.reach[axis].count)) {
      const reach = cell.reach[axis]
      const covered = this.tracks.slice(reach.start, endOf(reach))
      const { least, wanted } = spanOf(cell)
      const around = reach.before + reach.after + reach.padding + gap
      raise(covered, 'weight', reach.weight)
      raise(covered, 'wanted', wanted + around)
      raise(covered, 'least', least + around)
    }
  }

  total(field: 'least' | 'wanted'): number {
    return Math.max(0, Math.round(sum(this.tracks, (track) => track[field])) - this.gap)
  }

  /** Fits the tracks to the room, and gives the start and length of any cell, inside its insets. */
  fit(room: number): (reach: Reach) => readonly [start: number, length: number] {
    const lengths = this.lengthsIn(room + this.gap)
    const edges = [Math.max(0, (room + this.gap - sum(lengths, (length) => length)) >> 1)]
    for (const length of lengths) edges.push(edges.at(-1)! + length)
    return (reach) => {
      const start = edges[reach.start]! + reach.before
      return [start, Math.max(0, edges[endOf(reach)]! - this.gap - reach.after - start)]
    }
  }

  /** Tracks with weight take spare room, and are the first to shrink. */
  private lengthsIn(room: number): number[] {
    const { tracks } = this
    const spare = room - sum(tracks, ({ wanted }) => wanted)
    const weights = sum(tracks, ({ weight }) => weight) || 1
    if (spare >= 0) return whole(tracks.map(({ wanted, weight }) => wanted + (spare * weight) / weights))
    const weightedSuffice = sum(tracks, ({ least, wanted, weight }) => (weight > 0 ? wanted - least : 0)) >= -spare
    const spans = tracks.map(({ least, wanted, weight }): Span => {
      if (weightedSuffice) return { least: weight > 0 ? least : wanted, wanted, most: wanted }
      return { least, wanted: weight > 0 ? least : wanted, most: wanted }
    })
    return share(spans, room)
  }
}
