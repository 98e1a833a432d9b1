import { brief, isPlainObject, type OptionType, refuse, optionTypes as t } from '../../../runtime/kit'
import { alike } from '../../../runtime/kit/internal'
import { itemText, NAMING_FIELDS } from '../rows/item-text'
import { isFromScript, noteIfFromScript } from '../script-models'
import { TreeNode } from './tree-node'

/** A tree whose nodes are asked for when their parent is first expanded. */
export interface LazyTree<Node = unknown> {
  readonly root: Node
  children(node: Node): Iterable<Node> | null | undefined | PromiseLike<Iterable<Node> | null | undefined>
  /** Without it, a node is a branch until it turns out to have no children. */
  isBranch?(node: Node): unknown
  /** Takes the user's edit of a node's text. The children are then asked for again. */
  rename?(node: Node, text: string): unknown
}

/** Nested data is a node, or a list of them. A node that has a list of `children` is a branch. */
export type TreeData = LazyTree | object | readonly unknown[]

export function nestedChildren(node: unknown): readonly unknown[] | undefined {
  const children = (node as { readonly children?: unknown } | null | undefined)?.children
  return Array.isArray(children) ? children : undefined
}

/** What was given, and as much of it as has been looked at. */
export class TreeModel {
  /** Stands above the roots, and is in no path. */
  readonly top: TreeNode = new TreeNode(undefined, null, 0, this)
  /** Its own nodes for the branches of other models and of written paths, so that each is looked up once. */
  readonly found: WeakMap<TreeNode, TreeNode> = new WeakMap()
  /** Grows when children arrive late. */
  version = 0

  constructor(
    readonly given: TreeData,
    readonly lazy?: LazyTree,
    /** The verbs have changed the children of a lazy tree, so it differs from what was given. */
    readonly edited: boolean = false,
  ) {
    this.top.children = lazy ? [lazy.root] : [given].flat()
  }

  /** `undefined` for a list of roots. */
  get root(): TreeNode | undefined {
    return Array.isArray(this.given) ? undefined : this.top.child(0)
  }
}

export function describeCycle(path: readonly unknown[]): string {
  const names = path.map((node) => itemText(node).slice(0, 40))
  return `${brief(names.at(-1))} is inside itself: ${names.slice(-8).join(' > ')}. A tree cannot have a cycle.`
}

/** Without recursion, since the depth is the user's. A branch that appears twice is looked at once. */
function refuseCycles(roots: readonly unknown[]): void {
  const finished = new Map<unknown, boolean>()
  const trail = [{ node: undefined as unknown, children: roots, next: 0 }]
  for (let step = trail.at(-1); step; step = trail.at(-1)) {
    if (step.next === step.children.length) {
      finished.set(trail.pop()!.node, true)
      continue
    }
    const node = step.children[step.next++]
    const children = nestedChildren(node)
    if (!children || finished.get(node)) continue
    if (finished.has(node)) refuse(describeCycle([...trail.slice(1).map((above) => above.node), node]))
    finished.set(node, false)
    trail.push({ node, children, next: 0 })
  }
}

export const nodesType: OptionType<readonly unknown[]> = {
  name: 'nodes',
  parse(input) {
    refuseCycles(input as unknown[])
    return input as unknown[]
  },
}

const lazyType = t.fields({
  root: t.anything(),
  children: t.callback('(node) => list | promise'),
  isBranch: t.callback('(node) => boolean'),
  rename: t.callback('(node, text) => void'),
})

export const treeModelType: OptionType<TreeModel, TreeData, TreeData> = {
  name: '{ text, children } | list of those | { root, children, isBranch }',
  holds: (value) => value instanceof TreeModel,
  parse(input) {
    if (typeof input !== 'object' || input === null) refuse()
    if (isPlainObject(input) && ('root' in input || typeof input.children === 'function')) {
      lazyType.parse(input)
      if (!('root' in input && input.children)) refuse("A lazy tree needs a 'root' and a 'children' function.")
      return new TreeModel(noteIfFromScript(input), input as unknown as LazyTree)
    }
    if (isPlainObject(input) && !['children', ...NAMING_FIELDS].some((field) => field in input)) {
      refuse("A node has a 'text', and a branch a list of 'children'.")
    }
    refuseCycles([input].flat())
    return new TreeModel(input)
  },
  publish: ({ given }) => given,
  equal: (a, b) => a === b || (a.given === b.given && !a.edited && !b.edited),
}

/** After a reload, edited data stays unless the script now gives other data. */
export function carryTree(kept: TreeModel, before: TreeModel, fresh: TreeModel): TreeModel | undefined {
  if (kept.given === before.given) return fresh
  return !isFromScript(kept.given) && alike(before.given, fresh.given) ? kept : undefined
}
