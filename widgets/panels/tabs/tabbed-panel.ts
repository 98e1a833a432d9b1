import {
  afterStep,
  atomically,
  brief,
  changeEvents,
  defineWidget,
  detach,
  didYouMean,
  eventGroup,
  option,
  type Rect,
  rect,
  TeeterError,
  optionTypes as t,
  updateLayout,
  type Widget,
  type WidgetOf,
  writeOption,
} from '../../../runtime/kit'
import { currentStep, invalidate, published, skippingList } from '../../../runtime/kit/internal'
import {
  choiceType,
  findTab,
  labelOf,
  pagesOf,
  plainlyChosen,
  type SelectedTab,
  type Tab,
  tabConstraint,
  tabsOf,
  tabType,
} from './tab'
import { tabArrow } from './tab-arrow'
import { innerEdge } from './tab-header'
import { layOutTabs, type Tabbed, tabbedHeightFor, tabbedSize } from './tab-layout'
import { stepTab, type TabStrip, tabStrip } from './tab-strip'
import { adoptTitles, hasTitleWidgets, writeTabs } from './tab-tree'

/** In theme units: the most length that the tabs alone ask for, in the preferred size and in the minimum size. */
const [MOST_FOR_TABS, LEAST_FOR_TABS] = [120, 24]

interface TabbedState {
  strip: TabStrip
  arrows: Tabbed['arrows']
  band: Rect
  /** The tab that listeners last heard of. */
  announced: Tab | undefined
  /** The step that already has an update of the tabs queued after it. */
  dueAfter: WeakKey | null
}

const changes = changeEvents('Another tab was selected.')

export const tabbedPanel = defineWidget({
  name: 'tabbedPanel',
  doc: 'Shows one of its pages at a time, with a tab for each.',
  shorthand: 'tabs',
  options: {
    tabs: option(skippingList(tabType), {
      default: [],
      doc: "Its pages. A tab without a title or icon shows the content's own text and icon.",
      examples: [
        [
          { title: 'One', content: 'First' },
          { title: 'Two', content: 'Second', tip: 'More', closable: true },
        ],
      ],
    }),
    selectedTab: option(t.nullable(choiceType), {
      default: null,
      doc: 'The tab that shows, given by its index, title or content. Reads as its index.',
      examples: [0],
      userState: true,
    }),
    placement: option(t.choice('top', 'bottom', 'left', 'right'), {
      default: 'top',
      doc: 'The side that the tabs are on.',
      examples: ['left', 'bottom'],
      affects: 'layout',
    }),
    overflow: option(t.choice('scroll', 'wrap'), {
      default: 'scroll',
      doc: 'What tabs do when they do not all fit.',
      examples: ['wrap'],
      affects: 'layout',
    }),
  },
  events: {
    change: changes,
    selection: changes,
    tab: eventGroup<Record<'tabClosing' | 'tabClosed', SelectedTab>>(
      'The user is closing a tab, or has. Consume tabClosing to keep it.',
      ...(['tabClosing', 'tabClosed'] as const),
    ),
  },
  state: () => ({ band: rect(0, 0, 0, 0), announced: undefined, dueAfter: null }) as TabbedState,
  selection: {
    get: (w): SelectedTab[] => [selectedOf(w)].flatMap((tab) => (tab ? summaryOf(tab) : [])),
    set: (w, [choice = null]) => writeOption(w, 'selectedTab', choice),
  },
  defaults: { focusable: true },
  children: { constraint: tabConstraint },
  init(w) {
    w.state.strip = w.addPart(() => tabStrip(), { holds: true })
    w.state.arrows = [0, 1].map(() => w.addPart(() => tabArrow()))
  },
  read: {
    tabs: (w) => pagesOf(w).map((content) => published(tabType, { ...labelOf(content), content })),
    selectedTab: (w) => selectedOf(w)?.index ?? null,
  },
  write: { tabs: (w, tabs) => writeTabs(w, w.state.strip, tabs) },
  check(w, written) {
    const choice = w.get('selectedTab')
    const tabs = written.includes('selectedTab') && choice ? tabsOf(w) : []
    if (tabs.length === 0 || findTab(tabs, choice!)) return
    const titles = tabs.map(({ title }) => String(title))
    const named = choice!.title ?? choice!.content ?? choice!.index
    throw new TeeterError(
      `tabbedPanel has no tab ${brief(named)}.${didYouMean(String(named), titles)} Its tabs are ${brief(titles, 200)}.`,
    )
  },
  changed: {
    selectedTab: announce,
    focusable: (w, focusable) => w.state.strip.set('focusable', focusable),
  },
  childrenChanged(w) {
    invalidate(w)
    const step = currentStep()
    if (step && w.state.dueAfter === step) return
    w.state.dueAfter = step
    afterStep(() => {
      if (hasTitleWidgets(w, w.state.strip)) adoptTitles(w, w.state.strip)
      announce(w)
    })
  },
  focusPart: (w) => (w.get('focusable') ? w.state.strip : null),
  measure: (w) => tabbedSize(tabbedOf(w), MOST_FOR_TABS * w.theme.metrics.unit, (page) => page.preferredSize),
  minimum: (w) =>
    tabbedSize({ ...tabbedOf(w), wraps: false }, LEAST_FOR_TABS * w.theme.metrics.unit, (page) => page.minimumSize),
  heightFor: (w, width) => tabbedHeightFor(tabbedOf(w), MOST_FOR_TABS * w.theme.metrics.unit, width),
  layout(w) {
    const tabbed = tabbedOf(w)
    const page = selectedOf(w)?.content
    const band = layOutTabs(tabbed, w.content, {
      selected: tabbed.tabs.find(({ content }) => content === page),
      choose: (tab) => choose(w, tab),
      close: (tab) => close(w, tab),
    })
    for (const area of [w.state.band, band]) w.repaint(area)
    w.state.band = band
  },
  paint: (w, p) =>
    p.fill(innerEdge(w.state.band, w.get('placement'), p.theme.metrics.hairline), p.theme.colors.divider),
  keys: {
    'ctrl+pagedown': (w) => stepTab(w.state.strip.state.view, 1),
    'ctrl+pageup': (w) => stepTab(w.state.strip.state.view, -1),
  },
})

