import { anyScopePending } from '../journal/scope'
import type { Accessible } from '../widget/accessible'
import { Border } from '../widget/border'
import { readOption } from '../widget/options/access'
import { ownerOfPart } from '../widget/position'
import { publicChildren, publicParent } from '../widget/traverse'
import type { Widget } from '../widget/widget'
import { saidByKind } from './hook'

/** What the user types is a field's value, not its name. */
export function wordsIn(w: Widget, name: string): string {
  const option = w.kind.optionsByName.get(name)
  const words = option && !option.userState && !option.secret ? readOption(w, name) : null
  return typeof words === 'string' ? words : ''
}

function neighbour(w: Widget, step: 1 | -1): Widget | undefined {
  const near = anyScopePending() ? undefined : w.parent?.children[w.parent.children.indexOf(w) + step]
  if (near && !near.isPart && !w.isPart) return near
  const parent = publicParent(w)
  const siblings = parent ? publicChildren(parent) : []
  return siblings.includes(w) ? siblings[siblings.indexOf(w) + step] : undefined
}

/** How a label finds the widget that it was made for, wherever that is. */
export interface LabelLink {
  targetOf(label: Widget): Widget | undefined
  isFor(label: Widget, w: Widget): boolean
}

const links = new WeakMap<Widget, LabelLink | undefined>()
/** The labels that have had a link, so that naming a widget need not search its window. */
const linked = new Set<WeakRef<Widget>>()
const forgetting = new FinalizationRegistry<WeakRef<Widget>>((reference) => linked.delete(reference))

/** With a link, a label names its target in place of the widget after it. */
export function linkLabel(label: Widget, link: LabelLink | undefined): void {
  if (!links.has(label)) {
    const reference = new WeakRef(label)
    linked.add(reference)
    forgetting.register(label, reference)
  }
  links.set(label, link)
}

function labelFor(w: Widget): Widget | undefined {
  for (const reference of linked) {
    const label = reference.deref()
    if (label && !label.disposed && links.get(label)?.isFor(label, w)) return label
  }
  return undefined
}

function labelBefore(w: Widget): Widget | undefined {
  const before = w.get('focusable') || w.kind.role === 'progressbar' ? neighbour(w, -1) : undefined
  return before?.kind.role === 'label' && !links.get(before) ? before : undefined
}

function titleOf(border: unknown): string {
  if (Array.isArray(border)) return border.map(titleOf).find(Boolean) ?? ''
  if (border instanceof Border) return titleOf(border.given ?? border.call?.slice(1))
  return typeof border === 'string' ? border : ''
}

/** A part that takes the focus, such as a strip of tabs, goes by the name of its owner. */
function ownerName(w: Widget): string {
  const owner = w.isPart && w.get('focusable') ? ownerOfPart(w) : w
  return owner === w ? '' : accessibleNameOf(owner)
}

/** Its `accessibleName`, or else a label for it, its own words, the label before it, its placeholder, tip or border. */
export function accessibleNameOf(w: Widget, said: Accessible = saidByKind(w)): string {
  const given = labelFor(w)
  const chosen = wordsIn(w, 'accessibleName') || (given && wordsIn(given, 'text'))
  const own = chosen || said.name || wordsIn(w, 'title') || wordsIn(w, 'text')
  if (own || !w.isA('widget')) return own
  const label = labelBefore(w)
  // The placeholder of a list says that it is empty, and not what it is for.
  const hint = w.isA('rowView') ? '' : wordsIn(w, 'placeholder')
  const borrowed = (label && wordsIn(label, 'text')) || hint || wordsIn(w, 'tip')
  return borrowed || titleOf(w.get('border')) || ownerName(w)
}

/** The label that a widget has its name from. */
export function labelOf(w: Widget): Widget | undefined {
  const label = labelFor(w) ?? labelBefore(w)
  const words = label && wordsIn(label, 'text')
  return words && words === accessibleNameOf(w) ? label : undefined
}

/** The widget that has its name from a label. */
export function labelledBy(label: Widget): Widget | undefined {
  const link = links.get(label)
  const target = link ? link.targetOf(label) : label.kind.role === 'label' ? neighbour(label, 1) : undefined
  return target && labelOf(target) === label ? target : undefined
}

/** The names of a widget and all that shows in it, as one phrase. For a widget that is only a picture of an item. */
export function spokenText(w: Widget): string {
  return (
    accessibleNameOf(w) ||
    w.visibleItems
      .map((item) => spokenText(item).trim())
      .filter(Boolean)
      .join(' ')
  )
}
