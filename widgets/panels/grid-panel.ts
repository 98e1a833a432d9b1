import { rect, type Size } from '../../runtime/geometry'
import type { Tally } from '../../runtime/layout/tally'
import { type Option, option } from '../../runtime/options/option'
import { t } from '../../runtime/options/types'
import { defineWidget } from '../../runtime/widget/define'
import { gapOption, growthOfItems, panel } from './panel'
import { gaps } from './spans'

interface Grid {
  readonly tally: Tally
  readonly columns: number
  readonly rows: number
  readonly hgap: number
  readonly vgap: number
}

function countOption(doc: string): Option<number> {
  return option(t.integer({ min: 0, max: 100_000 }), { default: 0, doc, examples: [2], affects: 'layout' })
}

/** Cells are all alike, so up to a pixel for each is left over. */
function cellLength(room: number, count: number, gap: number): number {
  return Math.max(0, Math.floor((room - gaps(count, gap)) / count))
}

function sizeFor({ tally, columns, rows, hgap, vgap }: Grid, which: 'preferredSize' | 'minimumSize'): Size {
  const width = tally.largest(`${which} across`, (item) => item[which][0])
  const height = tally.largest(`${which} down`, (item) => item[which][1])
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
      const { tally } = w.measures
      const { items } = tally
      const columns = w.get('columns') || (w.get('rows') && Math.ceil(items.length / w.get('rows'))) || 1
      const rows = Math.max(1, w.get('rows'), Math.ceil(items.length / columns))
      return { tally, columns, rows, hgap: w.get('hgap'), vgap: w.get('vgap') }
    },
  },
  grows: growthOfItems,
  measure: (w) => sizeFor(w.invoke('grid'), 'preferredSize'),
  minimum: (w) => sizeFor(w.invoke('grid'), 'minimumSize'),
  heightFor(w, width) {
    const { tally, columns, rows, hgap, vgap } = w.invoke('grid')
    const cell = cellLength(width, columns, hgap)
    return rows * tally.largest(`height at ${cell}`, (item) => item.heightFor(cell)) + gaps(rows, vgap)
  },
  layout(w) {
    const { tally, columns, rows, hgap, vgap } = w.invoke('grid')
    const { content } = w
    const [width, height] = [cellLength(content.width, columns, hgap), cellLength(content.height, rows, vgap)]
    const left = content.x + Math.max(0, (content.width - columns * width - gaps(columns, hgap)) >> 1)
    const top = content.y + Math.max(0, (content.height - rows * height - gaps(rows, vgap)) >> 1)
    // A child's change that leaves the cells as they were moves nothing.
    if (tally.toPlace([left, top, width, height]) !== tally.items) return
    tally.items.forEach((item, i) => {
      item.place(
        rect(left + (i % columns) * (width + hgap), top + Math.floor(i / columns) * (height + vgap), width, height),
      )
    })
  },
})
