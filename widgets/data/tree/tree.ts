import {
  afterStep,
  clamp,
  contains,
  type DragOffer,
  type DropSite,
  defineWidget,
  type Point,
  parseArgument,
  TeeterError,
  type Widget,
} from '../../../runtime/kit'
import type { TraitsOfKind, TreeKind } from '../item-types'
import { Grid } from '../rows/grid'
import { tipFor } from '../rows/renderer'
import { captionFor, rowDropAt } from '../rows/row-drops'
import { rowKeys, selectRow, whileFocused } from '../rows/row-keys'
import { grabbedRow } from '../rows/row-press'
import { fitted, NO_SELECTION } from '../rows/row-selection'
import { rowView } from '../rows/row-view'
import { rowAt } from '../rows/rows'
import { accessibleTree } from './accessible-tree'
import { isBranch, requirePath, resolve } from './loading'
import { beginRename, cancelRename, commitRename, placeNodeEditor, resumeRename } from './node-editing'
import { NO_NODES, nodesOf, pathType } from './paths'
import { showSought } from './scroll-to-path'
import type { TreeNode } from './tree-node'
import { type Tree, type TreeState, treeEvents, treeOptions } from './tree-options'
import { indentAt, measureRows, paintNode, partsOfRow, renderNode } from './tree-rows'
import { announce, currentSelection, detailOf, expandAbove, selectRows, setExpanded, visibleNodes } from './tree-state'
import type { VisibleNodes } from './visible-nodes'

/** In theme units: the least and the most width that it asks for, and the least that the deepest row is given. */
const WIDTHS = [50, 120] as const
const LEAST_LABEL = 20

function firstPath(w: Tree): unknown[] | undefined {
  const { selection } = currentSelection(w)
  if ('nodes' in selection) return selection.nodes[0]?.path
  const { first } = selection.inView.rows
  return first === undefined ? undefined : selection.visible.nodeAt(first).path
}

function selectPaths(w: Tree, paths: readonly unknown[]): void {
  const nodes = paths.map((path) => parseArgument(pathType, path, 'tree', 'a selection'))
  for (const node of nodes) requirePath(w, node)
  if (nodes.length > 1 && w.get('selectionMode') === 'single') {
    throw new TeeterError(`${w} cannot select ${nodes.length} nodes: its selectionMode is 'single'.`)
  }
  w.set('selectedPaths', { nodes })
}

function check(w: Tree, written: readonly string[]): void {
  // The same data given again may have been changed in place.
  if (written.includes('model')) {
    w.relayout()
    afterStep(() => announce(w))
  }
  if (!written.includes('selectedPaths') && !written.includes('selectionMode')) return
  const held = w.get('selectedPaths')
  if ('nodes' in held && w.get('expandsSelectedPaths')) expandAbove(w, held.nodes)
  if ('inView' in held && !written.includes('selectionMode')) return
  const { inView } = currentSelection(w)
  const allowed = fitted(inView, w.get('selectionMode'))
  if (allowed !== inView) selectRows(w, allowed)
}

function toggle(w: Tree, node: TreeNode): boolean {
  return setExpanded(w, node, !visibleNodes(w).isOpen(node))
}

function press(w: Tree, row: number, [x, y]: Point, clickCount: number): boolean {
  if (row < 0) return false
  const node = visibleNodes(w).nodeAt(row)
  if (contains(partsOfRow(w, row)[0], x, y) && toggle(w, node)) return true
  const clicks = w.get('toggleClickCount')
  if (clicks === 0 || clickCount % clicks !== 0 || !isBranch(w, node)) return false
  selectRow(w, row)
  toggle(w, node)
  if (clickCount === 2) w.emit('actionPerformed', detailOf(node))
  return true
}

function activate(w: Tree, row: number, by: 'pointer' | 'keyboard'): boolean {
  const node = visibleNodes(w).nodeAt(row)
  const heard = w.hasListener('actionPerformed')
  w.emit('actionPerformed', detailOf(node))
  return heard || (by === 'keyboard' ? toggle(w, node) : beginRename(w, row))
}

/** Right expands, and then steps in. Left collapses, and then steps out. */
function sideways(w: Tree, inwards: boolean): boolean {
  const [{ lead }, visible] = [w.methods.marks(), visibleNodes(w)]
  if (lead < 0) return false
  const node = visible.nodeAt(lead)
  if (setExpanded(w, node, inwards)) return true
  const next = inwards ? (visible.rowsUnder(node) > 0 ? lead + 1 : -1) : visible.rowOf(node.parent)
  if (next >= 0) selectRow(w, next)
  return true
}

function offerNodes(w: Tree, x: number, y: number): DragOffer | null {
  const { selection, inView } = currentSelection(w)
  if (!inView.rows.has(grabbedRow(w, x, y))) return null
  return {
    data: nodesOf(selection).map(({ value }) => value),
    text: w.methods.copyText(),
    caption: captionFor(w, inView.rows),
  }
}

