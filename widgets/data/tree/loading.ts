import { brief, FAILED, TeeterError, unowned } from '../../../runtime/kit'
import { Finder, keyReader } from '../records/matching'
import { itemText } from '../rows/item-text'
import { describeCycle, type LazyTree, nestedChildren } from './tree-model'
import type { TreeNode } from './tree-node'
import type { Tree } from './tree-options'

export function isBranch(w: Tree, node: TreeNode): boolean {
  const { lazy } = w.get('model')
  if (!lazy) return nestedChildren(node.value) !== undefined
  if (!lazy.isBranch) return node.children?.length !== 0
  if (node.isBranch === undefined) {
    const answer = w.attempt('model', () => lazy.isBranch!(node.value))
    node.isBranch = answer !== FAILED && Boolean(answer)
  }
  return node.isBranch
}

function toChildren(node: TreeNode, given: unknown): unknown[] {
  if (given === null || given === undefined) return []
  if (typeof given === 'object' && Symbol.iterator in given) return [...(given as Iterable<unknown>)]
  throw new TeeterError(`tree: the children of ${brief(itemText(node.value))} must be a list, not ${brief(given)}.`)
}

function load(w: Tree, node: TreeNode, lazy: LazyTree): unknown {
  const { path } = node
  if (path.indexOf(node.value) < path.length - 1) throw new TeeterError(`tree: ${describeCycle(path)}`)
  const given = node.coming ?? lazy.children(node.value)
  const arrive = (children: unknown[]): void => {
    node.children = children
    node.status = undefined
  }
  if (typeof (given as PromiseLike<unknown> | null)?.then !== 'function') return arrive(toChildren(node, given))
  const model = w.get('model')
  node.status = 'loading'
  node.coming = Promise.resolve(given).then((children) => toChildren(node, children))
  return node.coming
    .then(arrive)
    .catch((error) => {
      // Nobody is waiting for the children of a tree that has gone.
      if (!w.disposed) throw error
    })
    .finally(() => {
      if (node.status) node.status = 'failed'
      node.coming = undefined
      model.version++
      // An answer for a model that has been replaced is of no interest.
      if (!w.disposed && w.get('model') === model) unowned(() => w.methods.loaded())
    })
}

/** Asks for a node's children if nobody has. `undefined` while they are on their way, or if they could not be had. */
export function childrenOf(w: Tree, node: TreeNode): readonly unknown[] | undefined {
  if (node.children || node.status) return node.children
  const { lazy } = w.get('model')
  if (!lazy || !isBranch(w, node)) node.children = lazy ? [] : [...(nestedChildren(node.value) ?? [])]
  else {
    node.status = 'failed'
    w.attempt('model', () => load(w, node, lazy))
  }
  return node.children
}

function indexAmong(w: Tree, parent: TreeNode, children: readonly unknown[], wanted: TreeNode): number {
  // A model has one root, so whatever it is now called, it is the old one's successor.
  if (!parent.parent && wanted.model?.root && parent.model!.root) return 0
  parent.finder ??= new Finder(children.length, (i) => children[i], keyReader(w, w.get('rowKey')), itemText)
  const index = parent.finder.find(wanted.value, wanted.index)
  return index >= 0 || wanted.model ? index : parent.finder.findNamed(wanted.value)
}

/**
 * The node of the present model that stands for one of an earlier model, or for a path that a user wrote.
 * `null` if there is none, and `undefined` if that is not known until some children have come.
 */
export function resolve(w: Tree, wanted: TreeNode): TreeNode | null | undefined {
  const model = w.get('model')
  if (wanted.model === model) return wanted
  const steps: TreeNode[] = []
  let known = wanted
  for (; known.parent && !model.found.has(known); known = known.parent) steps.push(known)
  let node = model.found.get(known) ?? model.top
  for (const step of steps.reverse()) {
    const children = childrenOf(w, node)
    if (!children) return undefined
    const index = indexAmong(w, node, children, step)
    if (index < 0) return null
    node = node.child(index)
    if (step !== wanted) model.found.set(step, node)
  }
  return node
}

export function describePath(node: TreeNode): string {
  return brief(node.path.map(itemText))
}

/** Why a path that a user wrote leads nowhere, if it does. */
export function strayPath(w: Tree, written: TreeNode): string | undefined {
  const stray = written.lineage.find((node) => resolve(w, node) === null)
  if (!stray) return undefined
  const siblings = resolve(w, stray.parent!)?.children?.slice(0, 100).map(itemText)
  const where = stray.depth === 0 ? 'A path starts at a root' : 'The nodes there are'
  return `${w} has no node at ${describePath(stray)}. ${where}: ${brief(siblings, 120)}.`
}

/** As `resolve`, but a path that leads nowhere is an error. */
export function requirePath(w: Tree, written: TreeNode, verb?: string): TreeNode | undefined {
  const node = resolve(w, written)
  if (node === null) throw new TeeterError(`${verb ? `${verb}: ` : ''}${strayPath(w, written)}`)
  return node
}
