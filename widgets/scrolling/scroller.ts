import {
  ancestry,
  childAt,
  clamp,
  defineWidget,
  type Insets,
  intersect,
  NO_INSETS,
  type OptionType,
  option,
  type Point,
  type Rect,
  rect,
  refuse,
  revealArea,
  type Size,
  sameValue,
  shrink,
  optionTypes as t,
  translate,
  unowned,
  updateLayout,
  type Widget,
  type WidgetOf,
} from '../../runtime/kit'
import { scrollTrack } from './scroll-track'
import { wholeOfWheel } from './wheel-remainder'

export const WHEEL_LINES = 3

function isOffset(value: unknown): value is Point {
  const isInRange = (n: unknown): boolean => typeof n === 'number' && Math.abs(n) <= Number.MAX_SAFE_INTEGER
  return Array.isArray(value) && value.length === 2 && isInRange(value[0]) && isInRange(value[1])
}

/** A point of the content. Rows that are made as they show reach far beyond where any widget may lie. */
export const offsetType: OptionType<Point> = {
  ...t.point,
  holds: isOffset,
  parse: (input) =>
    isOffset(input) ? [input[0], input[1]] : refuse('Both must be numbers, less than 2 ** 53 in size.'),
}

/** A place that `scroll!` can name, beyond points and edges. */
export interface ScrollPlace {
  readonly row?: number
  readonly column?: number
  readonly line?: number
  readonly position?: number
}

export interface ScrollState {
  /** Where the content shows, in the widget's coordinates, as of the last layout. */
  viewport: Rect
  extent: Size
  /** `scrollPosition`, kept within the content. */
  offset: Point
  bars: WidgetOf<typeof scrollTrack>[]
}

function within(state: ScrollState, [x, y]: Point): Point {
  const { extent, viewport } = state
  return [Math.round(clamp(x, 0, extent[0] - viewport.width)), Math.round(clamp(y, 0, extent[1] - viewport.height))]
}

/** The nearest offset that shows a span, or its start if it is too long to show whole. */
function offsetToShow(offset: number, visible: number, start: number, length: number): number {
  if (length > visible && start <= offset && start + length >= offset + visible) return offset
  return Math.min(start, Math.max(offset, start + length - visible))
}

const policy = (side: string) =>
  option(t.choice('asNeeded', 'always', 'never'), {
    default: 'asNeeded',
    doc: `When the ${side} scroll bar shows.`,
    examples: ['always', 'never'],
    affects: 'layout',
  })

/**
 * Scroll bars, the wheel and `scroll!`. A kind that extends it overrides `extent`, and paints or places its content
 * in `state.viewport`, moved by `state.offset`.
 */
export const scroller = defineWidget({
  name: 'scroller',
  doc: 'Anything that scrolls its content.',
  abstract: true,
  options: {
    hscroll: policy('horizontal'),
    vscroll: policy('vertical'),
    scrollPosition: option(offsetType, {
      default: [0, 0],
      doc: 'How far it is scrolled, in pixels.',
      examples: [[0, 0]],
      userState: true,
    }),
  },
  state: (): ScrollState => ({ viewport: rect(0, 0, 0, 0), extent: [0, 0], offset: [0, 0], bars: [] }),
  methods: {
    /** The size of all the content, given the room that there is for it. */
    extent: (_w, room: Size): Size => room,
    /** Its frame: room around the viewport, headers and bars. */
    frame: (_w): Insets => NO_INSETS,
    /** Room beside the viewport, for headers. */
    gutters: (_w): Insets => NO_INSETS,
    /** Whether `'asNeeded'` shows a bar for content that does not fit. */
    barsAsNeeded: (_w): boolean => true,
    /** Places children, once `state` is up to date. */
    arrange(_w): void {},
    /** Has it painted again, when `state.offset` has changed by this much. */
    scrolled: (w, _by: Point): void => w.repaint(),
    /** Where a row or line is in the content, or `undefined` if it has no such thing. */
    locate: (_w, _place: ScrollPlace): Rect | undefined => undefined,
    /** Returns whether it moved. */
    scrollTo: (w, wanted: Point): boolean => scrollTo(w, wanted),
    /** Scrolls as little as it takes to show an area of the content. While it has the focus, so do the panes around it. */
    scrollToShow: (w, area: Rect): void => scrollToShow(w, area),
  },
  init(w) {
    w.state.bars = ([0, 1] as const).map((axis) => {
      const bar = w.addPart(() => scrollTrack())
      bar.state.axis = axis
      // A bar runs the way of what it scrolls.
      if (w.kind.mirrors === false) unowned(() => bar.set('direction', 'ltr'))
      return bar
    })
  },
  read: { scrollPosition: positionOf },
  changed: { scrollPosition: (w) => w.requestLayout() },
  minimum: ({ theme: { metrics } }) => [2 * metrics.rowHeight, 2 * metrics.rowHeight],
  layout(w) {
    const { state } = w
    const thickness = w.theme.metrics.scrollbar
    const framed = shrink(w.content, w.methods.frame())
    const room = shrink(framed, w.methods.gutters())
    const policies = policiesOf(w)
    let shown = policies.map((choice) => choice === 'always')
    // One bar takes room from the other axis, which may then need its own.
    for (let settled = false; !settled; ) {
      state.viewport = shrink(room, {
        top: 0,
        left: 0,
        bottom: shown[0] ? thickness : 0,
        right: shown[1] ? thickness : 0,
      })
      const visible: Size = [state.viewport.width, state.viewport.height]
      state.extent = w.methods.extent(visible)
      const needed = shown.map(
        (was, axis) => was || (policies[axis] === 'asNeeded' && state.extent[axis]! > visible[axis]!),
      )
      settled = sameValue(needed, shown)
      shown = needed
    }
    const { x, y, width, height } = state.viewport
    const offset = within(state, w.get('scrollPosition'))
    const by: Point = [offset[0] - state.offset[0], offset[1] - state.offset[1]]
    state.offset = offset
    if (!sameValue(by, [0, 0])) w.methods.scrolled(by)
    state.bars.forEach((bar, axis) => {
      const scrollTo = (to: number): boolean =>
        w.methods.scrollTo(axis === 0 ? [to, state.offset[1]] : [state.offset[0], to])
      const before = bar.state.range
      bar.state.range = {
        offset: offset[axis]!,
        visible: axis === 0 ? width : height,
        total: state.extent[axis]!,
        scrollTo,
      }
      bar.shown = shown[axis]!
      bar.place(
        axis === 0
          ? rect(x, framed.y + framed.height - thickness, width, thickness)
          : rect(framed.x + framed.width - thickness, y, thickness, height),
      )
      if (before.offset !== offset[axis] || before.total !== state.extent[axis]) bar.repaint()
    })
    w.methods.arrange()
    arrangeHost(w)
  },
  on: {
    mouseWheelMoved(w, e) {
      // At its end it leaves the wheel to whatever scrolls around it.
      if (scrollByWheel(w as Widget as Scroller, e.shift && e.dx === 0 ? [e.dy, 0] : [e.dx, e.dy])) e.consume()
    },
  },
})

