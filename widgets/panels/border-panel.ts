import {
  defineWidget,
  itemsOption,
  readItems,
  rect,
  type Size,
  slotOption,
  slots,
  optionTypes as t,
  type Widget,
  writeItems,
} from '../../runtime/kit'
import { gapOption, growthOfItems, panel } from './panel'
import { heightSpan, largest, type Span, share, spanOf } from './spans'

const REGIONS = ['north', 'south', 'east', 'west', 'center'] as const
type Region = (typeof REGIONS)[number]
type Regions = Partial<Record<Region, Widget>>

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

const ABSENT: Span = { least: 0, wanted: 0, most: 0 }

/** The edges get what they ask for and the middle the rest, until the middle is down to its `least`. */
function divide(
  first: Span | undefined,
  least: number,
  last: Span | undefined,
  room: number,
  gap: number,
): [number, number, number] {
  const free = room - (first ? gap : 0) - (last ? gap : 0)
  const edges = [first ?? ABSENT, last ?? ABSENT].map((span) => ({ ...span, most: span.wanted }))
  const [before, after] = share(edges, free - least) as [number, number]
  return [before, Math.max(0, free - before - after), after]
}

function widthsOf({ west, center, east }: Regions, width: number, hgap: number): Record<Region, number> {
  const [left, middle, right] = divide(
    west && spanOf(west, 0),
    center?.minimumSize[0] ?? 0,
    east && spanOf(east, 0),
    width,
    hgap,
  )
  return { north: width, south: width, west: left, center: middle, east: right }
}

const regionSlots = slots(...REGIONS)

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
  read: { items: readItems, ...regionSlots.read },
  write: { items: writeItems, ...regionSlots.write },
  grows: growthOfItems,
  measure: (w) => combined(w, w.get('hgap'), w.get('vgap'), (child) => child.preferredSize),
  minimum: (w) => combined(w, w.get('hgap'), w.get('vgap'), (child) => child.minimumSize),
  heightFor(w, width) {
    const widths = widthsOf(regionsOf(w), width, w.get('hgap'))
    return combined(w, 0, w.get('vgap'), (child) => [0, child.heightFor(widths[child.constraint as Region])])[1]
  },
  layout(w) {
    const regions = regionsOf(w)
    const { north, south, east, west, center } = regions
    const { x, y, width, height } = w.content
    const [hgap, vgap] = [w.get('hgap'), w.get('vgap')]
    const widths = widthsOf(regions, width, hgap)
    const least = largest([west, center, east], (child) => child?.minimumSize[1] ?? 0)
    const [top, middle, bottom] = divide(
      north && heightSpan(north, width),
      least,
      south && heightSpan(south, width),
      height,
      vgap,
    )
    const [left, below] = [x + (west ? widths.west + hgap : 0), y + (north ? top + vgap : 0)]
    north?.place(rect(x, y, width, top))
    south?.place(rect(x, y + Math.max(top, height - bottom), width, bottom))
    west?.place(rect(x, below, widths.west, middle))
    east?.place(rect(x + Math.max(widths.west, width - widths.east), below, widths.east, middle))
    center?.place(rect(left, below, widths.center, middle))
  },
})
