import { countWhile } from '../../../runtime/kit/internal'
import type { TreeNode } from './tree-node'

interface Branch {
  readonly node: TreeNode
  readonly row: number
  /** The rows under it. */
  size: number
  /** Its children that are expanded, in order. */
  readonly open: Branch[]
}

function lastWhere(branches: readonly Branch[], holds: (branch: Branch) => boolean): Branch | undefined {
  return branches[countWhile(branches, holds) - 1]
}

/** Which node is in which row. It is as large as the number of expanded branches, however many rows they hold. */
export class VisibleNodes {
  readonly count: number
  /** The depth of the deepest row, counted from that of the first. */
  readonly deepest: number = 0
  private readonly branches = new Map<TreeNode, Branch>()

  constructor(
    /** Its children are the outermost rows. */
    readonly top: TreeNode,
    expanded: Iterable<TreeNode>,
    childrenOf: (node: TreeNode) => readonly unknown[] | undefined,
  ) {
    const under = new Map<TreeNode | null, TreeNode[]>()
    for (const node of new Set(expanded))
      under
        .set(node.parent, under.get(node.parent) ?? [])
        .get(node.parent)!
        .push(node)
    const lay = (node: TreeNode, row: number): Branch => {
      const branch: Branch = { node, row, size: 0, open: [] }
      this.branches.set(node, branch)
      const count = childrenOf(node)?.length ?? 0
      for (const child of under.get(node)?.sort((a, b) => a.index - b.index) ?? []) {
        branch.open.push(lay(child, row + 1 + child.index + branch.size))
        branch.size += branch.open.at(-1)!.size
      }
      branch.size += count
      return branch
    }
    this.count = lay(top, -1).size
    for (const node of this.branches.keys()) this.deepest = Math.max(this.deepest, node.depth - top.depth)
  }

  /** Those that are expanded, and under none that is not. */
  get open(): TreeNode[] {
    return [...this.branches.keys()].filter((node) => node.parent)
  }

  isOpen(node: TreeNode): boolean {
    return this.branches.has(node)
  }

  rowsUnder(node: TreeNode): number {
    return this.branches.get(node)?.size ?? 0
  }

  nodeAt(row: number): TreeNode {
    for (let branch = this.branches.get(this.top)!; ; ) {
      const before = lastWhere(branch.open, (other) => other.row <= row)
      if (!before) return branch.node.child(row - branch.row - 1)
      if (before.row === row) return before.node
      if (row > before.row + before.size) return branch.node.child(before.node.index + row - before.row - before.size)
      branch = before
    }
  }

  /** -1 for a node that does not show. */
  rowOf(node: TreeNode | null | undefined): number {
    const branch = node?.parent && this.branches.get(node.parent)
    if (!branch) return -1
    const before = lastWhere(branch.open, (other) => other.node.index < node.index)
    return before ? before.row + before.size + node.index - before.node.index : branch.row + 1 + node.index
  }
}
