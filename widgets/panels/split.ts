import {
  attach,
  clamp,
  constraintOf,
  defineWidget,
  detach,
  itemsOption,
  type KindOf,
  option,
  publicChildren,
  type Size,
  optionTypes as t,
  updateLayout,
  type Widget,
  type WidgetOf,
  type WidgetWith,
  writeItems,
} from '../../runtime/kit'
import { LIMITS, nextOrder } from '../../runtime/kit/internal'
import { divider } from './divider'
import { type Axis, crossOf, heightSpan, largest, lengthOf, type Span, sizeAlong, slice, spanOf, sum } from './spans'

export type Panes = readonly [first: Widget | null, second: Widget | null]

export interface SplitState {
  bar: WidgetOf<typeof divider> | undefined
  /** The room when `dividerLocation` was set. Any change since then is divided by `resizeWeight`. */
  roomAtSet: number | undefined
  /** Where the divider was before a one-touch button sent it to a side. */
  beforeJump: number | null
}

const [FIRST, SECOND] = [
  ['left', 'top'],
  ['right', 'bottom'],
] as [unknown[], unknown[]]

/** Children that name no side take the sides that are free, in order. */
export function panesOf(w: Widget): Panes {
  const children = publicChildren(w)
  const loose = children.filter((child) => constraintOf(child) === undefined)
  const at = (names: unknown[]): Widget | null =>
    children.find((child) => names.includes(constraintOf(child))) ?? loose.shift() ?? null
  return [at(FIRST), at(SECOND)]
}

/** The `write` hook of the option for one side. */
export function paneWriter(side: 0 | 1, name: string): (w: Widget, pane: Widget | null) => void {
  return (w, pane) => {
    const present = panesOf(w)[side]
    if (present === pane) return
    if (present) detach(present)
    // The first pane comes before the divider, for Tab.
    if (pane) attach(w, pane, name, side === 0 ? -nextOrder() : nextOrder())
  }
}

function shownPanes(w: Widget): Widget[] {
  return panesOf(w).filter((pane): pane is Widget => pane?.get('visible') === true)
}

function sizeOf(w: Widget, axis: Axis, gap: number, of: (pane: Widget) => Size): Size {
  const panes = shownPanes(w)
  const length = sum(panes, (pane) => of(pane)[axis]) + (panes.length > 1 ? gap : 0)
  return sizeAlong(
    axis,
    length,
    largest(panes, (pane) => of(pane)[crossOf(axis)]),
  )
}

/** Keeps both panes at their minimum or more. If they do not fit, both shrink in proportion. */
function keptWithin(location: number, room: number, [before, after]: readonly number[]): number {
  const least = before! + after!
  return Math.round(least > room ? (room * before!) / least : clamp(location, before!, room - after!))
}

const splitOptions = {
  items: itemsOption('Its two panes.'),
  dividerLocation: option(t.nullable(t.number({ min: 0, max: LIMITS.coordinate })), {
    default: null,
    doc: 'Where the divider is: a fraction from 0 to 1, or else pixels. By default, where the panes would like it.',
    examples: [0.5, 120],
    affects: 'layout',
    userState: true,
  }),
  dividerSize: option(t.nullable(t.pixels), {
    default: null,
    doc: 'How thick the divider is.',
    examples: [11],
    affects: 'layout',
  }),
  resizeWeight: option(t.number({ min: 0, max: 1 }), {
    default: 0,
    doc: 'The share of a change in its size that goes to the first pane.',
    examples: [0.5, 1],
    affects: 'layout',
  }),
  oneTouchExpandable: option(t.boolean, {
    default: false,
    doc: 'Whether the divider has buttons that fold either pane away.',
    examples: [true],
    affects: 'layout',
  }),
}

type Split = WidgetWith<KindOf, { options: typeof splitOptions; state: SplitState; methods: { direction(): Axis } }>

function thicknessOf(w: Split): number {
  const { unit, hairline, indicator } = w.theme.metrics
  return w.get('dividerSize') ?? (w.get('oneTouchExpandable') ? indicator : 2 * unit) - hairline
}

function roomOf(w: Split): number {
  return Math.max(0, lengthOf(w.content, w.methods.direction()) - thicknessOf(w))
}

/** What each pane asks for along the split. */
function lengthsOf(w: Split, limit: keyof Span): number[] {
  const across = w.methods.direction() === 0
  return panesOf(w).map((pane) => (pane ? (across ? spanOf(pane, 0) : heightSpan(pane, w.content.width))[limit] : 0))
}

