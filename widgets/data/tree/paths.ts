import { isPlainObject, type OptionType, refuse, optionTypes as t } from '../../../runtime/kit'
import { isHeldBy } from '../../../runtime/kit/internal'
import { type Marks, sameMarks } from '../rows/marks'
import type { Outline } from './outline'
import { TreeNode } from './tree-node'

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
  holds: (value) => value === null || isHeldBy(pathsType, value),
  parse: (input) => (input === null ? null : pathsType.parse(input).flatMap((node) => node.lineage)),
  publish: (nodes) => pathsType.publish!(nodes ?? []),
  equal: (a, b) => a !== null && b !== null && pathsType.equal!(a, b),
}

/** What the user selects is kept as rows of the outline that they saw, so that selecting all costs nothing. */
export type TreePicks = { readonly nodes: readonly TreeNode[] } | { readonly outline: Outline; readonly marks: Marks }

export const NO_NODES: TreePicks = { nodes: [] }

export function nodesOf(picks: TreePicks): readonly TreeNode[] {
  return 'nodes' in picks ? picks.nodes : Array.from(picks.marks.rows, (row) => picks.outline.nodeAt(row))
}

function countOf(picks: TreePicks): number {
  return 'nodes' in picks ? picks.nodes.length : picks.marks.rows.size
}

export function sameNodes(a: TreePicks, b: TreePicks): boolean {
  if (a === b) return true
  if ('marks' in a && 'marks' in b && a.outline === b.outline) return a.marks.rows.equals(b.marks.rows)
  return countOf(a) === countOf(b) && pathsType.equal!(nodesOf(a), nodesOf(b))
}

export const treePicksType: OptionType<TreePicks, readonly TreePath[], unknown[][]> = {
  name: pathsType.name,
  holds: isPlainObject,
  parse: (input) => ({ nodes: pathsType.parse(input) }),
  publish: (picks) => pathsType.publish!(nodesOf(picks)),
  equal: (a, b) =>
    'marks' in a && 'marks' in b ? a.outline === b.outline && sameMarks(a.marks, b.marks) : sameNodes(a, b),
}
