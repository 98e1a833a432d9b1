import { eventGroup, option, optionTypes as t, type WidgetWith } from '../../../runtime/kit'
import type { InlineField } from '../inline-field'
import { rowKeyOption } from '../records/matching'
import { type RowContext, rendererOption } from '../rows/renderer'
import type { RowSelection } from '../rows/row-selection'
import type { rowView } from '../rows/row-view'
import { rowHeightOption, rowSelectionEvents } from '../rows/rows'
import { expansionType, NO_NODES, type TreePath, type TreeSelection, treeSelectionType } from './paths'
import { carryTree, TreeModel, treeModelType } from './tree-model'
import type { TreeNode } from './tree-node'
import type { VisibleNodes } from './visible-nodes'

export interface NodeContext<Node = unknown> extends RowContext {
  readonly path: readonly Node[]
  readonly branch: boolean
  readonly expanded: boolean
}

export interface NodeDetail {
  readonly path: TreePath
  /** The last of the path. */
  readonly node: unknown
}

export interface TreeState {
  /** These two are derived from options, and kept with what they were derived from. */
  visibleNodes: { readonly visible: VisibleNodes; readonly by: readonly unknown[] } | null
  resolvedSelection: {
    readonly selection: TreeSelection
    readonly inView: RowSelection
    readonly by: readonly unknown[]
  }
  /** What listeners last heard of. */
  announced: { readonly selection: TreeSelection; readonly visible: VisibleNodes | null }
  /** It was expanded by the user, and is to be scrolled to once its children are there. */
  awaited: TreeNode | null
  /** The path that `scroll!` is to show, once the children that lead to it have come. */
  sought: TreeNode | null
  measured: { readonly width: number; readonly rowHeight: number; readonly by: readonly unknown[] } | null
  edit: { readonly node: TreeNode; readonly editor: InlineField } | null
}

const flag = (initial: boolean, doc: string) =>
  option(t.boolean, { default: initial, doc, examples: [!initial], affects: 'layout' })

export const treeOptions = {
  model: option(treeModelType, {
    default: new TreeModel([]),
    doc: 'Nested { text, children } data, or { root, children, isBranch } to fetch children when they are needed.',
    examples: [{ text: 'Animals', children: ['Cat', { text: 'Birds', children: ['Owl'] }] }],
    affects: 'layout',
    userState: true,
    carry: carryTree,
  }),
  renderer: rendererOption<NodeContext>(),
  rowKey: { ...rowKeyOption, doc: 'The field, or the function, that tells a node from its siblings in a new model.' },
  rowHeight: rowHeightOption,
  expandedPaths: option(expansionType, {
    default: null,
    doc: 'The branches that are expanded. At first, the root.',
    examples: [[]],
    affects: 'layout',
    userState: true,
  }),
  selectedPaths: option(treeSelectionType, {
    default: NO_NODES,
    doc: 'The nodes that are selected.',
    examples: [[]],
    userState: true,
  }),
  rootVisible: flag(true, 'Whether the root has a row. If not, its children are the outermost rows.'),
  showsRootHandles: flag(true, 'Whether the outermost rows have arrows to expand them by.'),
  editable: { ...flag(false, "Whether F2 edits a node's text."), stylable: false },
  expandsSelectedPaths: { ...flag(true, 'Whether selecting a node by code expands all above it.'), stylable: false },
  scrollsOnExpand: {
    ...flag(true, 'Whether it scrolls to show the children of a branch that the user expands.'),
    stylable: false,
  },
  toggleClickCount: option(t.integer({ min: 0, max: 3 }), {
    default: 2,
    doc: 'How many clicks on a branch expand or collapse it. With 0, only its arrow does.',
    examples: [1],
  }),
}

export const treeEvents = {
  treeSelection: rowSelectionEvents,
  action: eventGroup<{ actionPerformed: NodeDetail }>(
    'A node was double-clicked, or Enter was pressed on it.',
    'actionPerformed',
  ),
  treeExpansion: eventGroup<Record<'treeCollapsed' | 'treeExpanded', NodeDetail>>(
    'A branch was expanded or collapsed, by the user or by code.',
    ...(['treeCollapsed', 'treeExpanded'] as const),
  ),
  treeWillExpand: eventGroup<Record<'treeWillCollapse' | 'treeWillExpand', NodeDetail>>(
    'The user is about to expand or collapse a branch. Consuming the event prevents it.',
    ...(['treeWillCollapse', 'treeWillExpand'] as const),
  ),
  edit: eventGroup<{ nodeEdited: NodeDetail & { readonly text: string } }>(
    "The user changed a node's text.",
    'nodeEdited',
  ),
}

interface TreeMethods {
  /** Children that were waited for have come, or have failed to. */
  loaded(): void
}

export type Tree = WidgetWith<
  typeof rowView,
  { options: typeof treeOptions; events: typeof treeEvents; state: TreeState; methods: TreeMethods }
>
