import { type Accessible, type AccessibleItem, word } from '../../../runtime/kit'
import { rowItem, rowItems } from '../rows/accessible-rows'
import { shownPlaceholder } from '../rows/rows'
import { isBranch } from './loading'
import { beginRename } from './node-editing'
import type { Tree } from './tree-options'
import { setExpanded, visibleNodes } from './tree-state'

function nodeItem(w: Tree, row: number): AccessibleItem {
  const visible = visibleNodes(w)
  const [node, item] = [visible.nodeAt(row), rowItem(w, row)]
  const expanded = isBranch(w, node) ? visible.isOpen(node) : undefined
  const status = expanded && node.status && word(node.status === 'failed' ? 'notLoaded' : 'loading')
  return {
    ...item,
    role: 'treeitem',
    description: status || item.description,
    expanded,
    busy: expanded && node.status === 'loading',
    branch: {
      level: node.depth - visible.top.depth,
      parent: visible.rowOf(node.parent),
      position: node.index + 1,
      siblings: node.parent?.children?.length ?? 1,
    },
    actions: {
      expand: expanded === false ? () => setExpanded(w, node, true) : undefined,
      collapse: expanded ? () => setExpanded(w, node, false) : undefined,
      ...item.actions,
      edit: w.get('editable') ? () => beginRename(w, row) : undefined,
    },
  }
}

/** Its items are the rows that show, each with its level. */
export function accessibleTree(w: Tree): Accessible {
  return { items: rowItems(w, (row) => nodeItem(w, row)), description: shownPlaceholder(w) || undefined }
}
