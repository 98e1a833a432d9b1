import { countWhile } from '../../../runtime/kit/internal'
import { withFields } from '../records/record-copy'
import { TreeModel } from './tree-model'
import { TreeNode } from './tree-node'

export interface Insertion {
  readonly parent: TreeNode
  readonly index: number
  readonly values: readonly unknown[]
}

/** Changes to the nodes of one model. The children of all that is above them must be known. */
export interface NodeChanges {
  readonly removed?: readonly TreeNode[]
  readonly updated?: ReadonlyMap<TreeNode, unknown>
  readonly inserted?: Insertion
  /** Other children for a lazy tree's node whose own are still on their way. */
  readonly awaited?: { readonly parent: TreeNode; readonly coming: Promise<unknown[]> }
}

/** A leaf that is only a text becomes an object. */
function withChildren(value: unknown, children: readonly unknown[]): object {
  return typeof value === 'object' && value ? withFields(value, { children }) : { text: value, children }
}

/** Makes an edited copy of a model, which shares all that is not above a change, and tells where each node went. */
export class TreeEdit {
  readonly model: TreeModel
  private readonly values: Map<TreeNode, unknown>
  /** The new children of each node that is above a change. */
  private readonly lists = new Map<TreeNode, unknown[]>()
  /** By parent, in order. */
  private readonly removed = new Map<TreeNode, number[]>()
  private readonly paths = new Map<TreeNode, TreeNode | null>()

  constructor(
    old: TreeModel,
    private readonly changes: NodeChanges,
  ) {
    const { removed = [], updated = [], inserted } = changes
    this.values = new Map(updated)
    for (const { parent, index } of [...new Set(removed)].sort((a, b) => a.index - b.index)) {
      if (!this.removed.has(parent!)) this.removed.set(parent!, [])
      this.removed.get(parent!)!.push(index)
    }
    const above = new Set([old.top, inserted?.parent ?? old.top, ...this.removed.keys()])
    for (const node of this.values.keys()) above.add(node.parent!)
    for (const { parent } of above) if (parent) above.add(parent)
    for (const node of [...above].sort((a, b) => b.depth - a.depth)) this.rebuild(node, !old.lazy)
    const roots = this.lists.get(old.top)!
    this.model = old.lazy ? this.lazyCopy(old) : new TreeModel(old.root ? (roots[0] as object) : roots)
    this.paths.set(old.top, TreeNode.ofPath([]))
  }

  /** The path that a node of the old model has now, or `null` if it was removed. */
  pathOf(node: TreeNode): TreeNode | null {
    const unknown: TreeNode[] = []
    for (let at = node; !this.paths.has(at); at = at.parent!) unknown.push(at)
    for (const at of unknown.reverse()) {
      const [parent, index] = [this.paths.get(at.parent!), this.indexOf(at)]
      this.paths.set(at, parent && index >= 0 ? new TreeNode(this.valueOfNode(at), parent, index) : null)
    }
    return this.paths.get(node)!
  }

  private valueOfNode(node: TreeNode): unknown {
    return this.values.has(node) ? this.values.get(node) : node.value
  }

  /** -1 for one that is removed. */
  private indexOf({ parent, index }: TreeNode): number {
    const [gone, { inserted }] = [this.removed.get(parent!) ?? [], this.changes]
    const before = countWhile(gone, (other) => other < index)
    if (gone[before] === index) return -1
    return index - before + (inserted?.parent === parent && inserted.index <= index ? inserted.values.length : 0)
  }

  private rebuild(node: TreeNode, nested: boolean): void {
    const [gone, { inserted }] = [new Set(this.removed.get(node)), this.changes]
    let list = [...node.children!]
    for (const child of node.madeChildren) list[child.index] = this.valueOfNode(child)
    if (gone.size > 0) list = list.filter((_, index) => !gone.has(index))
    if (inserted?.parent === node)
      list = list.slice(0, inserted.index).concat(inserted.values, list.slice(inserted.index))
    this.lists.set(node, list)
    if (nested && node.parent) this.values.set(node, withChildren(this.valueOfNode(node), list))
  }

  /** A lazy tree's data is the user's, so the edit is made to the children that were fetched. None is fetched again. */
  private lazyCopy(old: TreeModel): TreeModel {
    const model = new TreeModel(old.given, old.lazy, true)
    const { awaited } = this.changes
    const pairs = [[old.top, model.top] as const]
    for (const [from, to] of pairs) {
      to.children = this.lists.get(from) ?? from.children
      to.coming = awaited?.parent === from ? awaited.coming : from.coming
      to.isBranch = to.children?.length ? true : this.values.has(from) ? undefined : from.isBranch
      if (from.status === 'failed') to.status = 'failed'
      for (const child of from.madeChildren) {
        const index = this.indexOf(child)
        if (index >= 0) pairs.push([child, to.child(index)])
      }
    }
    return model
  }
}