/** The length of the first pane. Exactly 0 or 1 folds a pane away, whatever its minimum. */
function locationIn(w: Split, room: number): number {
  const chosen = w.get('dividerLocation')
  if (chosen === 0 || chosen === 1) return chosen * room
  if (chosen !== null && chosen < 1) return keptWithin(chosen * room, room, lengthsOf(w, 'least'))
  const [first = 0, second = 0] = lengthsOf(w, 'wanted')
  const gained = room - (chosen === null ? first + second : (w.state.roomAtSet ?? room))
  return keptWithin((chosen ?? first) + gained * w.get('resizeWeight'), room, lengthsOf(w, 'least'))
}

/** A location of 1 would be read as a fraction, so it becomes 2 pixels. */
function asPixels(location: number): number {
  return location === 1 ? 2 : location
}

function jump(w: Split, side: 0 | 1): void {
  const present = w.get('dividerLocation')
  if (present === side) return
  const returning = present === 1 - side
  if (!returning) w.state.beforeJump = present
  w.set('dividerLocation', returning ? w.state.beforeJump : side)
}

export const split = defineWidget({
  name: 'split',
  doc: 'Two widgets with a divider between them that can be dragged.',
  abstract: true,
  options: splitOptions,
  state: (): SplitState => ({ bar: undefined, roomAtSet: undefined, beforeJump: null }),
  methods: { direction: (_w): Axis => 0 },
  init(w) {
    w.state.bar = w.addPart(() => divider())
    w.state.bar.state.split = {
      axis: w.methods.direction(),
      oneTouch: () => w.get('oneTouchExpandable'),
      moveTo(location) {
        w.set('dividerLocation', asPixels(keptWithin(location, roomOf(w), lengthsOf(w, 'least'))))
        updateLayout(w)
      },
      jump: (side) => jump(w, side),
    }
  },
  read: {
    items: (w) => panesOf(w).filter((pane) => pane !== null),
    dividerSize: (w): number => thicknessOf(w),
    dividerLocation(w): number | null {
      const chosen = w.get('dividerLocation')
      if (chosen !== null && (chosen <= 1 || !w.surface?.isOpen)) return chosen
      updateLayout(w)
      return asPixels(locationIn(w, roomOf(w)))
    },
  },
  write: { items: writeItems },
  check(w, written) {
    if (!written.includes('dividerLocation')) return
    w.state.roomAtSet = undefined
    w.rearrange()
  },
  changed: {
    dividerLocation(w) {
      w.state.roomAtSet = undefined
    },
  },
  succeed(w, old) {
    w.state.beforeJump = old.state.beforeJump
    if (w.get('dividerLocation') === old.get('dividerLocation')) w.state.roomAtSet = old.state.roomAtSet
    w.rearrange()
  },
  measure: (w) => sizeOf(w, w.methods.direction(), thicknessOf(w), (pane) => pane.preferredSize),
  minimum: (w) => sizeOf(w, w.methods.direction(), thicknessOf(w), (pane) => pane.minimumSize),
  heightFor(w, width) {
    const [axis, panes] = [w.methods.direction(), shownPanes(w)]
    const room = Math.max(0, width - thicknessOf(w))
    const first = axis === 0 && panes.length > 1 ? locationIn(w, room) : undefined
    const widthOf = (pane: Widget): number => (first === undefined ? width : pane === panes[0] ? first : room - first)
    return sizeOf(w, axis, thicknessOf(w), (pane) => [0, widthOf(pane) > 0 ? pane.heightFor(widthOf(pane)) : 0])[1]
  },
  layout(w) {
    const { content, state } = w
    const [axis, panes, room, thickness] = [w.methods.direction(), shownPanes(w), roomOf(w), thicknessOf(w)]
    const [first, second] = panes
    if (w.surface?.isOpen) state.roomAtSet ??= room
    const location = second ? locationIn(w, room) : lengthOf(content, axis)
    first?.place(slice(content, axis, 0, location))
    state.bar!.place(slice(content, axis, location, thickness))
    second?.place(slice(content, axis, location + thickness, room - location))
    state.bar!.shown = second !== undefined
    // Tab must not go into a pane that is folded away.
    for (const item of w.items) item.shown = panes.includes(item) && lengthOf(item, axis) > 0
  },
})
