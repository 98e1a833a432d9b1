import {
  childAt,
  defineWidget,
  type Insets,
  type Point,
  type Rect,
  rect,
  type Size,
  setChildAt,
  slotOption,
  slots,
  tabStops,
  translate,
  type Widget,
  type WidgetOf,
} from '../../runtime/kit'
import { panelIn } from '../panels/column'
import { isScroller, type Scroller, scroller, sourceOf } from './scroller'
import { viewport } from './viewport'

const OPENINGS = ['columnHeader', 'rowHeader', 'content'] as const
const CORNERS = ['upperLeft', 'upperRight', 'lowerLeft', 'lowerRight'] as const
type Opening = (typeof OPENINGS)[number]
type Openings = Record<Opening, WidgetOf<typeof viewport>>

/** The most that it asks for, in theme units. Longer content is what it is there for. */
const MOST_WANTED: Size = [160, 100]

/** Content that scrolls by itself is left to do so, so that it still paints only its visible rows. */
function innerScroller({ content }: Openings): Scroller | undefined {
  const [child] = content.visibleItems
  return child && isScroller(child) ? child : undefined
}

function guttersOf({ columnHeader, rowHeader }: Openings): Insets {
  return { top: columnHeader.preferredSize[1], left: rowHeader.preferredSize[0], bottom: 0, right: 0 }
}

/** Places the headers and corners around the area in which `source` shows its content. */
function surround(w: Widget, { columnHeader, rowHeader }: Openings, area: Rect, source: Scroller): void {
  const { offset, extent } = source.state
  const { x, y, width, height } = w.content
  const [top, left] = [columnHeader.preferredSize[1], rowHeader.preferredSize[0]]
  const [across, down] = [Math.max(extent[0], area.width), Math.max(extent[1], area.height)]
  columnHeader.methods.open(rect(area.x, y, area.width, top), rect(area.x - offset[0], y, across, top))
  rowHeader.methods.open(rect(x, area.y, left, area.height), rect(x, area.y - offset[1], left, down))
  const [right, bottom] = [area.x + area.width, area.y + area.height]
  const [restX, restY] = [x + width - right, y + height - bottom]
  childAt(w, 'upperLeft')?.place(rect(x, y, left, area.y - y))
  childAt(w, 'upperRight')?.place(rect(right, y, restX, top))
  childAt(w, 'lowerLeft')?.place(rect(x, bottom, left, restY))
  childAt(w, 'lowerRight')?.place(rect(right, bottom, restX, restY))
}

function table<F>(make: (name: Opening) => F): Record<Opening, F> {
  return Object.fromEntries(OPENINGS.map((name) => [name, make(name)])) as Record<Opening, F>
}

const corners = slots(...CORNERS)
const corner = (where: string) => slotOption(`The widget in the ${where} corner, where there is room for one.`)

