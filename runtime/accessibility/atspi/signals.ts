import type { AccessibilityEvent } from '../changes'
import { type AccessibleNode, ItemNode } from '../nodes'
import { CodePoints } from '../text-units'
import { int32, type Subject } from './protocol'
import { roleOf, STATES } from './vocabulary'

/** One of AT-SPI's events. All have these fields, with a meaning for each member. */
export interface Signal {
  readonly node: AccessibleNode
  readonly group?: 'Window'
  readonly member: string
  readonly detail?: string
  readonly numbers?: readonly [number, number?]
  readonly data?: readonly [signature: string, value: unknown]
}

/** No reader speaks more of one edit than this. */
const LONGEST_EDIT = 10_000

function stateChanged(node: AccessibleNode, detail: string, on: boolean): Signal {
  return { node, member: 'StateChanged', detail, numbers: [Number(on)] }
}

function propertyChanged(node: AccessibleNode, name: string, data: NonNullable<Signal['data']>): Signal {
  return { node, member: 'PropertyChange', detail: `accessible-${name}`, data }
}

function windowSignal(node: AccessibleNode, member: string): Signal {
  return { node, group: 'Window', member, data: ['s', node.description.name] }
}

function offsetIn({ description }: AccessibleNode, index: number): number {
  return CodePoints.of(description.text?.content ?? '').offsetOf(index)
}

function focusMoved(node: AccessibleNode, previous: AccessibleNode | undefined, refer: Subject['refer']): Signal[] {
  const ownerOf = (one: AccessibleNode): AccessibleNode => (one instanceof ItemNode ? one.parent : one)
  const left = previous ? [...new Set([previous, ownerOf(previous)])].filter((one) => one !== ownerOf(node)) : []
  const signals = [...left.map((one) => stateChanged(one, 'focused', false)), stateChanged(node, 'focused', true)]
  if (!(node instanceof ItemNode)) return signals
  const data = ['(so)', refer(node)] as const
  return [...signals, { node: node.parent, member: 'ActiveDescendantChanged', numbers: [int32(node.index)], data }]
}

export function signalsFor(event: AccessibilityEvent, refer: Subject['refer']): Signal[] {
  const { node } = event
  switch (event.type) {
    case 'focus':
      return focusMoved(node, event.previous, refer)
    case 'state':
      return Object.keys(STATES[event.state]).map((name) => stateChanged(node, name, event.on))
    case 'name':
    case 'description':
      return [propertyChanged(node, event.type, ['s', node.description[event.type]])]
    case 'role':
      return [propertyChanged(node, 'role', ['u', roleOf(node)[0]])]
    case 'parent':
      return [propertyChanged(node, 'parent', ['(so)', refer(node.parent)])]
    case 'value':
      return [propertyChanged(node, 'value', ['d', node.description.value?.now ?? 0])]
    case 'textRemoved':
    case 'textInserted': {
      const numbers = [offsetIn(node, event.at), CodePoints.of(event.text).count] as const
      const detail = event.type === 'textRemoved' ? 'delete' : 'insert'
      return [{ node, member: 'TextChanged', detail, numbers, data: ['s', event.text.slice(0, LONGEST_EDIT)] }]
    }
    case 'caret':
      return [{ node, member: 'TextCaretMoved', numbers: [offsetIn(node, node.description.text?.selection?.[1] ?? 0)] }]
    case 'textSelection':
      return [{ node, member: 'TextSelectionChanged' }]
    case 'selection':
      return [{ node, member: 'SelectionChanged' }]
    case 'items':
      // Told of a change at no index, a reader forgets the children that it knew.
      return [
        { node, member: 'ChildrenChanged', detail: 'add', numbers: [-1] },
        { node, member: node.items?.columns ? 'ModelChanged' : 'VisibleDataChanged' },
      ]
    case 'childRemoved':
    case 'childAdded': {
      const detail = event.type === 'childAdded' ? 'add' : 'remove'
      return [
        { node, member: 'ChildrenChanged', detail, numbers: [int32(event.index)], data: ['(so)', refer(event.child)] },
      ]
    }
    case 'alert':
      return [stateChanged(node, 'showing', true)]
    case 'gone':
      return [stateChanged(node, 'defunct', true)]
    case 'windowOpened':
      return [windowSignal(node, 'Create')]
    case 'windowClosed':
      return [windowSignal(node, 'Destroy')]
    case 'windowActivated':
      return [stateChanged(node, 'active', true), windowSignal(node, 'Activate')]
    case 'windowDeactivated':
      return [stateChanged(node, 'active', false), windowSignal(node, 'Deactivate')]
  }
}
