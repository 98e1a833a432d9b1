import type { Accessible } from '../../../runtime/kit'
import {
  clamp,
  contains,
  defineWidget,
  intersect,
  isEmpty,
  isWidget,
  type Rect,
  sameValue,
  translate,
  type Widget,
  type WidgetOf,
  word,
} from '../../../runtime/kit'
import { wholeOfWheel } from '../../scrolling/wheel-remainder'
import { type Axis, lengthOf, sizeAlong } from '../spans'
import { tabItems } from './accessible-tabs'
import type { Tab } from './tab'
import { closeArea, isCutShort, type Placement, paintTab, titleArea } from './tab-header'
import type { Runs } from './tab-runs'

/** What a strip shows. Its panel gives it this at each layout. */
export interface StripView {
  /** Those that are not hidden. */
  readonly tabs: readonly Tab[]
  readonly runs: Runs
  readonly placement: Placement
  readonly selected: Tab | undefined
  choose(tab: Tab): void
  close(tab: Tab): void
}

interface TabHit {
  readonly tab: Tab
  readonly part: 'tab' | 'close'
}

interface StripState {
  view: StripView
  /** How far it is scrolled. */
  offset: number
  /** The selected page, room and axis at the last layout. It scrolls to the selected tab only when they change. */
  revealed: readonly unknown[]
  pointer: readonly [number, number] | null
  pressed: TabHit | undefined
}

export function axisOf(placement: Placement): Axis {
  return placement === 'top' || placement === 'bottom' ? 0 : 1
}

function areaOf({ view, offset }: StripState, i: number): Rect {
  return translate(view.runs.areas[i]!, ...sizeAlong(axisOf(view.placement), -offset, 0))
}

function hitAt(w: Widget, state: StripState, x: number, y: number): TabHit | undefined {
  const i = state.view.tabs.findIndex((_, i) => contains(areaOf(state, i), x, y))
  const tab = state.view.tabs[i]
  return tab && { tab, part: tab.closable && contains(closeArea(w, areaOf(state, i)), x, y) ? 'close' : 'tab' }
}

/** Selects the next tab that is enabled, going round at the ends. */
export function stepTab({ tabs, selected, choose }: StripView, direction: 1 | -1): void {
  const usable = tabs.filter((tab) => tab.content.enabled || tab === selected)
  if (selected) choose(usable.at((usable.indexOf(selected) + direction) % usable.length)!)
}

function chooseEnd({ tabs, choose }: StripView, end: 0 | -1): void {
  const tab = tabs.filter(({ content }) => content.enabled).at(end)
  if (tab) choose(tab)
}

const NO_TABS: StripView = {
  tabs: [],
  runs: { areas: [], size: [0, 0] },
  placement: 'top',
  selected: undefined,
  choose() {},
  close() {},
}

export const tabStrip = defineWidget({
  name: 'tabStrip',
  doc: 'The tabs of a tabbed panel.',
  role: 'tablist',
  state: (): StripState => ({ view: NO_TABS, offset: 0, revealed: [], pointer: null, pressed: undefined }),
  methods: {
    /** Takes what to show, once it has been placed. */
    update(w, view: StripView): void {
      const { state } = w
      const axis = axisOf(view.placement)
      const room = lengthOf(w, axis)
      const area = view.runs.areas[view.tabs.indexOf(view.selected!)]
      const revealed = [view.selected?.content, room, axis]
      if (area && !sameValue(revealed, state.revealed)) {
        const start = axis === 0 ? area.x : area.y
        state.offset = Math.min(start, Math.max(state.offset, start + lengthOf(area, axis) - room))
      }
      Object.assign(state, { view, revealed, offset: clamp(state.offset, 0, view.runs.size[axis] - room) })
      const titles = new Set(view.tabs.map(({ title }) => title))
      for (const item of w.items) item.shown = titles.has(item)
      view.tabs.forEach((tab, i) => {
        if (isWidget(tab.title) && tab.title.parent === w)
          tab.title.place(titleArea(w, tab, tab.title, areaOf(state, i)))
      })
      w.repaint()
    },
    /** Returns whether it moved. */
    scrollBy(w, distance: number): boolean {
      const { view, offset } = w.state
      const axis = axisOf(view.placement)
      w.state.offset = Math.round(clamp(offset + distance, 0, view.runs.size[axis] - lengthOf(w, axis)))
      if (w.state.offset !== offset) w.parent!.rearrange()
      return w.state.offset !== offset
    },
  },
  defaults: { focusable: true },
  accessible: (w): Accessible => ({ items: tabItems(w.state.view, (i) => areaOf(w.state, i)) }),
  children: {},
  tabStop: (w) => w.state.view.tabs.length > 0,
  paint(w, p) {
    const { state } = w
    const { tabs, placement, selected } = state.view
    const hit = state.pointer && hitAt(w, state, ...state.pointer)
    tabs.forEach((tab, i) => {
      const area = areaOf(state, i)
      const hovered = hit?.tab === tab ? hit.part : null
      if (!isEmpty(intersect(area, p.area)))
        paintTab(w, p, tab, area, { placement, hovered, selected: tab === selected })
    })
  },
  on: {
    mouseMoved(w, { x, y }) {
      const { state } = w
      const [before, now] = [state.pointer ? hitAt(w, state, ...state.pointer) : undefined, hitAt(w, state, x, y)]
      state.pointer = [x, y]
      if (before?.tab !== now?.tab || before?.part !== now?.part) w.repaint()
    },
    mouseExited(w) {
      w.state.pointer = null
      w.repaint()
    },
    mousePressed(w, e) {
      const hit = hitAt(w, w.state, e.x, e.y)
      w.state.pressed = hit
      if (e.button === 'left' && hit?.part === 'tab' && hit.tab.content.enabled) w.state.view.choose(hit.tab)
    },
    mouseClicked(w, e) {
      const { tab, part } = w.state.pressed ?? {}
      const closes = e.button === 'middle' || (e.button === 'left' && part === 'close')
      if (closes && tab?.closable && tab.content.enabled) w.state.view.close(tab)
    },
    mouseWheelMoved(w, e) {
      if (w.methods.scrollBy(wholeOfWheel(w, (e.dx || e.dy) * 2 * w.theme.metrics.rowHeight))) e.consume()
    },
  },
  // Keys that come up from a widget in a title are not for the strip.
  keys: {
    left: (w) => w.focused && stepTab(w.state.view, -1),
    up: (w) => w.focused && stepTab(w.state.view, -1),
    right: (w) => w.focused && stepTab(w.state.view, 1),
    down: (w) => w.focused && stepTab(w.state.view, 1),
    home: (w) => w.focused && chooseEnd(w.state.view, 0),
    end: (w) => w.focused && chooseEnd(w.state.view, -1),
    delete: ({ focused, state: { view } }) => focused && view.selected?.closable === true && view.close(view.selected),
  },
  tipAt(w, x, y): string | null {
    const { tab, part } = hitAt(w, w.state, x, y) ?? {}
    if (part === 'close') return word('close')
    return tab?.tip ?? (tab && isCutShort(w, tab) ? String(tab.title) : null)
  },
})

export type TabStrip = WidgetOf<typeof tabStrip>
