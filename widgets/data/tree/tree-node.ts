import type { Finder } from '../records/matching'

/** What a node needs of its model. */
export interface Owner {
  readonly root: TreeNode | undefined
}

/** A place in a tree. The same value may be in several. One with no model is a path that a user wrote. */
export class TreeNode {
  readonly depth: number
  /** `undefined` until they have been asked for, and have come. */
  children: readonly unknown[] | undefined
  /** The children that are on their way. An edited copy of the model waits for the same ones. */
  coming: Promise<unknown[]> | undefined
  status: 'loading' | 'failed' | undefined
  isBranch: boolean | undefined
  finder: Finder | undefined
  private made: Map<number, TreeNode> | undefined

  constructor(
    readonly value: unknown,
    readonly parent: TreeNode | null,
    /** Among its siblings, or -1 where that is not known. */
    readonly index: number,
    readonly model?: Owner,
  ) {
    this.depth = parent ? parent.depth + 1 : -1
  }

  static ofPath(path: readonly unknown[]): TreeNode {
    return path.reduce<TreeNode>((parent, value) => new TreeNode(value, parent, -1), new TreeNode(undefined, null, -1))
  }

  child(index: number): TreeNode {
    this.made ??= new Map()
    const node = this.made.get(index) ?? new TreeNode(this.children![index], this, index, this.model)
    this.made.set(index, node)
    return node
  }

  /** Those of its children that have been looked at. */
  get madeChildren(): Iterable<TreeNode> {
    return this.made?.values() ?? []
  }

  /** From its root down to itself. */
  get lineage(): TreeNode[] {
    const nodes: TreeNode[] = []
    for (let node: TreeNode = this; node.parent; node = node.parent) nodes.push(node)
    return nodes.reverse()
  }

  get path(): unknown[] {
    return this.lineage.map(({ value }) => value)
  }

  samePath(other: TreeNode): boolean {
    if (this === other) return true
    if (this.depth !== other.depth || !Object.is(this.value, other.value)) return false
    if (this.model && this.model === other.model) return false
    return !this.parent || this.parent.samePath(other.parent!)
  }
}
