import {
  alignedOffset,
  defineWidget,
  insets,
  option,
  rect,
  shrink,
  optionTypes as t,
  type Widget,
} from '../../runtime/kit'
import { gapOption, panel } from './panel'
import { adoptSpacer } from './spacers'
import { baselineOf, gaps, largest, sum } from './spans'

interface Piece {
  readonly item: Widget
  readonly width: number
  readonly height: number
  /** Only where the panel aligns on it. */
  readonly baseline: number | undefined
}

interface Row {
  readonly pieces: readonly Piece[]
  readonly width: number
  readonly height: number
  readonly ascent: number
}

function rowOf(pieces: readonly Piece[], hgap: number): Row {
  const ascent = largest(pieces, ({ baseline }) => baseline ?? 0)
  return {
    pieces,
    ascent,
    width: sum(pieces, ({ width }) => width) + gaps(pieces.length, hgap),
    height: largest(pieces, ({ height, baseline }) => height + ascent - (baseline ?? ascent)),
  }
}

/** A child that is too wide for a row of its own is narrowed, as far as it allows. */
function pieceOf(item: Widget, room: number, onBaseline: boolean): Piece {
  const width = Math.max(item.minimumSize[0], Math.min(item.preferredSize[0], room))
  const height = item.heightFor(width)
  return { item, width, height, baseline: onBaseline ? baselineOf(item, height) : undefined }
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
  methods: {
    rowsAt(w, width: number): Row[] {
      const [hgap, onBaseline] = [w.get('hgap'), w.get('alignOnBaseline')]
      const room = width - 2 * hgap
      const rows: Piece[][] = []
      let used = 0
      for (const item of w.visibleItems) {
        const piece = pieceOf(item, room, onBaseline)
        // As in Swing, the gap before a row's last child may push it into the margin.
        if (rows.length === 0 || used + piece.width > room) {
          rows.push([])
          used = -hgap
        }
        rows.at(-1)!.push(piece)
        used += hgap + piece.width
      }
      return rows.map((pieces) => rowOf(pieces, hgap))
    },
  },
  children: { adopt: adoptSpacer },
  grows: 'horizontal',
  measure(w) {
    const [row] = w.methods.rowsAt(Infinity)
    return [(row?.width ?? 0) + 2 * w.get('hgap'), (row?.height ?? 0) + 2 * w.get('vgap')]
  },
  minimum(w) {
    const widest = largest(w.visibleItems, (item) => item.minimumSize[0])
    return [widest + 2 * w.get('hgap'), w.preferredSize[1]]
  },
  heightFor(w, width) {
    const rows = w.methods.rowsAt(width)
    return sum(rows, ({ height }) => height) + gaps(rows.length, w.get('vgap')) + 2 * w.get('vgap')
  },
  layout(w) {
    const [hgap, vgap] = [w.get('hgap'), w.get('vgap')]
    const area = shrink(w.content, insets(vgap, hgap))
    let { y } = area
    for (const row of w.methods.rowsAt(w.content.width)) {
      let x = area.x + Math.max(-hgap, alignedOffset(w.get('align'), area.width - row.width))
      for (const { item, width, height, baseline } of row.pieces) {
        const drop = baseline === undefined ? alignedOffset('center', row.height - height) : row.ascent - baseline
        item.place(rect(x, y + drop, width, height))
        x += width + hgap
      }
      y += row.height + vgap
    }
  },
})
