import { rect, type Size } from '../../runtime/geometry'
import { type Option, option } from '../../runtime/options/option'
import { t } from '../../runtime/options/types'
import { defineWidget } from '../../runtime/widget/define'
import type { Widget } from '../../runtime/widget/widget'
import { gapOption, growthOfItems, panel } from './panel'
import { gaps, largest } from './spans'

interface Grid {
  readonly items: readonly Widget[]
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

function sizeFor({ items, columns, rows, hgap, vgap }: Grid, sizeOf: (item: Widget) => Size): Size {
  const [width, height] = [largest(items, (item) => sizeOf(item)[0]), largest(items, (item) => sizeOf(item)[1])]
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
      const items = w.visibleItems
      const columns = w.get('columns') || (w.get('rows') && Math.ceil(items.length / w.get('rows'))) || 1
      const rows = Math.max(1, w.get('rows'), Math.ceil(items.length / columns))
      return { items, columns, rows, hgap: w.get('hgap'), vgap: w.get('vgap') }
    },
  },
  grows: growthOfItems,
  measure: (w) => sizeFor(w.invoke('grid'), (item) => item.preferredSize),
  minimum: (w) => sizeFor(w.invoke('grid'), (item) => item.minimumSize),
  heightFor(w, width) {
    const grid = w.invoke('grid')
    const cell = cellLength(width, grid.columns, grid.hgap)
    return sizeFor(grid, (item) => [cell, item.heightFor(cell)])[1]
  },
  layout(w) {
    const { items, columns, rows, hgap, vgap } = w.invoke('grid')
    const { content } = w
    const [width, height] = [cellLength(content.width, columns, hgap), cellLength(content.height, rows, vgap)]
    const left = content.x + Math.max(0, (content.width - columns * width - gaps(columns, hgap)) >> 1)
    const top = content.y + Math.max(0, (content.height - rows * height - gaps(rows, vgap)) >> 1)
    items.forEach((item, i) => {
      item.place(
        rect(left + (i % columns) * (width + hgap), top + Math.floor(i / columns) * (height + vgap), width, height),
      )
    })
  },
})
