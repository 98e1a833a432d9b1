import { countWhile } from '../../../runtime/kit/internal'
import { type Axis, baselineOf, largest, type Span, sum } from '../spans'
import { distribute, inSeries, type Segment } from './distribute'
import { gapBetween, withGaps } from './gaps'
import { type Cell, type Child, type Grid, isDock } from './grid'
import { type Extent, type Group, offsetIn, onBaseline, type Put, type Setting, series } from './groups'
import { fixedGap, type Gap, limited, ordered, RELATED_GAP, related, type Scale } from './lengths'
import { endOf } from './occupancy'
import { type TrackRules, trackAt } from './panel-rules'

/** The segments that a cell covers. Gaps are at the even places, and tracks at the odd ones. */
type Range = readonly [first: number, last: number]

const NOTHING: Span = { least: 0, wanted: 0, most: 0 }
const DOCK: TrackRules = { size: {}, grow: 0 }

/** Gives all the members of a size group the largest of their sizes. */
function equalised(sizes: readonly Span[], groupOf: (index: number) => string | undefined): Span[] {
  const shared = new Map<string | undefined, Span>()
  sizes.forEach((size, i) => {
    if (groupOf(i) === undefined) return
    const { least, wanted, most } = shared.get(groupOf(i)) ?? size
    const floor = Math.max(least, size.least)
    shared.set(groupOf(i), ordered(floor, Math.max(wanted, size.wanted), Math.max(floor, Math.min(most, size.most))))
  })
  return sizes.map((size, i) => shared.get(groupOf(i)) ?? size)
}

/** The columns or the rows of a grid. */
export class Tracks {
  private readonly indexes: readonly number[]
  private readonly rules: readonly TrackRules[]
  private readonly groups: { readonly range: Range; readonly group: Group }[] = []
  /** The tracks, with the insets and gaps around them. */
  private readonly segments: Segment[]

  constructor(
    private readonly grid: Grid,
    private readonly axis: Axis,
    private readonly scale: Scale,
    measure: (child: Child) => Span,
  ) {
    this.indexes = grid.indexes[axis]
    this.rules = this.indexes.map((index) => (isDock(index) ? DOCK : trackAt(grid.rules.axes[axis], index)))
    this.groupChildren(this.childSizes(measure))
    const pushed = this.pushWeights()
    const fill = !pushed && grid.rules.axes[axis].fills ? 100 : 0
    const tracks = this.tracks().map((track, i) => ({ ...track, fill: pushed?.[i] ?? fill }))
    this.segments = withGaps(tracks, (i) => ({ ...this.gapBefore(i), fill }))
    // As in MigLayout, the last to be added is served first.
    const spanning = this.groups.filter(({ range }) => range[1] > range[0]).reverse()
    for (const part of ['wanted', 'least'] as const)
      for (const { range, group } of spanning) this.widen(range, part, group[part])
  }

  get size(): Span {
    return inSeries(this.segments)
  }

  /** Whether it does anything with more room than it asks for. */
  get usesRoom(): boolean {
    const { align } = this.grid.rules.axes[this.axis]
    return Boolean(align) || this.segments.some(({ grow, fill, wanted, most }) => (grow ?? fill) && most > wanted)
  }

  /** Fits the tracks to the room, and places the children in them. Returns where any cell is. */
  fit(room: number, put: Put): (cell: Cell) => Extent {
    const lengths = distribute(this.segments, room)
    const edges = [offsetIn(room - sum(lengths, Number), this.grid.rules.axes[this.axis].align ?? 0, this.scale)]
    for (const length of lengths) edges.push(edges.at(-1)! + length)
    const extentOf = ([first, last]: Range): Extent => [edges[first]!, edges[last + 1]! - edges[first]!]
    for (const { range, group } of this.groups) group.place(extentOf(range), put)
    return (cell) => extentOf(this.rangeOf(cell))
  }

  private rangeOf(cell: Cell): Range {
    const { indexes, axis } = this
    const below = (limit: number): number => countWhile(indexes, (index) => index < limit)
    const [first, last] = [below(cell.start[axis]), below(endOf(cell, axis)) - 1]
    // What is docked along a side of the grid also runs along its insets.
    const inset = (track: number): number => Number(isDock(cell.start[axis]) && !isDock(indexes[track]!))
    return [2 * first + 1 - inset(first), 2 * last + 1 + inset(last)]
  }

  private childSizes(measure: (child: Child) => Span): Map<Child, Span> {
    const children = this.grid.cells.flatMap((cell) => cell.children)
    const sizes = equalised(
      children.map((child) =>
        child.hideMode ? NOTHING : limited(measure(child), child.rules.axes[this.axis].size, this.scale),
      ),
      (i) => (children[i]!.hideMode ? undefined : children[i]!.rules.axes[this.axis].sizeGroup),
    )
    return new Map(children.map((child, i) => [child, sizes[i]!]))
  }

