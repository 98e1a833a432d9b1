import type { WidgetOf } from '../../../../runtime/kit'
import { published } from '../../../../runtime/options/option-type'
import type { Widget } from '../../../../runtime/widget/widget'
import type { formPanel, migPanel } from '../../../../widgets'
import { cellType, type FormConstraint } from '../../../../widgets/panels/form-cells'
import { REST, readChildRules } from '../../../../widgets/panels/mig/child-rules'
import { isDock } from '../../../../widgets/panels/mig/grid'

/** A child and the constraint that it is to have, as users write it. A new one has no widget yet. */
export interface Child<Constraint = unknown> {
  readonly widget: Widget | undefined
  constraint: Constraint
}

export interface GridCell<Constraint = unknown> extends Child<Constraint> {
  readonly row: number
  readonly column: number
  /** The column after its last, or `Infinity` if it takes the rest of its row. */
  readonly end: number
}

/** A panel whose constraints put its children in rows, and how to rewrite those. */
export interface Grid<Constraint = unknown> {
  readonly cells: ReadonlyArray<GridCell<Constraint>>
  /** The constraint of a new child, which looks like `model` from the same column. `before` is to its left. */
  newChild(column: number, model: Constraint | undefined, before: Child<Constraint> | undefined): Constraint
  /** For a constraint that names its row. */
  renumber(child: Child<Constraint>, row: number): void
  /** Sees to it that a row ends after `last`, where `first` starts the next if there is one. */
  breakRow(last: GridCell<Constraint>, first: Child<Constraint> | undefined): void
}

function formGrid(panel: WidgetOf<typeof formPanel>): Grid<FormConstraint> {
  const cells = panel.methods.form().cells.map(({ item, reach: [across, down] }) => {
    const constraint: FormConstraint = published(cellType, item.constraint ?? {})
    const end = constraint.gridwidth === 'remainder' ? Infinity : across.start + across.count
    return { widget: item, constraint, row: down.start, column: across.start, end }
  })
  const numbered = cells.some(({ constraint }) => typeof constraint.gridy === 'number')
  return {
    cells,
    newChild(column, model = {}) {
      const { grid, gridx, gridy, gridwidth, gridheight, weighty, ...looks } = model
      return { ...(numbered ? { gridx: column, gridy: 0 } : { grid: column === 0 ? 'wrap' : 'next' }), ...looks }
    },
    renumber(child, gridy) {
      if (typeof child.constraint.gridy === 'number') child.constraint = { ...child.constraint, gridy }
    },
    breakRow(last, first) {
      if (!first) return
      const { grid, gridx, gridy } = first.constraint
      const breaks = last.end === Infinity || typeof gridy === 'number' || (gridx === 0 && !grid)
      if (!breaks) first.constraint = { ...first.constraint, grid: 'wrap' }
    },
  }
}

const clausesOf = (constraint: string): string[] => constraint.split(/\s*,\s*/).filter(Boolean)

function without(constraint: string, keywords: RegExp): string {
  const kept = clausesOf(constraint).filter((clause) => !keywords.test(clause.trim()))
  return kept.length === clausesOf(constraint).length ? constraint : kept.join(', ')
}

const WRAP = /^wrap/i
const PLACING = /^(wrap|newline|cell|span|s[xy]\b|split|skip|(push|grow)y)/i

