import { atomically, brief, isPlainObject, parseArgument, TeeterError } from '../../../runtime/kit'
import { Finder, keyReader } from '../records/matching'
import { withFields } from '../records/record-copy'
import { NAMING_FIELDS } from '../rows/item-text'
import { movedSelection } from '../rows/row-selection'
import { childrenOf, describePath, requirePath, resolve } from './loading'
import { NO_NODES, nodesOf, pathType } from './paths'
import { type NodeChanges, TreeEdit } from './tree-edit'
import { nodesType } from './tree-model'
import type { TreeNode } from './tree-node'
import type { Tree } from './tree-options'
import { currentSelection, selectRows, visibleNodes } from './tree-state'

/** A node's text may be all that it is known by, so expansion and selection are moved over by position. */
function change(w: Tree, changes: NodeChanges): void {
  const edit = new TreeEdit(w.get('model'), changes)
  const [{ inView }, visible] = [currentSelection(w), visibleNodes(w)]
  const pathsOf = (nodes: readonly TreeNode[]): TreeNode[] =>
    nodes.flatMap((held) => {
      const node = resolve(w, held)
      return node === undefined ? held : ((node && edit.pathOf(node)) ?? [])
    })
  const [held, expansion] = [w.get('selectedPaths'), w.get('expandedPaths')]
  const allShown = nodesOf(held).length === inView.rows.size
  const [selected, expanded] = [allShown ? [] : pathsOf(nodesOf(held)), expansion && pathsOf(expansion)]
  const rowNow = (row: number): number => {
    const path = edit.pathOf(visible.nodeAt(row))
    return visibleNodes(w).rowOf(path && resolve(w, path))
  }
  atomically(() => {
    w.set('model', edit.model)
    if (!allShown) w.set('selectedPaths', { nodes: selected })
    // After the selection, which expands what is above it.
    if (expanded !== w.get('expandedPaths'))
      w.set('expandedPaths', expanded?.map((path) => resolve(w, path) ?? path) ?? null)
    if (held !== NO_NODES && allShown) selectRows(w, movedSelection(inView, rowNow))
  })
}

function toNode(verb: string, w: Tree, path: unknown): TreeNode {
  if (path === null) throw new TeeterError(`${verb}: a node is given by its path, not null. Is anything selected?`)
  const written = parseArgument(pathType, path, verb, 'the path')
  const node = requirePath(w, written, verb)
  if (node) return node
  throw new TeeterError(`${verb}: ${w} has not yet fetched the node at ${describePath(written)}.`)
}

function checkNodes(verb: string, w: Tree, values: readonly unknown[]): void {
  if (!w.get('model').lazy) parseArgument(nodesType, values, verb, 'the nodes')
}

function toParent(w: Tree, path: unknown): TreeNode {
  if (!Array.isArray(path) || path.length > 0) return toNode('insertAt', w, path)
  const { root, top } = w.get('model')
  if (root) throw new TeeterError(`insertAt: ${w} has one root. For several, give it a list as its model.`)
  return top
}

/** A program that has added to its own data first finds the new nodes among those that are fetched afterwards. */
function missingFrom(w: Tree, children: readonly unknown[], values: readonly unknown[]): unknown[] {
  const finder = new Finder(children.length, (i) => children[i], keyReader(w, w.get('rowKey')))
  return values.filter((value) => finder.find(value) < 0)
}

function insertOnArrival(w: Tree, parent: TreeNode, index: number, values: readonly unknown[]): void {
  const coming = parent.coming!.then((children) =>
    children.slice(0, index).concat(missingFrom(w, children, values), children.slice(index)),
  )
  // A failure is reported by the fetch itself.
  coming.catch(() => {})
  change(w, { awaited: { parent, coming } })
}

/** `args` are a parent's path and a node, or that path, an index and any number of nodes. */
export function insertNodes(w: Tree, [path, ...rest]: readonly unknown[]): void {
  if (rest.length === 0) {
    throw new TeeterError(
      "insertAt takes a parent's path, an index if need be, and a node: insertAt!(t, ['Birds'], 'Owl').",
    )
  }
  const [index, values] = rest.length === 1 ? [undefined, rest] : [rest[0], rest.slice(1)]
  const parent = toParent(w, path)
  const wasKnown = !w.get('model').lazy || parent.children !== undefined
  const children = childrenOf(w, parent)
  const most = children?.length ?? Infinity
  const at = (index ?? most) as number
  if (index !== undefined && !(Number.isInteger(index) && at >= 0 && at <= most)) {
    const range = children ? `from 0 to ${most}` : 'from 0'
    throw new TeeterError(
      `insertAt: an index among the children of ${describePath(parent)} is ${range}, not ${brief(index)}.`,
    )
  }
  checkNodes('insertAt', w, values)
  if (children)
    change(w, { inserted: { parent, index: at, values: wasKnown ? values : missingFrom(w, children, values) } })
  else if (parent.coming) insertOnArrival(w, parent, at, values)
  else throw new TeeterError(`insertAt: the children of ${describePath(parent)} could not be fetched.`)
}

/** Each of `args` is a path or a list of them. */
export function removeNodes(w: Tree, args: readonly unknown[]): void {
  const { root, top } = w.get('model')
  const isList = (arg: unknown): arg is unknown[] =>
    Array.isArray(arg) && arg.every(Array.isArray) && !top.children!.includes(arg[0])
  const removed = args.flatMap((arg) => (isList(arg) ? arg : [arg])).map((path) => toNode('removeAt', w, path))
  if (root && removed.includes(root)) {
    throw new TeeterError(`removeAt: the root of ${w} cannot be removed. Give it another model, such as [].`)
  }
  if (removed.length > 0) change(w, { removed })
}

/** Fields change a node, and a text changes what it says. Any other object takes its place. */
function changedNode(value: unknown, changes: unknown, lazy: boolean): unknown {
  const hasFields = typeof value === 'object' && value !== null && !Array.isArray(value)
  if (isPlainObject(changes)) {
    if (hasFields) return withFields(value, changes)
    return lazy || NAMING_FIELDS.some((field) => field in changes) ? changes : { text: value, ...changes }
  }
  if (!hasFields || Object(changes) === changes) return changes
  return withFields(value, { [NAMING_FIELDS.find((field) => field in value) ?? 'text']: changes })
}

export function updateNodes(w: Tree, updates: ReadonlyArray<readonly [node: TreeNode, changes: unknown]>): void {
  const updated = new Map<TreeNode, unknown>()
  for (const [node, changes] of updates) {
    updated.set(node, changedNode(updated.get(node) ?? node.value, changes, w.get('model').lazy !== undefined))
  }
  checkNodes('updateAt', w, [...updated.values()])
  change(w, { updated })
}

/** `args` are pairs of a path and changes. */
export function updatePaths(w: Tree, args: readonly unknown[]): void {
  if (args.length === 0 || args.length % 2 === 1 || args.includes(undefined)) {
    throw new TeeterError("updateAt takes pairs of a path and a value: updateAt!(t, ['Birds'], { text: 'Fowl' }).")
  }
  updateNodes(
    w,
    Array.from({ length: args.length / 2 }, (_, i) => [toNode('updateAt', w, args[2 * i]), args[2 * i + 1]]),
  )
}
