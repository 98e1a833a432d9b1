import { sameValue } from '../options/option-type'
import type { AccessibleNode } from './nodes'
import { type State, statesOf } from './states'
import { changeBetween } from './text-units'

type Plain =
  | ('name' | 'description' | 'role' | 'parent' | 'value' | 'caret' | 'textSelection' | 'selection' | 'items')
  /** `alert`: it has something to say at once. `gone`: it will not be heard of again. */
  | ('alert' | 'gone' | 'windowOpened' | 'windowClosed' | 'windowActivated' | 'windowDeactivated')

/** What a platform's bridge is told. Positions in a text are indexes into its string. */
export type AccessibilityEvent = { readonly node: AccessibleNode } & (
  | { readonly type: Plain }
  | { readonly type: 'focus'; readonly previous: AccessibleNode | undefined }
  | { readonly type: 'state'; readonly state: State; readonly on: boolean }
  | { readonly type: 'textRemoved' | 'textInserted'; readonly at: number; readonly text: string }
  | { readonly type: 'childRemoved' | 'childAdded'; readonly index: number; readonly child: AccessibleNode }
)

/** A selection is told from another by its size and its first few items. */
const COMPARED = 64
/** These have events of their own. */
const UNCOMPARED: readonly State[] = ['focused', 'active']

/** The first few of what may be millions. */
export function firstOf<T>(all: Iterable<T>, most: number): T[] {
  const found: T[] = []
  for (const one of all) if (found.push(one) >= most) break
  return found
}

/** What a reader may have learnt of a node. */
export function snapshotOf(node: AccessibleNode) {
  const { role, name, description, value, text, items } = node.description
  const [anchor, caret] = text?.selection ?? [0, 0]
  const selection = items?.selection
  return {
    role,
    name,
    description,
    parent: node.parent,
    value: value && [value.now, value.text],
    content: text?.content ?? '',
    caret,
    textSelection: anchor === caret ? undefined : [anchor, caret],
    items: items && [items.count, items.columns],
    selection: selection && [selection.count, ...firstOf(selection.indices(), COMPARED)],
    states: statesOf(node),
    widgets: node.widgets,
  }
}

export type Snapshot = ReturnType<typeof snapshotOf>

function* childChanges(node: AccessibleNode, before: Snapshot, now: Snapshot): Iterable<AccessibilityEvent> {
  const [had, has] = [new Set(before.widgets), new Set(now.widgets)]
  const [keptBefore, keptNow] = [
    before.widgets.filter((child) => has.has(child)),
    now.widgets.filter((child) => had.has(child)),
  ]
  // Those that changed places leave and come back.
  const stayed = new Set(keptBefore.filter((child, i) => child === keptNow[i]))
  const first = now.items?.[0] ?? 0
  for (const [i, child] of [...before.widgets.entries()].reverse()) {
    if (!stayed.has(child)) yield { type: 'childRemoved', node, index: first + i, child }
  }
  for (const [i, child] of now.widgets.entries()) {
    if (!stayed.has(child)) yield { type: 'childAdded', node, index: first + i, child }
  }
}

export function* changesBetween(node: AccessibleNode, before: Snapshot, now: Snapshot): Iterable<AccessibilityEvent> {
  yield* childChanges(node, before, now)
  if (before.content !== now.content) {
    const { at, removed, inserted } = changeBetween(before.content, now.content, now.caret)
    if (removed) yield { type: 'textRemoved', node, at, text: removed }
    if (inserted) yield { type: 'textInserted', node, at, text: inserted }
  }
  for (const type of ['role', 'parent', 'name', 'description', 'caret'] as const) {
    if (before[type] !== now[type]) yield { type, node }
  }
  for (const type of ['value', 'textSelection', 'items', 'selection'] as const) {
    if (!sameValue(before[type], now[type])) yield { type, node }
  }
  for (const state of new Set([...before.states, ...now.states])) {
    const on = now.states.has(state)
    if (on !== before.states.has(state) && !UNCOMPARED.includes(state)) yield { type: 'state', node, state, on }
  }
}
