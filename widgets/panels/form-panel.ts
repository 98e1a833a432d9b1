import { defineWidget, itemsOption, option, readItems, rect, type Widget, writeItems } from '../../runtime/kit'
import { type Cell, cellDefaultsType, cellsOf, cellType, type Reach } from './form-cells'
import { Tracks } from './form-tracks'
import { gapOption, panel } from './panel'
import { heightSpan, spanOf } from './spans'

type Extent = readonly [start: number, length: number]

interface Form {
  readonly cells: readonly Cell[]
  readonly columns: Tracks
  readonly vgap: number
}

function cellsIn(w: Widget, defaults: Parameters<typeof cellsOf>[1]): readonly Cell[] {
  return w.measures.totals.keep('cells', () => cellsOf(w.items, defaults))
}

function within([start, room]: Extent, { fills, anchor, padding }: Reach, wanted: number): Extent {
  const length = fills ? room : Math.min(room, wanted + padding)
  return [start + Math.floor((room - length) * anchor), length]
}

/** Widths are settled first, since the heights of what wraps depend on them. */
function atWidth({ cells, columns, vgap }: Form, width: number): { across(cell: Cell): Extent; rows: Tracks } {
  const column = columns.fit(width)
  const across = ({ item, reach }: Cell): Extent => within(column(reach[0]), reach[0], item.preferredSize[0])
  return { across, rows: new Tracks(cells, 1, vgap, (cell) => heightSpan(cell.item, across(cell)[1])) }
}

function sizeOf({ cells, columns, vgap }: Form, field: 'least' | 'wanted'): [number, number] {
  return [columns.total(field), new Tracks(cells, 1, vgap, ({ item }) => spanOf(item, 1)).total(field)]
}

export const formPanel = defineWidget({
  name: 'formPanel',
  doc: 'Lays its children out in rows and columns that fit them, as their constraints say.',
  extends: panel,
  options: {
    items: itemsOption('The widgets in it, each with the constraints of its cell.', [
      [
        ['Name', { gridx: 0, gridy: 0 }],
        ['Ada', { grid: 'next', weightx: 1, fill: 'horizontal' }],
      ],
    ]),
    defaults: option(cellDefaultsType, {
      default: {},
      doc: 'Constraints for every child that does not give its own.',
      examples: [{ anchor: 'west', insets: 4 }],
      affects: 'layout',
    }),
    hgap: gapOption('The room between its columns.'),
    vgap: gapOption('The room between its rows.'),
  },
  methods: {
    form(w): Form {
      const cells = cellsIn(w, w.get('defaults'))
      return { cells, columns: new Tracks(cells, 0, w.get('hgap'), ({ item }) => spanOf(item, 0)), vgap: w.get('vgap') }
    },
  },
  children: { constraint: cellType },
  read: { items: readItems },
  write: { items: writeItems },
  alignX: 0,
  measure: (w) => sizeOf(w.methods.form(), 'wanted'),
  minimum: (w) => sizeOf(w.methods.form(), 'least'),
  maximum(w) {
    const cells = cellsIn(w, w.get('defaults'))
    const most = (axis: 0 | 1): number => (cells.some(({ reach }) => reach[axis].weight > 0) ? Infinity : 0)
    return [most(0), most(1)]
  },
  heightFor: (w, width) => atWidth(w.methods.form(), width).rows.total('wanted'),
  layout(w) {
    const { content } = w
    const form = w.methods.form()
    const { across, rows } = atWidth(form, content.width)
    const row = rows.fit(content.height)
    for (const cell of form.cells) {
      const [x, width] = across(cell)
      const [y, height] = within(row(cell.reach[1]), cell.reach[1], cell.item.heightFor(width))
      cell.item.place(rect(content.x + x, content.y + y, width, height))
    }
  },
})
