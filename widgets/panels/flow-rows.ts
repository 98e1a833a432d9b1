import { sameValue, type Widget } from '../../runtime/kit'
import { countWhile } from '../../runtime/kit/internal'
import { baselineOf, gaps, largest, sum } from './spans'

export interface Piece {
  readonly item: Widget
  readonly width: number
  readonly height: number
  /** Only where the panel aligns on it. */
  readonly baseline: number | undefined
}

export interface Row {
  /** The index of its first piece among all. */
  readonly start: number
  readonly pieces: readonly Piece[]
  readonly width: number
  readonly height: number
  readonly ascent: number
  /** Its top, once its pieces are in their places. */
  placedAt?: number
}

/** How far down a piece reaches in a row with this ascent. */
export function heightUnder(ascent: number, { height, baseline }: Piece): number {
  return height + ascent - (baseline ?? ascent)
}

function rowOf(start: number, pieces: readonly Piece[], hgap: number): Row {
  const ascent = largest(pieces, ({ baseline }) => baseline ?? 0)
  return {
    start,
    pieces,
    ascent,
    width: sum(pieces, ({ width }) => width) + gaps(pieces.length, hgap),
    height: largest(pieces, (piece) => heightUnder(ascent, piece)),
  }
}

/** A child that is too wide for a row of its own is narrowed, as far as it allows. */
export function pieceOf(item: Widget, room: number, onBaseline: boolean): Piece {
  const width = Math.max(item.minimumSize[0], Math.min(item.preferredSize[0], room))
  const height = item.heightFor(width)
  return { item, width, height, baseline: onBaseline ? baselineOf(item, height) : undefined }
}

/** A flow's children, wrapped to a width. */
export class FlowRows {
  rows: Row[]
  private readonly pieces: Piece[]
  private total: number | undefined

  constructor(
    items: readonly Widget[],
    private readonly room: number,
    private readonly hgap: number,
    private readonly onBaseline: boolean,
  ) {
    this.pieces = items.map((item) => pieceOf(item, room, onBaseline))
    this.rows = this.wrap(0, () => false)
  }

  /** Of all the rows, without gaps. */
  get height(): number {
    this.total ??= sum(this.rows, ({ height }) => height)
    return this.total
  }

  /** Wraps again from the first child whose size changed, until a row after the last such starts where one did. */
  revise(changed: readonly number[]): void {
    const { pieces, rows } = this
    const resized = changed.filter((index) => {
      const before = pieces[index]!
      pieces[index] = pieceOf(before.item, this.room, this.onBaseline)
      return !sameValue(before, pieces[index])
    })
    if (resized.length === 0) return
    const rowAt = (index: number): number => countWhile(rows, ({ start }) => start <= index) - 1
    // The first of a row may now fit at the end of the one before.
    const first = rowAt(Math.max(0, resized[0]! - 1))
    const fresh = this.wrap(
      rows[first]!.start,
      (start) => start > resized.at(-1)! && rows[rowAt(start)]!.start === start,
    )
    const end = fresh.at(-1)!.start + fresh.at(-1)!.pieces.length
    const old = rows.slice(first, end < pieces.length ? rowAt(end) : undefined)
    if (fresh.length !== old.length || fresh.some(({ height }, i) => height !== old[i]!.height)) this.total = undefined
    if (fresh.length === old.length) for (const [i, row] of fresh.entries()) rows[first + i] = row
    else this.rows = rows.slice(0, first).concat(fresh, rows.slice(first + old.length))
  }

  private wrap(from: number, stopsAt: (start: number) => boolean): Row[] {
    const { pieces, room, hgap } = this
    const rows: Row[] = []
    for (let start = from, end = from; start < pieces.length && !stopsAt(start); start = end) {
      // As in Swing, the gap before a row's last child may push it into the margin.
      for (let used = -hgap; end < pieces.length && (end === start || used + pieces[end]!.width <= room); end++)
        used += hgap + pieces[end]!.width
      rows.push(rowOf(start, pieces.slice(start, end), hgap))
    }
    return rows
  }
}
