import {
  defineWidget,
  itemsOption,
  type OptionType,
  option,
  type Rect,
  readItems,
  rect,
  refuse,
  type Size,
  type Widget,
  writeItems,
} from '../../../runtime/kit'
import { panel } from '../panel'
import { type Axis, heightSpan, type Span, spanOf } from '../spans'
import { type ChildRules, readChildRules } from './child-rules'
import { type Child, type Grid, gridOf } from './grid'
import type { Extent } from './groups'
import { readPanelRules } from './panel-rules'
import { Tracks } from './tracks'

type Constraints = readonly [layout?: string, columns?: string, rows?: string]

const constraintsType: OptionType<Constraints, readonly string[]> = {
  name: '[layout, columns, rows]',
  holds: () => false,
  parse(input) {
    if (!Array.isArray(input) || input.length > 3 || ![...input].every((text) => typeof text === 'string'))
      refuse("Give up to three strings, as in ['wrap 2', '[right][grow, fill]'].")
    readPanelRules(input)
    return Object.freeze([...input]) as Constraints
  },
}

const childConstraintType: OptionType<string> = {
  name: "a string such as 'span 2, growx'",
  parse(input) {
    if (typeof input !== 'string') refuse()
    readChildRules(input)
    return input
  },
}

function childrenOf(w: Widget, hideMode: number): Child[] {
  const known = new Map<string, ChildRules>()
  const children = w.items.map((item): Child => {
    const text = item.constraint as string
    const rules = known.get(text) ?? readChildRules(text)
    known.set(text, rules)
    return { item, rules, hideMode: item.get('visible') ? 0 : (rules.hideMode ?? hideMode) }
  })
  return children.filter((child) => child.hideMode < 3)
}

/** `grow` stretches even a button. Only a maximum that the program has set holds a child back. */
function stretchable(item: Widget, span: Span): Span {
  return item.get('size') || item.get('maximumSize') ? span : { ...span, most: Infinity }
}

/** `room` is what percentages are taken of. What wraps has the height that it needs at its extent `across`. */
function tracksOf(w: Widget, grid: Grid, axis: Axis, room: number, across?: ReadonlyMap<Child, Extent>): Tracks {
  return new Tracks(grid, axis, { metrics: w.theme.metrics, room }, (child) =>
    stretchable(child.item, across ? heightSpan(child.item, across.get(child)![1]) : spanOf(child.item, axis)),
  )
}

function fitted(tracks: Tracks, room: number): { extents: Map<Child, Extent>; extentOf: ReturnType<Tracks['fit']> } {
  const extents = new Map<Child, Extent>()
  return { extents, extentOf: tracks.fit(room, (child, extent) => extents.set(child, extent)) }
}

function heightAt(w: Widget, grid: Grid, width: number): number {
  const { extents } = fitted(tracksOf(w, grid, 0, width), width)
  return Math.max(0, tracksOf(w, grid, 1, 0, extents).size.wanted)
}

function padded(w: Widget, area: Rect, pad: ChildRules['pad']): Rect {
  if (!pad) return area
  const [top = 0, left = 0, bottom = 0, right = 0] = pad.map((length, side) =>
    length?.({ metrics: w.theme.metrics, room: side % 2 ? w.content.width : w.content.height }),
  )
  return rect(area.x + left, area.y + top, area.width + right - left, area.height + bottom - top)
}

export const migPanel = defineWidget({
  name: 'migPanel',
  doc: "Lays its children out in a grid that is described by MigLayout's constraint strings.",
  extends: panel,
  options: {
    items: itemsOption('The widgets in it, each with its constraint.', [
      [
        ['Name', 'right'],
        ['Ada', 'pushx, growx, wrap'],
      ],
    ]),
    constraints: option(constraintsType, {
      default: [],
      doc: 'The constraints of the whole layout, of its columns and of its rows.',
      examples: [['wrap 2', '[right]unrel[grow, fill]'], ['flowy, insets 0, debug']],
      affects: 'layout',
      stylable: false,
    }),
  },
  // The cells that `debug` outlines.
  state: () => ({ outlines: [] as readonly Rect[] }),
  methods: {
    grid: (w): Grid =>
      w.measures.totals.keep('grid', () => {
        const rules = readPanelRules(w.get('constraints'))
        return gridOf(rules, childrenOf(w, rules.hideMode))
      }),
  },
  children: { constraint: childConstraintType, defaultConstraint: '' },
  read: { items: readItems },
  write: { items: writeItems },
  alignX: 0,
  grows: (w) => (tracksOf(w, w.methods.grid(), 1, 0).usesRoom ? 'both' : 'horizontal'),
  measure(w): Size {
    const width = Math.max(0, tracksOf(w, w.methods.grid(), 0, 0).size.wanted)
    return [width, heightAt(w, w.methods.grid(), width)]
  },
  minimum(w): Size {
    const least = (axis: Axis): number => Math.max(0, tracksOf(w, w.methods.grid(), axis, 0).size.least)
    return [least(0), least(1)]
  },
  heightFor: (w, width) => heightAt(w, w.methods.grid(), width),
  layout(w) {
    const { x, y, width, height } = w.content
    const grid = w.methods.grid()
    const columns = fitted(tracksOf(w, grid, 0, width), width)
    const rows = fitted(tracksOf(w, grid, 1, height, columns.extents), height)
    const areaOf = (across: Extent, down: Extent): Rect => rect(x + across[0], y + down[0], across[1], down[1])
    for (const [child, across] of columns.extents)
      child.item.place(padded(w, areaOf(across, rows.extents.get(child)!), child.rules.pad))
    if (grid.rules.debug || w.state.outlines.length > 0) w.repaint()
    w.state.outlines = grid.rules.debug
      ? grid.cells.map((cell) => areaOf(columns.extentOf(cell), rows.extentOf(cell)))
      : []
  },
  paintOver(w, p) {
    if (w.state.outlines.length === 0) return
    const { danger, accent } = p.theme.colors
    for (const cell of w.state.outlines) p.box(cell, { stroke: danger })
    for (const { x, y, width, height } of w.visibleItems) p.box(rect(x, y, width, height), { stroke: accent })
  },
})
