import {
  attach,
  type CallForms,
  type Content,
  defineWidget,
  detach,
  type Instance,
  isPlainObject,
  type KindOf,
  type Options,
  slotOption,
  TeeterError,
  optionTypes as t,
  type Widget,
} from '../../runtime/kit'
import { nextOrder, type Traits } from '../../runtime/kit/internal'
import type { Axis } from './spans'
import { panesOf, split } from './split'

/** A kind of split, which also takes its panes as the first two arguments. */
export interface SplitKind<T extends Traits> extends KindOf<T> {
  (options?: Options<Instance<T>>): Instance<T>
  (first: Content | null, second: Content | null, options?: Options<Instance<T>>): Instance<T>
}

function panesFirst(kindName: string, firstName: string, secondName: string): CallForms {
  return (args, make) => {
    const [first, second, options = {}] = args
    if (args.length < 2) return make(first)
    if (!isPlainObject(options)) throw new TeeterError(`${kindName} takes two widgets, and then an object of options.`)
    return make({ [firstName]: first, [secondName]: second, ...options })
  }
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

const leftRightSplitKind = defineWidget({
  name: 'leftRightSplit',
  doc: 'Two widgets side by side, with a divider that can be dragged.',
  extends: split,
  options: { left: slotOption('The widget on the left.'), right: slotOption('The widget on the right.') },
  children: { constraint: t.choice('left', 'right'), capacity: 2 },
  read: { left: (w) => panesOf(w)[0], right: (w) => panesOf(w)[1] },
  write: { left: paneWriter(0, 'left'), right: paneWriter(1, 'right') },
  call: panesFirst('leftRightSplit', 'left', 'right'),
})

export const leftRightSplit = leftRightSplitKind as SplitKind<NonNullable<(typeof leftRightSplitKind)['traits']>>

const topBottomSplitKind = defineWidget({
  name: 'topBottomSplit',
  doc: 'One widget above another, with a divider that can be dragged.',
  extends: split,
  options: { top: slotOption('The widget above.'), bottom: slotOption('The widget below.') },
  children: { constraint: t.choice('top', 'bottom'), capacity: 2 },
  read: { top: (w) => panesOf(w)[0], bottom: (w) => panesOf(w)[1] },
  write: { top: paneWriter(0, 'top'), bottom: paneWriter(1, 'bottom') },
  overrides: { direction: (): Axis => 1 },
  call: panesFirst('topBottomSplit', 'top', 'bottom'),
})

export const topBottomSplit = topBottomSplitKind as SplitKind<NonNullable<(typeof topBottomSplitKind)['traits']>>
