import { type Held, type Input, NO_INSETS, optionTypes as t, type Widget } from '../../runtime/kit'
import { type Axis, largest } from './spans'

/** The share of a cell's spare width and height that goes before its widget. */
const ANCHORS = {
  center: [0.5, 0.5],
  north: [0.5, 0],
  northeast: [1, 0],
  east: [1, 0.5],
  southeast: [1, 1],
  south: [0.5, 1],
  southwest: [0, 1],
  west: [0, 0.5],
  northwest: [0, 0],
  pageStart: [0.5, 0],
  pageEnd: [0.5, 1],
  lineStart: [0, 0.5],
  lineEnd: [1, 0.5],
  firstLineStart: [0, 0],
  firstLineEnd: [1, 0],
  lastLineStart: [0, 1],
  lastLineEnd: [1, 1],
} as const

const MOST_TRACKS = 100_000
const position = t.either(t.integer({ min: 0, max: MOST_TRACKS }), t.choice('relative'))
const extent = t.either(t.integer({ min: 1, max: MOST_TRACKS }), t.choice('remainder'))
const weight = t.number({ min: 0, max: 1e9 })

const looks = {
  weightx: weight,
  weighty: weight,
  fill: t.choice('none', 'horizontal', 'vertical', 'both'),
  anchor: t.choice(...(Object.keys(ANCHORS) as (keyof typeof ANCHORS)[])),
  insets: t.insets,
  ipadx: t.pixels,
  ipady: t.pixels,
}

export const cellDefaultsType = t.fields(looks)
export const cellType = t.fields({
  grid: t.choice('next', 'wrap'),
  gridx: position,
  gridy: position,
  gridwidth: extent,
  gridheight: extent,
  ...looks,
})

/** Where a child of a `formPanel` goes. */
export type FormConstraint = Input<typeof cellType>
type Constraint = Held<typeof cellType>

/** A cell, along one axis. */
export interface Reach {
  readonly start: number
  count: number
  readonly weight: number
  readonly fills: boolean
  readonly anchor: number
  readonly before: number
  readonly after: number
  readonly padding: number
}

export interface Cell {
  readonly item: Widget
  readonly reach: readonly [across: Reach, down: Reach]
}

function reachOf(given: Constraint, x: number, y: number): Cell['reach'] {
  const { fill = 'none', anchor = 'center', insets = NO_INSETS, gridwidth, gridheight } = given
  const along = (axis: Axis, start: number, extent: unknown, weight = 0, padding = 0): Reach => ({
    start,
    count: typeof extent === 'number' ? extent : 1,
    weight,
    padding,
    fills: fill === 'both' || fill === (axis === 0 ? 'horizontal' : 'vertical'),
    anchor: ANCHORS[anchor][axis],
    before: axis === 0 ? insets.left : insets.top,
    after: axis === 0 ? insets.right : insets.bottom,
  })
  return [along(0, x, gridwidth, given.weightx, given.ipadx), along(1, y, gridheight, given.weighty, given.ipady)]
}

export function endOf({ start, count }: Reach): number {
  return start + count
}

/** Finds each child's cell. A hidden child keeps its own, so that those placed after it stay where they are. */
export function cellsOf(items: readonly Widget[], defaults: Constraint): Cell[] {
  /** The first free column of each row, and the first free row of each column. */
  const free: [number[], number[]] = [[], []]
  const stretching: [Reach[], Reach[]] = [[], []]
  let [row, rowIsFull] = [0, false]
  const cells = items.map((item, i): Cell => {
    const given: Constraint = { ...defaults, ...(item.constraint as Constraint | undefined) }
    const column = typeof given.gridx === 'number' ? given.gridx : undefined
    if (typeof given.gridy === 'number') row = given.gridy
    else if (given.grid === 'wrap' || rowIsFull) row += Math.min(i, 1)
    else if (column !== undefined && !given.grid) row = Math.max(row, free[1][column] ?? 0)
    let x = column ?? (given.grid === 'wrap' ? 0 : (free[0][row] ?? 0))
    // It steps over cells that reach down from the rows above.
    while (column === undefined && typeof given.gridy !== 'number' && (free[1][x] ?? 0) > row) x++
    const reach = reachOf(given, x, row)
    free[0][row] = endOf(reach[0])
    for (let taken = x; taken < endOf(reach[0]); taken++)
      free[1][taken] = Math.max(free[1][taken] ?? 0, endOf(reach[1]))
    rowIsFull = given.gridwidth === 'remainder'
    if (rowIsFull) stretching[0].push(reach[0])
    if (given.gridheight === 'remainder') stretching[1].push(reach[1])
    return { item, reach }
  })
  stretching.forEach((reaches, axis) => {
    const end = largest(cells, ({ reach }) => endOf(reach[axis]!))
    for (const reach of reaches) reach.count = end - reach.start
  })
  return cells.filter(({ item }) => item.get('visible'))
}
