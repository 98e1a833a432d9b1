import { followed } from '../binding/readings'
import { anyScopePending } from '../journal/scope'
import { type Target, toAnyWidget } from '../widget/coerce'
import { readOption } from '../widget/options/access'
import { publicChildren, publicParent } from '../widget/traverse'
import type { Widget } from '../widget/widget'

export interface Accessibility {
  /** As ARIA names it, such as `button`, `textbox` or `slider`. */
  readonly role: string
  readonly name: string
}

/** What the user types is a field's value, not its name. */
function wordsIn(w: Widget, name: string): string {
  const option = w.kind.optionsByName.get(name)
  const words = option && !option.userState ? readOption(w, name) : null
  return typeof words === 'string' ? words : ''
}

function widgetBefore(w: Widget): Widget | undefined {
  const near = anyScopePending() ? undefined : w.parent?.children[w.parent.children.indexOf(w) - 1]
  if (near && !near.isPart && !w.isPart) return near
  const parent = publicParent(w)
  const siblings = parent ? publicChildren(parent) : []
  return siblings[siblings.indexOf(w) - 1]
}

function captionOf(w: Widget): string {
  const before = widgetBefore(w)
  return before?.kind.role === 'label' && w.get('focusable') ? wordsIn(before, 'text') : ''
}

/** A widget's role, and what to call it: its `accessibleName`, or else its own words, the label before it or its tip. */
export function accessibility(target: Target): Accessibility {
  return followed(() => accessibilityOf(toAnyWidget('accessibility', target)))
}

function accessibilityOf(w: Widget): Accessibility {
  const own = ['accessibleName', 'title', 'text'].map((name) => wordsIn(w, name))
  const borrowed = w.isA('widget') ? [captionOf(w), wordsIn(w, 'placeholder'), wordsIn(w, 'tip')] : []
  return { role: w.kind.role ?? 'none', name: [...own, ...borrowed].find(Boolean) ?? '' }
}
