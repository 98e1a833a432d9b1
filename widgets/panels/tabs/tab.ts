import type { Output } from '../../../runtime/kit'
import {
  type Content,
  constraintOf,
  findWidget,
  type Held,
  type Icon,
  type Input,
  isWidget,
  type OptionType,
  publicChildren,
  refuse,
  optionTypes as t,
  type Widget,
  word,
} from '../../../runtime/kit'
import { mnemonicType } from '../../controls/caption'

const titleType: OptionType<string | Widget, Content> = {
  name: 'string | widget',
  parse: (input) => (findWidget(input) ? t.widget.parse(input) : t.text.parse(input)),
}

const labelFields = {
  title: titleType,
  tip: t.nullable(t.string),
  icon: t.nullable(t.icon),
  mnemonic: t.nullable(mnemonicType),
  closable: t.boolean,
}
const labelType = t.fields(labelFields)
export const tabType = t.fields({ ...labelFields, content: t.widget })

/** An entry of `tabs`. */
export type TabOptions = Input<typeof tabType>
export type TabLabel = Held<typeof labelType>

/** What may follow a page in `[page, constraint]`: a title, or all that a tab has but its content. */
export const tabConstraint: OptionType<TabLabel, unknown, Output<typeof labelType>> = {
  ...labelType,
  name: `title | ${labelType.name}`,
  parse: (input) => labelType.parse(typeof input === 'object' && !findWidget(input) ? input : { title: input }),
}

export interface Tab {
  readonly content: Widget
  readonly index: number
  readonly title: string | Widget
  readonly icon: Icon | null
  readonly tip: string | null
  readonly mnemonic: string | null
  readonly closable: boolean
}

/** What `selection` gives. */
export interface SelectedTab {
  readonly index: number
  readonly title: string | Widget
  readonly content: Widget
}

/** The ways to name a tab. */
export type TabChoice = number | string | Widget | Partial<SelectedTab>

const selectedType = t.fields({ index: t.integer({ min: 0 }), title: titleType, content: t.widget })

export const choiceType: OptionType<Partial<SelectedTab>, TabChoice, number> = {
  name: 'index | title | widget',
  parse(input) {
    if (typeof input === 'number') return Number.isInteger(input) && input >= 0 ? { index: input } : refuse()
    if (typeof input === 'string') return { title: input }
    const content = findWidget(input)
    return content ? { content } : selectedType.parse(input)
  },
  equal: selectedType.equal!,
}

export function labelOf(page: Widget): TabLabel {
  return (constraintOf(page) as TabLabel | undefined) ?? {}
}

/** Its children, except the widgets that serve as titles. */
export function pagesOf(panel: Widget): Widget[] {
  return publicChildren(panel).filter((child) => constraintOf(child) !== 'title')
}

/** The `text` of a field is what was typed in it, so it is not used as a title. */
function nameOf(page: Widget): string {
  return page.isA('textComponent') ? '' : page.get('text')
}

function tabOf(content: Widget, index: number): Tab {
  const label = labelOf(content)
  const { tip = null, mnemonic = null, closable = false, icon = content.get('icon') } = label
  const title = label.title ?? (nameOf(content) || (icon ? '' : word('tabNumber', { number: index + 1 })))
  return { content, index, title: isWidget(title) ? title.current : title, icon, tip, mnemonic, closable }
}

export function tabsOf(panel: Widget): Tab[] {
  return pagesOf(panel).map(tabOf)
}

/** The chosen tab, if it is visible and can be found without describing all the others. */
export function plainlyChosen(panel: Widget, parts: number, choice: Partial<SelectedTab> | null): Tab | undefined {
  const { children } = panel
  if (!children.slice(0, parts).every((child) => child.isPart)) return undefined
  const { content, title, index = -1 } = choice ?? { index: 0 }
  const at = content ? children.indexOf(content.current) - parts : title === undefined ? index : -1
  const page = at < 0 ? undefined : children[parts + at]
  return page?.get('visible') ? tabOf(page, at) : undefined
}

/** Looks by content, then title, then index. A widget from before a reload matches its successor. */
export function findTab(tabs: readonly Tab[], { content, title, index }: Partial<SelectedTab>): Tab | undefined {
  const same = (own: string | Widget, given: unknown): boolean => own === (findWidget(given) ?? given)
  return (
    tabs.find((tab) => same(tab.content, content) || same(tab.title, content)) ??
    tabs.find((tab) => same(tab.title, title)) ??
    tabs[index ?? -1]
  )
}
