import { type AccessibleItem, type AccessibleItems, isWidget, type Rect, type Widget, word } from '../../../runtime/kit'
import { spokenText } from '../../../runtime/kit/internal'
import { strokeLabel } from '../../keys/key-option'
import type { Tab } from './tab'
import type { StripView } from './tab-strip'

function nameOf({ title, tip, index }: Tab): string {
  return (isWidget(title) ? spokenText(title) : title) || tip || word('tabNumber', { number: index + 1 })
}

/** The tabs of a strip, for a screen reader. */
export function tabItems(view: StripView, areaOf: (index: number) => Rect): AccessibleItems {
  const { tabs } = view
  const active = tabs.indexOf(view.selected!)
  const at = (index: number): AccessibleItem => {
    const tab = tabs[index]!
    const [name, choose] = [nameOf(tab), () => view.choose(tab)]
    return {
      role: 'tab',
      name,
      description: tab.tip === name ? '' : (tab.tip ?? ''),
      shortcut: tab.mnemonic ? strokeLabel(`alt+${tab.mnemonic}`) : undefined,
      area: areaOf(index),
      disabled: !tab.content.enabled,
      selected: index === active,
      select: (selected) => selected && choose(),
      focus: choose,
      actions: { click: choose, close: tab.closable ? () => view.close(tab) : undefined },
    }
  }
  return {
    count: tabs.length,
    at,
    active,
    selection: { count: active < 0 ? 0 : 1, indices: () => (active < 0 ? [] : [active]) },
    mark: (index) => tabs[index]!.content,
    find: (page) => tabs.findIndex(({ content }) => content === (page as Widget).current),
  }
}