export const scrollable = defineWidget({
  name: 'scrollable',
  doc: 'Shows part of a large widget, with scroll bars to reach the rest.',
  extends: scroller,
  shorthand: 'content',
  options: {
    content: slotOption('The widget that is scrolled.'),
    columnHeader: slotOption('A widget above the content, which scrolls sideways with it.'),
    rowHeader: slotOption('A widget to the left of the content, which scrolls up and down with it.'),
    upperLeft: corner('upper left'),
    upperRight: corner('upper right'),
    lowerLeft: corner('lower left'),
    lowerRight: corner('lower right'),
  },
  state: () => ({ openings: {} as Openings }),
  methods: {
    /** Scrolls by lines and pages. Returns whether it moved, so that an unused key goes on outwards. */
    step(w, [dx, dy]: Point, pages: number = 0): boolean {
      const { offset, viewport } = sourceOf(w).state
      const line = w.theme.metrics.rowHeight
      const page = Math.max(line, viewport.height - line)
      return w.methods.scrollTo([offset[0] + dx * line, offset[1] + dy * line + pages * page])
    },
  },
  defaults: { focusable: true },
  children: { into: (w) => panelIn(w.state.openings.content) },
  init(w) {
    w.state.openings = table(() => w.addPart(() => viewport(), { holds: true }))
  },
  read: {
    ...corners.read,
    ...table((name) => (w: Widget) => childAt(w, name)),
  },
  write: {
    ...corners.write,
    ...table((name) => (w: Widget, child: Widget | null) => {
      setChildAt((w.state as { openings: Openings }).openings[name], name, child)
    }),
  },
  check(w, written) {
    if (!written.includes('scrollPosition')) return
    const content = childAt(w, 'content')
    if (content && isScroller(content)) content.set('scrollPosition', w.get('scrollPosition'))
  },
  changed: {
    hscroll: (w) => innerScroller(w.state.openings)?.rearrange(),
    vscroll: (w) => innerScroller(w.state.openings)?.rearrange(),
  },
  overrides: {
    gutters: (w) => guttersOf(w.state.openings),
    extent(w, room) {
      const { content } = w.state.openings
      if (innerScroller(w.state.openings)) return room
      const width = w.get('hscroll') === 'never' ? room[0] : content.methods.widthIn(room[0])
      return [width, Math.max(room[1], content.heightFor(width))]
    },
    arrange(w) {
      const { openings, viewport: area, offset, extent } = w.state
      openings.content.methods.open(area, rect(area.x - offset[0], area.y - offset[1], ...extent))
      const inner = innerScroller(openings)
      if (inner) surround(w, openings, translate(inner.state.viewport, area.x, area.y), inner)
      else surround(w, openings, area, w)
    },
  },
  measure(w) {
    const { openings } = w.state
    const { unit, scrollbar } = w.theme.metrics
    const { top, left } = guttersOf(openings)
    const [width, height] = openings.content.preferredSize
    if (innerScroller(openings)) return [left + width, top + height]
    const shown = Math.min(width, MOST_WANTED[0] * unit)
    const barred = w.get('vscroll') === 'always' || openings.content.heightFor(shown) > MOST_WANTED[1] * unit
    const total = left + shown + (barred && w.get('vscroll') !== 'never' ? scrollbar : 0)
    return [total, w.kind.heightFor!(w, total)]
  },
  heightFor(w, width) {
    const { openings } = w.state
    const { unit, scrollbar } = w.theme.metrics
    const { top, left } = guttersOf(openings)
    if (innerScroller(openings)) return top + openings.content.heightFor(width - left)
    const room = width - left - (w.get('vscroll') === 'always' ? scrollbar : 0)
    const [across, down] = w.methods.extent([room, 0])
    return (
      top + Math.min(down, MOST_WANTED[1] * unit) + (across > room || w.get('hscroll') === 'always' ? scrollbar : 0)
    )
  },
  reveal(w, area, child) {
    const { offset, openings } = w.state
    const name = OPENINGS.find((name) => openings[name] === child)
    if (!name || innerScroller(openings)) return
    const wanted = translate(area, ...offset)
    if (name === 'content') w.methods.scrollToShow(wanted)
    else
      w.methods.scrollToShow(
        name === 'rowHeader' ? { ...wanted, x: offset[0], width: 0 } : { ...wanted, y: offset[1], height: 0 },
      )
  },
  focusPart: (w) => (w.get('focusable') ? (innerScroller(w.state.openings) ?? null) : null),
  // Tab stops here only where there is no other way to scroll with the keyboard.
  tabStop({ state: { extent, viewport, openings } }) {
    return (extent[0] > viewport.width || extent[1] > viewport.height) && tabStops(openings.content).length === 0
  },
  paintOver(w, p) {
    const { colors, metrics } = p.theme
    if (w.focusVisible) p.box(w.content, { stroke: colors.focus, strokeWidth: metrics.focusWidth })
  },
  keys: {
    up: (w) => w.methods.step([0, -1]),
    down: (w) => w.methods.step([0, 1]),
    left: (w) => w.methods.step([-1, 0]),
    right: (w) => w.methods.step([1, 0]),
    pageup: (w) => w.methods.step([0, 0], -1),
    pagedown: (w) => w.methods.step([0, 0], 1),
    home: (w) => w.methods.step([0, -Infinity]),
    end: (w) => w.methods.step([0, Infinity]),
  },
})
