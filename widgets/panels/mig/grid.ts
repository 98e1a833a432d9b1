import type { Widget } from '../../../runtime/kit'
import { type Axis, crossOf } from '../spans'
import { type ChildRules, REST, type Side } from './child-rules'
import type { Gap } from './lengths'
import { type Block, endOf, Occupancy } from './occupancy'
import { type PanelRules, trackAt } from './panel-rules'

export interface Child {
  readonly item: Widget
  readonly rules: ChildRules
  /** 0 unless it is hidden. */
  readonly hideMode: number
}

export interface Cell extends Block {
  readonly children: Child[]
  /** The way that its children run. */
  readonly flow: Axis
}

/** Which children are in which cells. It does not depend on any size. */
export interface Grid {
  readonly rules: PanelRules
  readonly cells: readonly Cell[]
  /** The numbers of the columns and of the rows, in order. One that is only skipped or spanned is not among them. */
  readonly indexes: readonly [readonly number[], readonly number[]]
  /** The gaps that `wrap` and `newline` gave, by the line that they come before. */
  readonly breaks: ReadonlyMap<number, Gap>
  readonly docks: boolean
}

/** Docked children have tracks of their own, numbered inwards from this far out on either side. */
const OUTERMOST = 2 ** 50

export function isDock(index: number): boolean {
  return index < 0 || index > OUTERMOST / 2
}

/** A cell that is being split, and how many more children it takes. */
interface OpenCell {
  readonly cell: Cell
  room: number
}

const AXES = [0, 1] as const

/** Goes through the grid as text goes through a page, handing out cells. */
class Cursor {
  /** By where they start. */
  readonly cells = new Map<string, Cell>()
  readonly indexes = [new Set<number>(), new Set<number>()] as const
  readonly breaks = new Map<number, Gap>()
  private readonly taken = new Occupancy<Cell>()

  private readonly at: [number, number] = [0, 0]
  private readonly along: Axis
  private readonly across: Axis
  /** How many tracks exist because they are listed, or come before a `cell`. */
  private readonly declared = [0, 0]
  private readonly lineLength: number
  private open: OpenCell | undefined

  constructor(private readonly rules: PanelRules) {
    this.along = rules.flow
    this.across = crossOf(rules.flow)
    this.lineLength = Math.min(rules.wrap, REST)
    for (const axis of AXES) this.declare(axis, rules.axes[axis].tracks.length || 1)
  }

  add(child: Child): void {
    const { newline, wrap, skip } = child.rules
    // A skip ends a split early. Its child still joins the split, unless the skip runs past the end of the line.
    const endsSplit = skip > 0 && this.open !== undefined && this.open.room > 1 && !this.isOneCell()
    if (newline) this.breakLine(newline.gap)
    else if (endsSplit && this.at[this.along] + skip >= this.rules.wrap) this.closeCell()
    const joins = this.open !== undefined
    this.open ??= this.openCell(child.rules)
    this.open.cell.children.push(child)
    if (--this.open.room === 0 || (joins && endsSplit)) this.closeCell()
    if (joins && endsSplit) this.skip(skip)
    if (wrap) this.breakLine(wrap.gap)
  }

  /** Whether `nogrid` makes one cell of the present line. */
  private isOneCell(): boolean {
    const { rules, at, across } = this
    return Boolean(rules.noGrid || trackAt(rules.axes[across], at[across]).noGrid)
  }

  private openCell({ axes, split, skip, flow = this.along }: ChildRules): OpenCell {
    const { at } = this
    if (at[this.along] >= this.lineLength) this.breakLine()
    for (const axis of AXES) {
      const { index } = axes[axis]
      if (index === undefined) continue
      at[axis] = index
      this.declare(axis, index)
    }
    this.skip(skip)
    if (axes[0].index === undefined) this.findFree()
    const count: [number, number] = [axes[0].span, axes[1].span]
    if (this.isOneCell()) count[this.along] = REST
    const cell = this.cells.get(`${at}`) ?? this.take({ start: [...at], count, flow, children: [] })
    return { cell, room: this.isOneCell() ? REST : split }
  }

  private take(cell: Cell): Cell {
    this.cells.set(`${cell.start}`, cell)
    this.taken.add(cell)
    for (const axis of AXES) this.indexes[axis].add(cell.start[axis])
    return cell
  }

  private skip(count: number): void {
    for (let left = count; left > 0; left--) {
      this.at[this.along]++
      this.findFree()
    }
  }

  private closeCell(): void {
    if (!this.open) return
    this.at[this.along] = endOf(this.open.cell, this.along)

    this.open = undefined
  }

  private breakLine(gap?: Gap): void {
    const { at, along, across } = this
    this.open = undefined
    at[along] = 0
    this.indexes[across].add(++at[across])
    if (gap) this.breaks.set(at[across], gap)
  }

  private findFree(): void {
    const { at, along, across } = this

    // Where a whole line is covered from above, so are the next, until the first of its spans ends.
    let next = at[along] === 0 ? Infinity : at[across] + 1
    for (;;) {
      if (at[along] >= this.lineLength) {
        at[across] = next
        this.indexes[across].add(next)
        at[along] = 0
        next = Infinity
      }
      const cell = this.taken.at(at)
      if (!cell) return
      at[along] = endOf(cell, along)
      next = Math.min(next, endOf(cell, across))
    }
  }

  private declare(axis: Axis, count: number): void {
    while (this.declared[axis]! < count) this.indexes[axis].add(this.declared[axis]!++)
  }
}

/** Each docked child takes a strip off one side of what the earlier ones left. */
function dockedCells(children: readonly Child[], indexes: Cursor['indexes']): Cell[] {
  const edges: Record<Side, number> = { west: -OUTERMOST, east: OUTERMOST, north: -OUTERMOST, south: OUTERMOST }
  return children.map((child): Cell => {
    const side = child.rules.dock!
    const axis = side === 'west' || side === 'east' ? 0 : 1
    const start: [number, number] = [edges.west, edges.north]
    const count: [number, number] = [edges.east - edges.west + 1, edges.south - edges.north + 1]
    start[axis] = edges[side]
    count[axis] = 1
    indexes[axis].add(edges[side])
    edges[side] -= Math.sign(edges[side])
    return { start, count, flow: crossOf(axis), children: [child] }
  })
}

export function gridOf(rules: PanelRules, children: readonly Child[]): Grid {
  const cursor = new Cursor(rules)
  for (const child of children) if (!child.rules.dock) cursor.add(child)
  const docked = children.filter((child) => child.rules.dock)
  const cells = [...cursor.cells.values(), ...dockedCells(docked, cursor.indexes)]
  const inOrder = (axis: Axis): number[] => [...cursor.indexes[axis]].sort((a, b) => a - b)
  return { rules, cells, indexes: [inOrder(0), inOrder(1)], breaks: cursor.breaks, docks: docked.length > 0 }
}
