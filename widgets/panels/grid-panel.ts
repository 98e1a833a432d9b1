import { defineWidget, type Option, option, rect, type Size, optionTypes as t } from '../../runtime/kit'
import type { Box } from './box'
import { gapOption, growthOfItems, panel } from './panel'
import { gaps } from './spans'

interface Grid extends Pick<Box, 'totals'> {
  readonly columns: number
  readonly rows: number
  readonly hgap: number
  readonly vgap: number
}

function countOption(doc: string): Option<number> {
  return option(t.integer({ min: 0, max: 100_000 }), {
    default: 0,
    doc,
    examples: [2],
    affects: 'layout',
    stylable: false,
  })
}

/** Cells are all alike, so up to a pixel for each is left over. */
function cellLength(room: number, count: number, gap: number): number {
  return Math.max(0, Math.floor((room - gaps(count, gap)) / count))
}

function sizeFor({ totals, columns, rows, hgap, vgap }: Grid, which: 'preferredSize' | 'minimumSize'): Size {
  const width = totals.largest(`${which} across`, (item) => item[which][0])
  const height = totals.largest(`${which} down`, (item) => item[which][1])
  return [columns * width + gaps(columns, hgap), rows * height + gaps(rows, vgap)]
}

export const gridPanel = defineWidget({
  name: 'gridPanel',
  doc: 'Lays its children out in cells of one size, row by row.',
  extends: panel,
  options: {
    columns: countOption('How many columns it has. With 0, as many as its rows need, or else one.'),
    rows: countOption('How many rows it has, at least. With 0, as many as it needs.'),
    hgap: gapOption('The room between its columns.'),
    vgap: gapOption('The room between its rows.'),
  },
  methods: {
    grid(w): Grid {
      const { totals } = w.measures
      const { items } = totals
      const columns = w.get('columns') || (w.get('rows') && Math.ceil(items.length / w.get('rows'))) || 1
      const rows = Math.max(1, w.get('rows'), Math.ceil(items.length / columns))
      return { totals, columns, rows, hgap: w.get('hgap'), vgap: w.get('vgap') }
    },
  },
  grows: growthOfItems,
  measure: (w) => sizeFor(w.methods.grid(), 'preferredSize'),
  minimum: (w) => sizeFor(w.methods.grid(), 'minimumSize'),
  heightFor(w, width) {
    const { totals, columns, rows, hgap, vgap } = w.methods.grid()
    const cell = cellLength(width, columns, hgap)
    return rows * totals.largest(`height at ${cell}`, (item) => item.heightFor(cell)) + gaps(rows, vgap)
  },
  layout(w) {
    const { totals, columns, rows, hgap, vgap } = w.methods.grid()
    const { content } = w
    const [width, height] = [cellLength(content.width, columns, hgap), cellLength(content.height, rows, vgap)]
    const left = content.x + Math.max(0, (content.width - columns * width - gaps(columns, hgap)) >> 1)
    const top = content.y + Math.max(0, (content.height - rows * height - gaps(rows, vgap)) >> 1)
    // A child's change that leaves the cells as they were moves nothing.
    if (totals.toPlace([left, top, width, height]) !== 'all') return
    totals.items.forEach((item, i) => {
      item.place(
        rect(left + (i % columns) * (width + hgap), top + Math.floor(i / columns) * (height + vgap), width, height),
      )
    })
  },
})
