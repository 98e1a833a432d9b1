import { sameValue, updateLayout } from '../../../runtime/kit'
import { rememberLead } from '../rows/place'
import { only, type RowSelection, selectionOf } from '../rows/row-selection'
import { RowSet } from '../rows/row-set'
import { emitSelection, repaintSelection } from '../rows/rows'
import { childrenOf, isBranch, resolve } from './loading'
import { nodesOf, onlyChildrenDiffer, sameNodes } from './paths'
import type { TreeNode } from './tree-node'
import type { NodeDetail, Tree, TreeState } from './tree-options'
import { VisibleNodes } from './visible-nodes'

export function detailOf({ path, value }: TreeNode): NodeDetail {
  return { path, node: value }
}

/** As held, so some may be of an earlier model. */
export function heldExpansion(w: Tree): readonly TreeNode[] {
  return w.get('expandedPaths') ?? [w.get('model').root ?? []].flat()
}

export function visibleNodes(w: Tree): VisibleNodes {
  const model = w.get('model')
  const by = [model, model.version, w.get('expandedPaths'), w.get('rootVisible')]
  if (w.state.visibleNodes && sameValue(by, w.state.visibleNodes.by)) return w.state.visibleNodes.visible
  const top = (w.get('rootVisible') ? undefined : model.root) ?? model.top
  const expanded = heldExpansion(w).flatMap((node) => resolve(w, node) ?? [])
  const visible = new VisibleNodes(top, expanded, (node) => childrenOf(w, node))
  w.state.visibleNodes = { visible, by }
  return visible
}

/** The selection among the nodes and rows that there are now. */
export function currentSelection(w: Tree): TreeState['resolvedSelection'] {
  const [held, visible] = [w.get('selectedPaths'), visibleNodes(w)]
  const by = [held, visible]
  if (sameValue(by, w.state.resolvedSelection.by)) return w.state.resolvedSelection
  if ('inView' in held && held.visible === visible)
    w.state.resolvedSelection = { selection: held, inView: held.inView, by }
  else {
    const nodes = [...new Set(nodesOf(held).flatMap((node) => resolve(w, node) ?? []))]
    const plain = selectionOf(RowSet.of(nodes.map((node) => visible.rowOf(node))))
    const moved = (end: 'lead' | 'anchor'): number =>
      'inView' in held && held.inView[end] >= 0
        ? visible.rowOf(resolve(w, held.visible.nodeAt(held.inView[end])))
        : plain[end]
    w.state.resolvedSelection = {
      selection: { nodes },
      inView: { rows: plain.rows, lead: moved('lead'), anchor: moved('anchor') },
      by,
    }
  }
  return w.state.resolvedSelection
}

export function selectRows(w: Tree, inView: RowSelection): void {
  w.set('selectedPaths', { visible: visibleNodes(w), inView })
}

function showChildren(w: Tree, node: TreeNode): void {
  const visible = visibleNodes(w)
  const row = visible.rowOf(node)
  if (row < 0 || !visible.isOpen(node)) return
  updateLayout(w)
  const { grid, offset, viewport } = w.state
  const { y, height } = grid.areaOf(row)
  const wanted = Math.min(viewport.height, (1 + visible.rowsUnder(node)) * height)
  w.methods.scrollToShow({ x: offset[0], y, width: 0, height: wanted })
}

/** Tells listeners what has been expanded, collapsed or selected since they last heard. */
export function announce(w: Tree): void {
  const { state } = w
  const [before, visible, { selection }] = [state.announced, visibleNodes(w), currentSelection(w)]
  state.announced = { selection, visible }
  if (w.needsLayout) rememberLead(w)
  else repaintSelection(w)
  if (before.visible && before.visible !== visible && before.visible.top === visible.top) {
    const collapsed = before.visible.open.filter((node) => !visible.isOpen(node) && visible.rowOf(node) >= 0)
    const expanded = visible.open.filter((node) => !before.visible!.isOpen(node))
    for (const node of collapsed) w.emit('treeCollapsed', detailOf(node))
    for (const node of expanded) w.emit('treeExpanded', detailOf(node))
  }
  const { awaited } = state
  if (awaited && awaited.status !== 'loading') {
    state.awaited = null
    showChildren(w, awaited)
  }
  if (sameNodes(before.selection, selection)) return
  w.notify('selectedPaths')
  if (!onlyChildrenDiffer(before.selection, selection)) emitSelection(w)
}

/** What is held, with the nodes that are gone for good left out. */
function expansionNow(w: Tree): TreeNode[] {
  const nodes = heldExpansion(w).map((node) => [node, resolve(w, node)] as const)
  return [...new Set(nodes.flatMap(([held, found]) => (found === null ? [] : [found ?? held])))]
}

export function expandAbove(w: Tree, nodes: readonly TreeNode[]): void {
  const expanded = new Set(expansionNow(w))
  const above = nodes.flatMap((node) => node.lineage.slice(0, -1)).map((node) => resolve(w, node) ?? node)
  const missing = above.filter((node) => !expanded.has(node))
  if (missing.length > 0) w.set('expandedPaths', [...expanded, ...new Set(missing)])
}

/** The user's act, which a listener may forbid. Returns whether the node is a branch that was the other way. */
export function setExpanded(w: Tree, node: TreeNode, expand: boolean): boolean {
  if (!isBranch(w, node) || visibleNodes(w).isOpen(node) === expand) return false
  if (w.emit(expand ? 'treeWillExpand' : 'treeWillCollapse', detailOf(node))) return true
  const others = expansionNow(w).filter((other) => other !== node)
  if (expand) {
    if (node.status === 'failed') node.status = undefined
    w.state.awaited = w.get('scrollsOnExpand') ? node : null
    w.set('expandedPaths', [...others, node])
    return true
  }
  // What was selected inside it would be out of sight, so the branch itself takes its place.
  const visible = visibleNodes(w)
  const [row, size, { inView }] = [visible.rowOf(node), visible.rowsUnder(node), currentSelection(w)]
  const outside = row >= 0 && size > 0 ? inView.rows.minus(RowSet.between(row + 1, row + size)) : inView.rows
  const selection = { visible, inView: { ...only(row), rows: outside.union(only(row).rows) } }
  w.setAll({ expandedPaths: others, ...(outside.size < inView.rows.size && { selectedPaths: selection }) })
  return true
}