/** Under `flowy` its columns count as rows. */
function migGrid(panel: WidgetOf<typeof migPanel>): Grid<string> {
  const grid = panel.methods.grid()
  const { flow: along, wrap } = grid.rules
  const across = along === 0 ? 1 : 0
  const cells = grid.cells
    .filter(({ start }) => !start.some(isDock))
    .flatMap(({ start, count, children }) =>
      children.map(({ item }) => ({
        widget: item,
        constraint: item.constraint as string,
        row: start[across],
        column: start[along],
        end: count[along] >= REST ? Infinity : start[along] + count[along],
      })),
    )
  const isNumbered = (constraint: string): boolean => readChildRules(constraint).axes[across].index !== undefined
  const numbered = cells.some(({ constraint }) => isNumbered(constraint))
  return {
    cells,
    newChild(column, model = '', before) {
      if (before) before.constraint = without(before.constraint, WRAP)
      const cell = along === 0 ? `cell ${column} 0` : `cell 0 ${column}`
      return [...(numbered ? [cell] : []), ...clausesOf(without(model, PLACING))].join(', ')
    },
    renumber(child, row) {
      const number = across === 1 ? /(?<=\bcell\s+\d+\s+)\d+/i : /(?<=\bcell\s+)\d+/i
      child.constraint = child.constraint.replace(number, String(row))
    },
    breakRow(last, first) {
      if (!first) last.constraint = without(last.constraint, WRAP)
      if (!first || isNumbered(first.constraint) || readChildRules(first.constraint).newline) return
      const isShared = cells.some((cell) => cell !== last && cell.row === last.row && cell.column === last.column)
      const { wrap: wraps, split } = readChildRules(last.constraint)
      const isFull = wrap < REST && last.end >= wrap && !isShared && split === 1
      if (!wraps && !isFull) last.constraint = [...clausesOf(last.constraint), 'wrap'].join(', ')
    },
  }
}

export function gridOf(panel: Widget): Grid | undefined {
  if (panel.isA('formPanel')) return formGrid(panel as WidgetOf<typeof formPanel>)
  return panel.isA('migPanel') ? migGrid(panel as WidgetOf<typeof migPanel>) : undefined
}

/** From the top, each from its first column. */
export function rowsOf({ cells }: Grid): GridCell[][] {
  const rows = new Map<number, GridCell[]>()
  for (const cell of cells.toSorted((a, b) => a.row - b.row || a.column - b.column))
    rows.set(cell.row, [...(rows.get(cell.row) ?? []), cell])
  return [...rows.values()]
}

/** Whether a row has a free column at its end. A first row is taken to need a label and a field. */
export function hasRoom(rows: readonly GridCell[][], row: readonly GridCell[]): boolean {
  const ends = rows.flat().map(({ column, end }) => (end === Infinity ? column + 1 : end))
  return row.at(-1)!.end < Math.max(rows.length === 1 ? 2 : 1, ...ends)
}

/** Where among the rows something goes: at the end of the row before `index`, or in a row of its own at `index`. */
export interface RowSpot {
  readonly index: number
  readonly joins: boolean
}

/**
 * Moves the row of `moved`, or adds a child that is not in the grid. Gives all children in their new order, with
 * constraints that keep every other row as it is.
 */
export function rearrangeRows(grid: Grid, moved: Widget | undefined, { index, joins }: RowSpot): Child[] {
  const before = rowsOf(grid)
  const own = before.find((row) => row.some(({ widget }) => widget === moved))
  const newCell = (column: number, left?: GridCell): GridCell => {
    const model = grid.cells.find((cell) => cell.column === column && cell.end === column + 1)
    const constraint = grid.newChild(column, model?.constraint, left)
    return { widget: moved, constraint, row: -1, column, end: column + 1 }
  }
  const placed = joins
    ? before.with(index - 1, [
        ...before[index - 1]!,
        newCell(before[index - 1]!.at(-1)!.end, before[index - 1]!.at(-1)),
      ])
    : before.toSpliced(index, 0, own ? [...own] : [newCell(0)])
  const rows = placed.filter((row) => row !== own)
  const numbers = [...before.map(([first]) => first!.row), (before.flat().at(-1)?.row ?? -1) + 1]
  const order = before.flat()
  for (const [i, row] of rows.entries()) {
    const [last, first] = [row.at(-1)!, rows[i + 1]?.[0]]
    for (const cell of row) grid.renumber(cell, numbers[i]!)
    if (!order.includes(last) || order[order.indexOf(last) + 1] !== first) grid.breakRow(last, first)
  }
  return rows.flat()
}
