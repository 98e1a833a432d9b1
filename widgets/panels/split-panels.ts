import { TeeterError } from '../../runtime/errors/teeter-error'
import { calledBy } from '../../runtime/journal/origin'
import { isPlainObject } from '../../runtime/options/option-type'
import { t } from '../../runtime/options/types'
import { slotOption } from '../../runtime/widget/child-options'
import type { Content } from '../../runtime/widget/coerce'
import type { Kind, KindOf } from '../../runtime/widget/declaration'
import { defineWidget } from '../../runtime/widget/define'
import { nextOrder } from '../../runtime/widget/placement'
import type { Instance, Options, Traits } from '../../runtime/widget/traits'
import { attach, detach } from '../../runtime/widget/tree'
import type { Widget } from '../../runtime/widget/widget'
import type { Axis } from './spans'
import { panesOf, split } from './split'

/** A kind of split, which also takes its panes as the first two arguments. */
export interface SplitKind<T extends Traits> extends KindOf<T> {
  (options?: Options<Instance<T>>): Instance<T>
  (first: Content | null, second: Content | null, options?: Options<Instance<T>>): Instance<T>
}

function withPanesFirst<T extends Traits>(kind: Kind<T>, names: readonly [string, string]): SplitKind<T> {
  const make = (...given: unknown[]): Instance<T> => {
    const [first, second, options = {}] = given
    if (given.length < 2) return calledBy(make, () => kind(first as Options<Instance<T>>))
    if (!isPlainObject(options)) throw new TeeterError(`${kind.name} takes two widgets, and then an object of options.`)
    return calledBy(make, () => kind({ [names[0]]: first, [names[1]]: second, ...options } as Options<Instance<T>>))
  }
  Object.defineProperty(make, 'name', { value: kind.name })
  return Object.assign(make, kind)
}

function paneWriter(side: 0 | 1, name: string): (w: Widget, pane: Widget | null) => void {
  return (w, pane) => {
    const present = panesOf(w)[side]
    if (present === pane) return
    if (present) detach(present)
    // The first pane comes before the divider, for Tab.
    if (pane) attach(w, pane, name, side === 0 ? -nextOrder() : nextOrder())
  }
}

export const leftRightSplit = withPanesFirst(
  defineWidget({
    name: 'leftRightSplit',
    doc: 'Two widgets side by side, with a divider that can be dragged.',
    extends: split,
    options: { left: slotOption('The widget on the left.'), right: slotOption('The widget on the right.') },
    children: { constraint: t.choice('left', 'right'), capacity: 2 },
    read: { left: (w) => panesOf(w)[0], right: (w) => panesOf(w)[1] },
    write: { left: paneWriter(0, 'left'), right: paneWriter(1, 'right') },
  }),
  ['left', 'right'],
)

export const topBottomSplit = withPanesFirst(
  defineWidget({
    name: 'topBottomSplit',
    doc: 'One widget above another, with a divider that can be dragged.',
    extends: split,
    options: { top: slotOption('The widget above.'), bottom: slotOption('The widget below.') },
    children: { constraint: t.choice('top', 'bottom'), capacity: 2 },
    read: { top: (w) => panesOf(w)[0], bottom: (w) => panesOf(w)[1] },
    write: { top: paneWriter(0, 'top'), bottom: paneWriter(1, 'bottom') },
    overrides: { direction: (): Axis => 1 },
  }),
  ['top', 'bottom'],
)