  private groupChildren(sizes: ReadonlyMap<Child, Span>): void {
    const { axis, scale, groups } = this
    const sizeOf = (child: Child): Span => sizes.get(child)!
    const settingOf = (segment: number): Setting => {
      const { fills = false, align = axis === 0 ? 0 : fills ? 0.5 : 'baseline' } = this.rules[segment >> 1]!
      return { axis, scale, fills, align, sizeOf }
    }
    const baselines = new Map<number, Map<Child, number>>()
    for (const cell of this.grid.cells) {
      const range = this.rangeOf(cell)
      const setting = settingOf(range[0])
      const docked = isDock(cell.start[axis])
      if (docked || (cell.flow === axis && cell.children.length > 1)) {
        groups.push({ range, group: series(cell.children, docked ? { ...setting, fills: true } : setting) })
        continue
      }
      for (const child of cell.children) {
        const { align = setting.align, grow } = child.rules.axes[axis]
        const lined = align === 'baseline' && !grow && !child.hideMode && range[0] === range[1]
        const baseline = lined ? baselineOf(child.item, sizeOf(child).wanted) : undefined
        if (baseline === undefined) groups.push({ range, group: series([child], setting) })
        else baselines.set(range[0], (baselines.get(range[0]) ?? new Map()).set(child, baseline))
      }
    }
    for (const [row, members] of baselines)
      groups.push({ range: [row, row], group: onBaseline(members, settingOf(row)) })
  }

  /** Each track, as large as the children that are in it alone. */
  private tracks(): Segment[] {
    const contents = this.rules.map((): Group[] => [])
    for (const { range, group } of this.groups) if (range[0] === range[1]) contents[range[0] >> 1]!.push(group)
    const sizes = contents.map((groups, i) => {
      const own = { least: largest(groups, ({ least }) => least), wanted: largest(groups, ({ wanted }) => wanted) }
      return limited({ ...own, most: Infinity }, this.rules[i]!.size, this.scale)
    })

    return equalised(sizes, (i) => this.rules[i]!.sizeGroup).map((size, i) => {
      const { grow, growPriority, shrink, shrinkPriority } = this.rules[i]!
      return { ...size, grow, growPriority, shrink, shrinkPriority }
    })
  }

  /** The weight of each track, if any child says `push`. */
  private pushWeights(): number[] | undefined {
    const weights = this.rules.map(() => 0)
    let pushed = false
    for (const cell of this.grid.cells) {
      for (const { item, rules } of cell.children) {
        const { push } = rules.axes[this.axis]
        if (push === undefined || !item.get('visible')) continue
        const first = this.rangeOf(cell)[0] >> 1
        weights[first] = Math.max(weights[first]!, push)
        pushed = true
      }
    }
    return pushed ? weights : undefined
  }

  /** The insets lie between the grid and whatever is docked around it. */
  private gapBefore(track: number): Segment {
    const { axis, scale, indexes } = this
    const { rules, breaks } = this.grid
    const inGrid = (i: number): boolean => indexes[i] !== undefined && !isDock(indexes[i])
    // A panel with docked children has no insets unless it asks for them.
    const inset = (side: number): Gap | undefined => {
      const length = rules.insets[side] ?? (this.grid.docks ? undefined : related)
      return length && fixedGap(length)
    }
    const [after, before] = [this.rules[track - 1]?.after, this.rules[track]?.before]
    if (!inGrid(track - 1)) return inGrid(track) ? gapBetween(scale, after, before, inset(1 - axis)) : NOTHING
    if (!inGrid(track)) return gapBetween(scale, after, before, inset(3 - axis))
    const given = axis === rules.flow ? undefined : breaks.get(indexes[track]!)
    if (given) return gapBetween(scale, given, undefined)
    return gapBetween(scale, after, before, rules.axes[axis].gap ?? RELATED_GAP)
  }

  /**
   * Makes room for a group that spans: in the tracks that grow, or else in the last that can take it. A track's minimum
   * stays within its preferred size.
   */
  private widen([first, last]: Range, part: 'least' | 'wanted', needed: number): void {
    const covered = this.segments.slice(first, last + 1)
    if (sum(covered, (segment) => segment[part]) >= needed) return
    const takers = covered.map(({ grow, growPriority, wanted, most, [part]: length }, i): Segment => {
      const isGap = (first + i) % 2 === 0
      const size = { least: length, wanted: length, most: isGap ? length : part === 'least' ? wanted : most }
      return grow
        ? { ...size, grow, growPriority }
        : { ...size, fill: 1, growPriority: this.rules[(first + i) >> 1] === DOCK ? -1 : i }
    })
    distribute(takers, needed).forEach((length, i) => {
      this.segments[first + i] = { ...covered[i]!, [part]: length }
    })
  }
}
