import {
  atomically,
  attach,
  detach,
  type Held,
  isWidget,
  publicChildren,
  sameFor,
  TeeterError,
  type Widget,
} from '../../../runtime/kit'
import { labelOf, pagesOf, type TabLabel, tabConstraint, tabsOf, type tabType } from './tab'

export function hasTitleWidgets(panel: Widget, strip: Widget): boolean {
  const isTitled = (page: Widget): boolean => typeof (page.constraint as TabLabel | undefined)?.title === 'object'
  return strip.items.length > 0 || panel.children.some(isTitled)
}

/** Makes the strip hold the widgets that are titles, and no others. */
export function adoptTitles(panel: Widget, strip: Widget): void {
  const titles = new Set(
    tabsOf(panel)
      .map(({ title }) => title)
      .filter(isWidget),
  )
  const held = new Set(publicChildren(strip))
  atomically(() => {
    for (const title of held) if (!titles.has(title)) detach(title)
    for (const title of titles) if (!held.has(title)) attach(strip, title, 'title')
  })
}

/** Makes these the panel's only tabs. Those that stay as they were are not touched. */
export function writeTabs(panel: Widget, strip: Widget, tabs: readonly Held<typeof tabType>[]): void {
  const entries = tabs.map(({ content, ...label }, i) => {
    if (!content) throw new TeeterError(`tabbedPanel: tab ${i} has no content. A tab is { title, content }.`)
    return { content, label }
  })
  const wanted = new Set(entries.map(({ content }) => content))
  if (wanted.size < entries.length) throw new TeeterError('tabbedPanel: a widget can be the content of only one tab.')
  for (const page of pagesOf(panel)) if (!wanted.has(page)) detach(page)
  const staying = pagesOf(panel)
  const firstChange = entries.findIndex(
    ({ content, label }, i) => staying[i] !== content || !sameFor(tabConstraint, labelOf(content), label),
  )
  for (const { content, label } of firstChange < 0 ? [] : entries.slice(firstChange)) attach(panel, content, label)
  adoptTitles(panel, strip)
}
