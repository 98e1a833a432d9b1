import {
  alignedOffset,
  defineWidget,
  insets,
  option,
  rect,
  shrink,
  optionTypes as t,
  type Widget,
  type WidgetOf,
} from '../../runtime/kit'
import { FlowRows, heightUnder, type Piece, pieceOf, type Row } from './flow-rows'
import { gapOption, panel } from './panel'
import { adoptSpacer } from './spacers'
import { gaps } from './spans'

function wrappedTo(widget: Widget, width: number): FlowRows {
  const w = widget as WidgetOf<typeof flowPanel>
  const { totals } = w.measures
  const hgap = w.get('hgap')
  const wrap = (): FlowRows => new FlowRows(totals.items, width - 2 * hgap, hgap, w.get('alignOnBaseline'))
  return totals.keep(`rows at ${width}`, wrap, (flow, changed) => flow.revise(changed))
}

function placeRow(row: Row, left: number, y: number, hgap: number): void {
  let x = left
  for (const { item, width, height, baseline } of row.pieces) {
    const drop = baseline === undefined ? alignedOffset('center', row.height - height) : row.ascent - baseline
    item.place(rect(x, y + drop, width, height))
    x += width + hgap
  }
  row.placedAt = y
}

export const flowPanel = defineWidget({
  name: 'flowPanel',
  doc: 'Lays its children out like words, starting a new row when one is full.',
  extends: panel,
  options: {
    align: option(t.halign, {
      default: 'center',
      doc: 'Where each row sits.',
      examples: ['left', 'right'],
      affects: 'layout',
    }),
    alignOnBaseline: option(t.boolean, {
      default: false,
      doc: 'Whether the text of the children in a row is lined up, rather than their middles.',
      examples: [true],
      affects: 'layout',
    }),
    hgap: gapOption('The room between children, and at its sides.', 5),
    vgap: gapOption('The room between rows, and at its top and bottom.', 5),
  },
  methods: { rowsAt: (w, width: number): readonly Row[] => wrappedTo(w, width).rows },
  children: { adopt: adoptSpacer },
  grows: 'horizontal',
  measure(w) {
    const { totals } = w.measures
    const whole = (item: Widget): Piece => pieceOf(item, Infinity, w.get('alignOnBaseline'))
    const width = totals.sum('width', (item) => whole(item).width) + gaps(totals.items.length, w.get('hgap'))
    const ascent = totals.largest('ascent', (item) => whole(item).baseline ?? 0)
    const height = totals.largest(`height under ${ascent}`, (item) => heightUnder(ascent, whole(item)))
    return [width + 2 * w.get('hgap'), height + 2 * w.get('vgap')]
  },
  minimum(w) {
    const widest = w.measures.totals.largest('least width', (item) => item.minimumSize[0])
    return [widest + 2 * w.get('hgap'), w.preferredSize[1]]
  },
  heightFor(w, width) {
    const { rows, height } = wrappedTo(w, width)
    return height + gaps(rows.length, w.get('vgap')) + 2 * w.get('vgap')
  },
  layout(w) {
    const [hgap, vgap] = [w.get('hgap'), w.get('vgap')]
    const area = shrink(w.content, insets(vgap, hgap))
    let { y } = area
    const all = w.measures.totals.toPlace([area.x, w.content.width]) === 'all'
    for (const row of w.methods.rowsAt(w.content.width)) {
      if (all || row.placedAt !== y)
        placeRow(row, area.x + Math.max(-hgap, alignedOffset(w.get('align'), area.width - row.width)), y, hgap)
      y += row.height + vgap
    }
  },
})
