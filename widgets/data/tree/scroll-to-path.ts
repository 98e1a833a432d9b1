import { parseArgument, updateLayout } from '../../../runtime/kit'
import { warn } from '../../../runtime/kit/internal'
import { sizeOf } from '../rows/renderer'
import { requirePath, resolve, strayPath } from './loading'
import { pathType } from './paths'
import type { Tree } from './tree-options'
import { indentAt, renderNode } from './tree-rows'
import { expandAbove, visibleNodes } from './tree-state'

/** Scrolls to the path that is sought, unless its node is still to come. */
export function showSought(w: Tree): void {
  const { sought } = w.state
  const node = sought ? resolve(w, sought) : undefined
  if (!sought || node === undefined) return
  w.state.sought = null
  if (node === null) warn(`scroll: ${strayPath(w, sought)}`)
  updateLayout(w)
  const visible = visibleNodes(w)
  // A root that has no row is above the first.
  const row = node === visible.top ? 0 : visible.rowOf(node)
  if (!node || row < 0) return
  const level = node.depth - visible.top.depth
  const x = Math.max(0, indentAt(w, level - 1))
  const width = indentAt(w, level) - x + sizeOf(renderNode(w, node), w)[0]
  // A tree scrolls sideways no further than it takes to show where the text begins.
  w.methods.scrollToShow({ ...w.state.grid.areaOf(row), x, width: Math.min(width, w.state.viewport.width) })
}

/** Expands all that is above a node, and scrolls to it. */
export function scrollToPath(w: Tree, path: unknown): void {
  const written = parseArgument(pathType, path, 'scroll', 'the path')
  requirePath(w, written, 'scroll')
  expandAbove(w, [written])
  w.state.sought = written
  showSought(w)
}
