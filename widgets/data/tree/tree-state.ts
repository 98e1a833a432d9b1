import { sameValue, updateLayout } from '../../../runtime/kit'
import { storeOptions } from '../../../runtime/kit/internal'
import { type Marks, marksOf, only } from '../rows/marks'
import { repaintMarks } from '../rows/row-base'
import { RowSet } from '../rows/row-set'
import { childrenOf, isBranch, resolve } from './loading'
import { Outline } from './outline'
import { nodesOf, sameNodes } from './paths'
import type { NodeDetail, Tree, TreeState } from './tree-base'
import type { TreeNode } from './tree-node'

export function detailOf({ path, value }: TreeNode): NodeDetail {
  return { path, node: value }
}

/** As held, so some may be of an earlier model. */
export function heldExpansion(w: Tree): readonly TreeNode[] {
  return w.get('expandedPaths') ?? [w.get('model').root ?? []].flat()
}

export function currentOutline(w: Tree): Outline {
  const model = w.get('model')
  const by = [model, model.version, w.get('expandedPaths'), w.get('rootVisible')]
  if (w.state.outlined && sameValue(by, w.state.outlined.by)) return w.state.outlined.outline
  const top = (w.get('rootVisible') ? undefined : model.root) ?? model.top
  const expanded = heldExpansion(w).flatMap((node) => resolve(w, node) ?? [])
  const outline = new Outline(top, expanded, (node) => childrenOf(w, node))
  w.state.outlined = { outline, by }
  return outline
}

/** The selection among the nodes and rows that there are now. */
export function currentSelection(w: Tree): TreeState['picked'] {
  const [held, outline] = [w.get('selectedPaths'), currentOutline(w)]
  const by = [held, outline]
  if (sameValue(by, w.state.picked.by)) return w.state.picked
  if ('marks' in held && held.outline === outline) w.state.picked = { picks: held, marks: held.marks, by }
  else {
    const nodes = [...new Set(nodesOf(held).flatMap((node) => resolve(w, node) ?? []))]
    const plain = marksOf(RowSet.of(nodes.map((node) => outline.rowOf(node))))
    const moved = (end: 'lead' | 'anchor'): number =>
      'marks' in held && held.marks[end] >= 0
        ? outline.rowOf(resolve(w, held.outline.nodeAt(held.marks[end])))
        : plain[end]
    w.state.picked = { picks: { nodes }, marks: { rows: plain.rows, lead: moved('lead'), anchor: moved('anchor') }, by }
  }
  return w.state.picked
}

export function markRows(w: Tree, marks: Marks): void {
  w.set('selectedPaths', { outline: currentOutline(w), marks })
}

function showChildren(w: Tree, node: TreeNode): void {
  const outline = currentOutline(w)
  const row = outline.rowOf(node)
  if (row < 0 || !outline.isOpen(node)) return
  updateLayout(w)
  const { grid, offset, viewport } = w.state
  const { y, height } = grid.areaOf(row)
  const wanted = Math.min(viewport.height, (1 + outline.rowsUnder(node)) * height)
  w.methods.scrollToShow({ x: offset[0], y, width: 0, height: wanted })
}

/** Tells listeners what has been expanded, collapsed or selected since they last heard. */
export function announce(w: Tree): void {
  const { state } = w
  const [before, outline, { picks }] = [state.announced, currentOutline(w), currentSelection(w)]
  state.announced = { picks, outline }
  if (!w.needsLayout) repaintMarks(w)
  if (before.outline && before.outline !== outline && before.outline.top === outline.top) {
    const collapsed = before.outline.open.filter((node) => !outline.isOpen(node) && outline.rowOf(node) >= 0)
    const expanded = outline.open.filter((node) => !before.outline!.isOpen(node))
    for (const node of collapsed) w.emit('treeCollapsed', detailOf(node))
    for (const node of expanded) w.emit('treeExpanded', detailOf(node))
  }
  const { awaited } = state
  if (awaited && awaited.status !== 'loading') {
    state.awaited = null
    showChildren(w, awaited)
  }
  if (sameNodes(before.picks, picks)) return
  w.notify('selectedPaths')
  w.emit('valueChanged')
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
  if (!isBranch(w, node) || currentOutline(w).isOpen(node) === expand) return false
  if (w.emit(expand ? 'treeWillExpand' : 'treeWillCollapse', detailOf(node))) return true
  const others = expansionNow(w).filter((other) => other !== node)
  if (expand) {
    if (node.status === 'failed') node.status = undefined
    w.state.awaited = w.get('scrollsOnExpand') ? node : null
    w.set('expandedPaths', [...others, node])
    return true
  }
  // What was selected inside it would be out of sight, so the branch itself takes its place.
  const outline = currentOutline(w)
  const [row, size, { marks }] = [outline.rowOf(node), outline.rowsUnder(node), currentSelection(w)]
  const outside = row >= 0 && size > 0 ? marks.rows.minus(RowSet.between(row + 1, row + size)) : marks.rows
  const selection = { outline, marks: { ...only(row), rows: outside.union(only(row).rows) } }
  storeOptions(w, [
    ['expandedPaths', others],
    ...(outside.size < marks.rows.size ? [['selectedPaths', selection] as const] : []),
  ])
  return true
}
