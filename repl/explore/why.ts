import { brief } from '../../runtime/errors/printable'
import { TeeterError } from '../../runtime/errors/teeter-error'
import { published } from '../../runtime/options/option-type'
import { findWidget, toAnyWidget } from '../../runtime/widget/coerce'
import { readOption, requireOption } from '../../runtime/widget/options/access'
import { ancestry } from '../../runtime/widget/position'
import { publicChildren } from '../../runtime/widget/traverse'
import type { Widget } from '../../runtime/widget/widget'
import { sourcesOf, writerOf } from './provenance'
import { explainLayout } from './why-size'

const LAYOUT_OPTIONS = ['size', 'bounds', 'location', 'width', 'height']
const MAX_CHILDREN = 12

/** For an option that stands for children, who put each there. */
function explainChildren(w: Widget, value: unknown): string[] {
  const children = publicChildren(w).filter((child) => Array.isArray(value) || findWidget(value) === child)
  return children.slice(0, MAX_CHILDREN).map((child) => `${child} was put there by ${writerOf(child.placement.live!)}.`)
}

function explainValue(w: Widget, name: string): string[] {
  const { type, secret } = requireOption(w.kind, name)
  const [winner, ...beaten] = sourcesOf(w, name)
  const covered = (w.cells.get(name)?.layers ?? []).toReversed().slice(1)
  const overrides = beaten.flatMap(({ from, words }, i) => {
    if (from === 'default' || from === 'theme') return []
    const what = from === 'write' && !secret ? `${brief(published(type, covered[i]!.value))} from ` : ''
    return `That overrides ${what}${words}.`
  })
  const blocker =
    name === 'enabled' || name === 'visible' ? ancestry(w.parent).find((other) => !other.get(name)) : undefined
  const blocked = blocker
    ? [`But its container ${blocker} has ${name} false, from ${sourcesOf(blocker, name)[0]!.words}.`]
    : []
  return [`It comes from ${winner!.words}.`, ...overrides, ...blocked]
}

/** Where an option's value came from. For `size`, what the layout did. */
export function why(target: unknown, name: unknown): string {
  const w = toAnyWidget('why', target)
  if (typeof name !== 'string')
    throw new TeeterError(`why takes a widget and an option's name, as in why(w, 'background'); not ${brief(name)}.`)
  if (LAYOUT_OPTIONS.includes(name) && w.isA('widget')) return explainLayout(w).join('\n')
  const { secret } = requireOption(w.kind, name)
  const value = readOption(w, name)
  const derived = w.kind.write.has(name) && !w.cells.get(name)?.live
  const children = derived ? explainChildren(w, value) : []
  const lines =
    children.length > 0
      ? children
      : derived
        ? ['It is worked out from its other options and its children.']
        : explainValue(w, name)
  return [`${name} of ${w} is ${secret ? 'hidden' : brief(value)}.`, ...lines].join('\n')
}