function asPanel(w: Widget): WidgetOf<typeof tabbedPanel> {
  return w as WidgetOf<typeof tabbedPanel>
}

function summaryOf({ index, title, content }: Tab): SelectedTab {
  return { index, title, content }
}

function tabbedOf(widget: Widget): Tabbed {
  const w = asPanel(widget)
  const { strip, arrows } = w.state
  const tabs = tabsOf(w).filter(({ content }) => content.get('visible'))
  return { strip, arrows, tabs, placement: w.get('placement'), wraps: w.get('overflow') === 'wrap' }
}

/** If the chosen tab is gone or hidden, its neighbour is selected. */
function selectedOf(widget: Widget): Tab | undefined {
  const w = asPanel(widget)
  const [tabs, choice] = [tabsOf(w), w.get('selectedTab')]
  const last = w.state.announced
  const wanted = choice
    ? ((findTab(tabs, choice) ?? tabs.find(({ content }) => content === last?.content) ?? last)?.index ?? 0)
    : 0
  const visible = tabs.filter(({ content }) => content.get('visible'))
  return visible.find(({ index }) => index >= wanted) ?? visible.at(-1)
}

function announce(widget: Widget): void {
  const w = asPanel(widget)
  const before = w.state.announced
  w.state.announced = plainlyChosen(w, 1 + w.state.arrows.length, w.get('selectedTab')) ?? selectedOf(w)
  w.requestLayout()
  if (before?.content !== w.state.announced?.content) w.emit('stateChanged')
}

/** The focus does not stay behind in a page that no longer shows. */
function keepingFocus(widget: Widget, change: () => void): void {
  const w = asPanel(widget)
  const focus = w.surface?.focus
  const hadFocus = w.contains(focus?.owner ?? null)
  change()
  updateLayout(w)
  focus?.revalidate()
  if (hadFocus && !focus!.owner) focus!.moveTo(w, 'program')
}

function choose(w: Widget, { content, title }: Tab): void {
  if (content !== selectedOf(w)?.content) keepingFocus(w, () => asPanel(w).set('selectedTab', { content, title }))
}

function close(widget: Widget, tab: Tab): void {
  const w = asPanel(widget)
  if (w.emit('tabClosing', summaryOf(tab))) return
  const selected = selectedOf(w)!
  keepingFocus(w, () =>
    atomically(() => {
      // A choice by index would come to mean another tab.
      w.set('selectedTab', { content: selected.content })
      detach(tab.content)
      const next = selectedOf(w)
      w.set('selectedTab', next ? { content: next.content, title: next.title } : null)
    }),
  )
  w.emit('tabClosed', summaryOf(tab))
}