function siteAmongNodes(w: Tree, x: number, y: number): DropSite | null {
  const visible = visibleNodes(w)
  const spot = rowDropAt(w, x, y, (row) => w.get('dropMode') === 'on' || isBranch(w, visible.nodeAt(row)))
  if (!spot) return null
  const { row, insert, indicator } = spot
  if (!insert) return { location: { path: visible.nodeAt(row).path, insert }, indicator }
  const next = row < visible.count ? visible.nodeAt(row) : undefined
  const parent = next?.parent ?? visible.top
  const indent = indentAt(w, parent.depth + 1 - visible.top.depth)
  return {
    location: { path: parent.path, index: next?.index ?? parent.children?.length ?? 0, insert },
    indicator: { ...indicator, x: indicator.x + indent, width: Math.max(1, indicator.width - indent) },
  }
}

const treeKind = defineWidget({
  name: 'tree',
  doc: 'Nested data, with branches to expand and collapse.',
  extends: rowView,
  options: treeOptions,
  events: treeEvents,
  state: (): TreeState => ({
    visibleNodes: null,
    resolvedSelection: { selection: NO_NODES, inView: NO_SELECTION, by: [] },
    announced: { selection: NO_NODES, visible: null },
    awaited: null,
    sought: null,
    measured: null,
    edit: null,
  }),
  methods: {
    // An arrow, since TypeScript 5 infers a method too late for the functions below that take a `Tree`.
    loaded: (w: Widget): void => {
      w.relayout()
      announce(w as Tree)
      showSought(w as Tree)
    },
  },
  commitEdit: (w) => void commitRename(w),
  defaults: { dropMode: 'on', visibleRowCount: 10 },
  value: {
    get: (w: Widget): unknown[] | null => firstPath(w as Tree) ?? null,
    set: (w: Widget, path: unknown): void => selectPaths(w as Tree, path === null ? [] : [path]),
  },
  selection: {
    get: (w): unknown[][] => nodesOf(currentSelection(w as Tree).selection).map(({ path }) => path),
    first: (w): unknown[] | undefined => firstPath(w as Tree),
    set: (w, paths) => selectPaths(w as Tree, paths),
  },
  role: 'tree',
  accessible: accessibleTree,
  shorthand: 'model',
  overrides: {
    rowCount: (w) => visibleNodes(w).count,
    snapshot: visibleNodes,
    mapperFrom: (w, rows) => (row) => visibleNodes(w).rowOf(resolve(w, (rows as VisibleNodes).nodeAt(row))),
    marks: (w) => currentSelection(w).inView,
    mark: selectRows,
    lookAt: (w, row, painted) => renderNode(w, visibleNodes(w).nodeAt(row), painted),
    gridFor(w, [width]) {
      const { count, deepest } = visibleNodes(w)
      const least = deepest > 0 ? indentAt(w, deepest + 1) + LEAST_LABEL * w.theme.metrics.unit : 1
      return new Grid(count, [Math.max(width, least), measureRows(w).rowHeight])
    },
    arrange(w) {
      rowView.methods.arrange(w)
      placeNodeEditor(w)
    },
    locate: ({ state: { grid } }, { row }) => (row !== undefined && row < grid.count ? grid.areaOf(row) : undefined),
    paintRow: paintNode,
    press,
    activate,
  },
  read: {
    expandedPaths: (w) => visibleNodes(w).open.map(({ path }) => path),
    selectedPaths: (w) => nodesOf(currentSelection(w).selection).map(({ path }) => path),
  },
  check,
  changed: { model: announce, expandedPaths: announce, selectedPaths: announce, rootVisible: announce },
  measure(w) {
    const { unit, scrollbar } = w.theme.metrics
    const { width, rowHeight } = measureRows(w)
    const wanted = clamp(width + scrollbar + 2 * unit, WIDTHS[0] * unit, WIDTHS[1] * unit)
    return [wanted, w.get('visibleRowCount') * rowHeight + 2 * unit]
  },
  succeed: resumeRename,
  keys: {
    ...whileFocused<Tree>({
      left: (w) => sideways(w, false),
      right: (w) => sideways(w, true),
      f2: (w) => beginRename(w, w.methods.marks().lead),
    }),
    enter: (w, key) => commitRename(w) || rowKeys.enter!(w, key),
    escape: cancelRename,
  },
  dragOffer: offerNodes,
  dropSite: siteAmongNodes,
  tipAt(w, x, y) {
    const row = rowAt(w, x, y)
    return row < 0 ? null : tipFor(w, w.methods.lookAt(row), partsOfRow(w, row)[1].width)
  },
})

export const tree = treeKind as TreeKind<TraitsOfKind<typeof treeKind>>
