import { align, type Painter, type Rect, sameValue, shrink, word } from '../../../runtime/kit'
import { chevronGlyph } from '../../panels/glyphs'
import { colorOf, paintRendering, type Rendering, render, sizeOf } from '../rows/renderer'
import { paintRowBack } from '../rows/row-painting'
import { naturalRowHeight, sampleRenderings } from '../rows/row-view'
import { type PaintedRow, rowArea } from '../rows/rows'
import { isBranch } from './loading'
import type { TreeNode } from './tree-node'
import type { Tree, TreeState } from './tree-options'
import { visibleNodes } from './tree-state'

const EXPANDED = 'M4.5 6.5 8 10l3.5-3.5'
const STATUS = { loading: 'loading', failed: 'notLoaded' } as const

export function renderNode(w: Tree, node: TreeNode, painted?: PaintedRow): Rendering {
  return render(w, 'renderer', w.get('renderer'), node.value, () => ({
    index: node.index,
    path: node.path,
    branch: isBranch(w, node),
    expanded: visibleNodes(w).isOpen(node),
    selected: painted?.selected ?? false,
    focused: painted?.focused ?? false,
  }))
}

/** How far a row at this level is indented. The outermost are at 1, their arrows being a step to the left. */
export function indentAt(w: Tree, level: number): number {
  return (w.get('showsRootHandles') ? level : level - 1) * w.theme.metrics.indicator
}

/** A row's arrow and the rest of it, in the widget's coordinates. */
export function partsOfRow(w: Tree, row: number): readonly [handle: Rect, label: Rect] {
  const { indicator, unit } = w.theme.metrics
  const visible = visibleNodes(w)
  const area = rowArea(w, row)
  const left = indentAt(w, visible.nodeAt(row).depth - visible.top.depth)
  const handle = { ...area, x: area.x + left - indicator, width: left > 0 ? indicator + 2 * unit : 0 }
  return [handle, shrink(area, { top: 0, bottom: 0, right: 0, left })]
}

export function paintNode(w: Tree, p: Painter, painted: PaintedRow): void {
  const { colors, metrics } = p.theme
  const { row, ink } = painted
  const visible = visibleNodes(w)
  const node = visible.nodeAt(row)
  const rendering = renderNode(w, node, painted)
  const [handle, label] = partsOfRow(w, row)
  const plain = ink.enabled ? colors.mutedText : colors.disabledText
  const muted = rendering.background ? colorOf(rendering, ink, p, painted) : plain
  paintRowBack(w, p, painted, rendering)
  if (handle.width > 0 && isBranch(w, node)) {
    const arrow = align([metrics.indicator, metrics.indicator], handle, 'center', 'center')
    p.glyph(visible.isOpen(node) ? EXPANDED : chevronGlyph(p), arrow, { stroke: muted, strokeWidth: 1.5 })
  }
  paintRendering(p, rendering.halign ? rendering : { ...rendering, halign: 'left' }, label, ink, painted)
  if (!node.status || !visible.isOpen(node)) return
  const after = shrink(label, { top: 0, bottom: 0, right: metrics.gap, left: sizeOf(rendering, w)[0] })
  if (after.width > 0)
    p.textIn(word(STATUS[node.status]), after, ink.font, node.status === 'failed' ? colors.danger : muted, 'left')
}

/** Taken once for a model, so that expanding a branch moves no other widget. */
export function measureRows(w: Tree): NonNullable<TreeState['measured']> {
  const by = [w.get('model'), w.get('renderer'), w.get('rowHeight'), w.font, w.theme, w.methods.rowCount() > 0]
  if (!w.state.measured || !sameValue(by, w.state.measured.by)) {
    const samples = sampleRenderings(w)
    const width = Math.max(
      0,
      ...samples.map((rendering, row) => indentAt(w, visibleNodes(w).nodeAt(row).depth + 1) + sizeOf(rendering, w)[0]),
    )
    w.state.measured = { width, rowHeight: w.get('rowHeight') ?? naturalRowHeight(w, samples), by }
  }
  return w.state.measured
}
