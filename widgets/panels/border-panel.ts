import { rect, type Size } from '../../runtime/geometry'
import { t } from '../../runtime/options/types'
import { itemsOption, readItems, slotOption, slots, writeItems } from '../../runtime/widget/child-options'
import { defineWidget } from '../../runtime/widget/define'
import type { Widget } from '../../runtime/widget/widget'
import { gapOption, panel } from './panel'

const REGIONS = ['north', 'south', 'east', 'west', 'center'] as const
type Regions = Partial<Record<(typeof REGIONS)[number], Widget>>

function regionsOf(w: Widget): Regions {
  return Object.fromEntries(w.visibleItems.map((item) => [item.constraint, item]))
}

function combined(w: Widget, hgap: number, vgap: number, sizeOf: (child: Widget) => Size): Size {
  const { north, south, east, west, center } = regionsOf(w)
  let [width, height] = center ? sizeOf(center) : [0, 0]
  for (const side of [east, west])
    if (side) [width, height] = [width + sizeOf(side)[0] + hgap, Math.max(height, sizeOf(side)[1])]
  for (const end of [north, south])
    if (end) [width, height] = [Math.max(width, sizeOf(end)[0]), height + sizeOf(end)[1] + vgap]
  return [width, height]
}

const regions = slots(...REGIONS)

export const borderPanel = defineWidget({
  name: 'borderPanel',
  doc: 'Lays out a child along each edge, and gives the rest to the one in the centre.',
  extends: panel,
  options: {
    items: itemsOption('The widgets in it, each with its region.', [[['Top', 'north']]]),
    north: slotOption('The widget along the top.'),
    south: slotOption('The widget along the bottom.'),
    east: slotOption('The widget along the right.'),
    west: slotOption('The widget along the left.'),
    center: slotOption('The widget that gets the rest.'),
    hgap: gapOption('The room between its columns.'),
    vgap: gapOption('The room between its rows.'),
  },
  children: { constraint: t.choice(...REGIONS), defaultConstraint: 'center', exclusive: true },
  read: { items: readItems, ...regions.read },
  write: { items: writeItems, ...regions.write },
  measure: (w) => combined(w, w.get('hgap'), w.get('vgap'), (child) => child.preferredSize),
  minimum: (w) => combined(w, w.get('hgap'), w.get('vgap'), (child) => child.minimumSize),
  layout(w) {
    const { north, south, east, west, center } = regionsOf(w)
    const { x, y, width, height } = w.content
    const rowOf = (end: Widget | undefined): number => (end ? end.heightFor(width) + w.get('vgap') : 0)
    const columnOf = (side: Widget | undefined): number => (side ? side.preferredSize[0] + w.get('hgap') : 0)
    const [top, middle] = [y + rowOf(north), height - rowOf(north) - rowOf(south)]
    north?.place(rect(x, y, width, north.heightFor(width)))
    south?.place(rect(x, y + height - south.heightFor(width), width, south.heightFor(width)))
    west?.place(rect(x, top, west.preferredSize[0], middle))
    east?.place(rect(x + width - east.preferredSize[0], top, east.preferredSize[0], middle))
    center?.place(rect(x + columnOf(west), top, width - columnOf(west) - columnOf(east), middle))
  },
})
