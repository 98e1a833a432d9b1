import { isPlainObject, type OptionType, refuse, optionTypes as t } from '../../../runtime/kit'
import { originOf } from '../records/record-copy'
import { type RowSelection, sameRowSelection } from '../rows/row-selection'
import { TreeNode } from './tree-node'
import type { VisibleNodes } from './visible-nodes'

/** The nodes from a root down to one. When it is written, a node's text or key will do in its place. */
export type TreePath = readonly unknown[]

export const pathType: OptionType<TreeNode, TreePath, unknown[]> = {
  name: 'path',
  holds: (value) => value instanceof TreeNode,
  parse: (input) =>
    Array.isArray(input) && input.length > 0
      ? TreeNode.ofPath(input)
      : refuse("A path is a list of the nodes from the root down, or of their texts: ['Animals', 'Cat']."),
  publish: (node) => node.path,
  equal: (a, b) => a.samePath(b),
}

const pathsType = t.list(pathType)

/** Writing a path expands all that is above it too. */
export const expansionType: OptionType<readonly TreeNode[] | null, readonly TreePath[] | null, unknown[][]> = {
  name: pathsType.name,
  holds: (value) => value === null || pathsType.holds!(value),
  parse: (input) => (input === null ? null : pathsType.parse(input).flatMap((node) => node.lineage)),
  publish: (nodes) => pathsType.publish!(nodes ?? []),
  equal: (a, b) => a !== null && b !== null && pathsType.equal!(a, b),
}

/** What the user selects is kept as the rows that they saw, so that selecting all costs nothing. */
export type TreeSelection =
  { readonly nodes: readonly TreeNode[] } | { readonly visible: VisibleNodes; readonly inView: RowSelection }

export const NO_NODES: TreeSelection = { nodes: [] }

export function nodesOf(selection: TreeSelection): readonly TreeNode[] {
  return 'nodes' in selection
    ? selection.nodes
    : Array.from(selection.inView.rows, (row) => selection.visible.nodeAt(row))
}

function countOf(selection: TreeSelection): number {
  return 'nodes' in selection ? selection.nodes.length : selection.inView.rows.size
}

export function sameNodes(a: TreeSelection, b: TreeSelection): boolean {
  if (a === b) return true
  if ('inView' in a && 'inView' in b && a.visible === b.visible) return a.inView.rows.equals(b.inView.rows)
  return countOf(a) === countOf(b) && pathsType.equal!(nodesOf(a), nodesOf(b))
}

function sameButForChildren(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true
  if (!originOf(a) || originOf(a) !== originOf(b)) return false
  const keys = Object.keys(Object.assign({}, a, b))
  return keys.every((key) => key === 'children' || Object.is(Reflect.get(a!, key), Reflect.get(b!, key)))
}

/** Whether they are the same nodes, copied only because nodes came or went below them. */
export function onlyChildrenDiffer(a: TreeSelection, b: TreeSelection): boolean {
  if (countOf(a) !== countOf(b) || ('inView' in a && 'inView' in b && a.visible === b.visible)) return false
  const others = nodesOf(b)
  return nodesOf(a).every(({ path, model }, i) => {
    const other = others[i]!.path
    return (
      model !== others[i]!.model &&
      path.length === other.length &&
      path.every((node, depth) => sameButForChildren(node, other[depth]))
    )
  })
}

export const treeSelectionType: OptionType<TreeSelection, readonly TreePath[], unknown[][]> = {
  name: pathsType.name,
  holds: isPlainObject,
  parse: (input) => ({ nodes: pathsType.parse(input) }),
  publish: (selection) => pathsType.publish!(nodesOf(selection)),
  equal: (a, b) =>
    'inView' in a && 'inView' in b ? a.visible === b.visible && sameRowSelection(a.inView, b.inView) : sameNodes(a, b),
}