export type Scroller = WidgetOf<typeof scroller>

/** Returns whether it moved, or will once the fractions have added up to a pixel. */
function scrollByWheel(w: Scroller, [dx, dy]: Point): boolean {
  const { state } = sourceOf(w)
  const [x, y] = state.offset
  const step = WHEEL_LINES * w.font.lineHeight
  const hasRoom = !sameValue(within(state, [x + Math.sign(dx), y + Math.sign(dy)]), state.offset)
  return w.methods.scrollTo([x + wholeOfWheel(w, dx * step, 0), y + wholeOfWheel(w, dy * step, 1)]) || hasRoom
}

export function isScroller(w: Widget): w is Scroller {
  return w.isA('scroller')
}

/** The scrollable whose content this is. It leaves the scrolling to its content, and has no bars of its own. */
function hostOf(w: Widget): Scroller | undefined {
  return w.constraint === 'content' && w.parent?.isA('viewport') ? (w.parent.parent as Scroller) : undefined
}

/** The scroller that really moves when `w` is scrolled: its content, if that scrolls by itself. */
export function sourceOf(w: Widget): Scroller {
  const content = w.isA('scrollable') ? childAt(w, 'content') : null
  return content && isScroller(content) ? sourceOf(content) : (w as Scroller)
}

/** How far it is scrolled. `state.offset` would be stale for a binding that hears of a scroll during a layout. */
function positionOf(w: Widget): Point {
  updateLayout(w)
  const source = sourceOf(w)
  return within(source.state, source.get('scrollPosition'))
}

function scrollTo(w: Widget, wanted: Point): boolean {
  updateLayout(w)
  const source = sourceOf(w)
  const position = within(source.state, wanted)
  const moved = !sameValue(position, source.state.offset)
  if (!sameValue(position, source.get('scrollPosition'))) source.set('scrollPosition', position)
  return moved
}

/** Whether the focus is on it or on a part of it, such as a cell's editor. */
function hasFocus(w: Widget): boolean {
  const chain = ancestry(w.surface?.focus.owner ?? null)
  const depth = chain.indexOf(w)
  return depth >= 0 && chain.slice(0, depth).every((inner) => inner.isPart)
}

function scrollToShow(widget: Widget, area: Rect): void {
  const w = widget as Scroller
  updateLayout(w)
  const { offset, viewport } = w.state
  const x = offsetToShow(offset[0], viewport.width, area.x, area.width)
  const position = within(w.state, [x, offsetToShow(offset[1], viewport.height, area.y, area.height)])
  if (!sameValue(position, offset)) w.set('scrollPosition', position)
  if (!hasFocus(w)) return
  const shown = translate(area, viewport.x - position[0], viewport.y - position[1])
  // An area with no width is a whole row, of which any stretch will do.
  revealArea(w, intersect(area.width > 0 ? shown : { ...shown, x: viewport.x, width: viewport.width }, viewport))
}

function policiesOf(w: Widget): string[] {
  const own = w as Scroller
  const host = hostOf(w)
  return (['hscroll', 'vscroll'] as const).map((name) => {
    if (sourceOf(own) !== own) return 'never'
    const choice = host && host.get(name) !== 'asNeeded' ? host.get(name) : own.get(name)
    return choice === 'asNeeded' && !own.methods.barsAsNeeded() ? 'never' : choice
  })
}

/** The headers of a scrollable follow its content. */
function arrangeHost(w: Widget): void {
  hostOf(w)?.methods.arrange()
}
