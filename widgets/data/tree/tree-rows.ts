import { align, type Painter, type Rect, sameValue, shrink } from '../../../runtime/kit'
import { type Look, lookOf, paintLook, sizeOf } from '../rows/looks'
import { type RowFacts, rowArea } from '../rows/row-base'
import { paintRowBack } from '../rows/row-painting'
import { naturalRowHeight, sampleLooks } from '../rows/row-view'
import { isBranch } from './loading'
import type { Tree, TreeState } from './tree-base'
import type { TreeNode } from './tree-node'
import { currentOutline } from './tree-state'

const COLLAPSED = 'M6.5 4.5 10 8l-3.5 3.5'
const EXPANDED = 'M4.5 6.5 8 10l3.5-3.5'
const STATUS = { loading: 'Loading…', failed: 'Could not be loaded' }

export function lookOfNode(w: Tree, node: TreeNode, facts?: RowFacts): Look {
  return lookOf(w, 'renderer', w.get('renderer'), node.value, () => ({
    index: node.index,
    path: node.path,
    branch: isBranch(w, node),
    expanded: currentOutline(w).isOpen(node),
    selected: facts?.selected ?? false,
    focused: facts?.focused ?? false,
  }))
}

/** How far a row at this level is indented. The outermost are at 1, their arrows being a step to the left. */
export function indentAt(w: Tree, level: number): number {
  return (w.get('showsRootHandles') ? level : level - 1) * w.theme.metrics.indicator
}

/** A row's arrow and the rest of it, in the widget's coordinates. */
export function partsOfRow(w: Tree, row: number): readonly [handle: Rect, label: Rect] {
  const { indicator, unit } = w.theme.metrics
  const outline = currentOutline(w)
  const area = rowArea(w, row)
  const left = indentAt(w, outline.nodeAt(row).depth - outline.top.depth)
  const handle = { ...area, x: area.x + left - indicator, width: left > 0 ? indicator + 2 * unit : 0 }
  return [handle, shrink(area, { top: 0, bottom: 0, right: 0, left })]
}

export function paintNode(w: Tree, p: Painter, facts: RowFacts): void {
  const { colors, metrics } = p.theme
  const { row, ink } = facts
  const outline = currentOutline(w)
  const node = outline.nodeAt(row)
  const look = lookOfNode(w, node, facts)
  const [handle, label] = partsOfRow(w, row)
  const muted = ink.enabled ? colors.mutedText : colors.disabledText
  paintRowBack(w, p, facts, look)
  if (handle.width > 0 && isBranch(w, node)) {
    const arrow = align([metrics.indicator, metrics.indicator], handle, 'center', 'center')
    p.glyph(outline.isOpen(node) ? EXPANDED : COLLAPSED, arrow, { stroke: muted, strokeWidth: 1.5 })
  }
  paintLook(p, look, label, ink, facts.selected)
  if (!node.status || !outline.isOpen(node)) return
  const after = shrink(label, { top: 0, bottom: 0, right: metrics.gap, left: sizeOf(look, w)[0] })
  if (after.width > 0) p.textIn(STATUS[node.status], after, ink.font, node.status === 'failed' ? colors.danger : muted)
}

/** Taken once for a model, so that expanding a branch moves no other widget. */
export function measureRows(w: Tree): NonNullable<TreeState['measured']> {
  const by = [w.get('model'), w.get('renderer'), w.get('rowHeight'), w.font, w.theme, w.methods.rowCount() > 0]
  if (!w.state.measured || !sameValue(by, w.state.measured.by)) {
    const looks = sampleLooks(w)
    const width = Math.max(
      0,
      ...looks.map((look, row) => indentAt(w, currentOutline(w).nodeAt(row).depth + 1) + sizeOf(look, w)[0]),
    )
    w.state.measured = { width, rowHeight: w.get('rowHeight') ?? naturalRowHeight(w, looks), by }
  }
  return w.state.measured
}
