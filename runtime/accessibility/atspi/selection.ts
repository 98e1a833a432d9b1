import { perform } from '../act'
import { firstOf } from '../changes'
import type { AccessibleNode } from '../nodes'
import type { Interface } from './protocol'

/** Orca fetches every selected child whenever the selection changes, so it is told of no more than these. */
const MOST_SELECTED = 100

function selectedIn({ items }: AccessibleNode): number[] {
  return firstOf(items!.selection!.indices(), MOST_SELECTED)
}

export function selectItem(item: AccessibleNode | undefined, selected: boolean): boolean {
  return item !== undefined && perform(item, ({ select }) => select && (() => select(selected)))
}

export const selection: Interface = {
  offeredBy: ({ items }) => items?.selection !== undefined,
  properties: { NSelectedChildren: ['i', ({ node }) => selectedIn(node).length] },
  methods: {
    GetSelectedChild: ['i', '(so)', ({ node, refer }, n: number) => refer(node.childAt(selectedIn(node)[n] ?? -1))],
    IsChildSelected: ['i', 'b', ({ node }, index: number) => node.childAt(index)?.description.selected === true],
    SelectChild: ['i', 'b', ({ node }, index: number) => selectItem(node.childAt(index), true)],
    DeselectChild: ['i', 'b', ({ node }, index: number) => selectItem(node.childAt(index), false)],
    DeselectSelectedChild: [
      'i',
      'b',
      ({ node }, n: number) => selectItem(node.childAt(selectedIn(node)[n] ?? -1), false),
    ],
    SelectAll: ['', 'b', ({ node }) => perform(node, ({ items }) => items?.selection?.selectAll)],
    ClearSelection: ['', 'b', ({ node }) => perform(node, ({ items }) => items?.selection?.clear)],
  },
}
