import {
  type CallForms,
  type Content,
  defineWidget,
  isPlainObject,
  type KindOf,
  type Options,
  slotOption,
  TeeterError,
  optionTypes as t,
  type WidgetOf,
} from '../../runtime/kit'
import type { Axis } from './spans'
import { panesOf, paneWriter, split } from './split'

/** A kind of split, which also takes its panes as the first two arguments. */
export type SplitKind<K extends KindOf> = Pick<K, keyof KindOf> & {
  (options?: Options<WidgetOf<K>>): WidgetOf<K>
  (first: Content | null, second: Content | null, options?: Options<WidgetOf<K>>): WidgetOf<K>
}

function panesFirst(kindName: string, firstName: string, secondName: string): CallForms {
  return (args, make) => {
    const [first, second, options = {}] = args
    if (args.length < 2) return make(first)
    if (!isPlainObject(options)) throw new TeeterError(`${kindName} takes two widgets, and then an object of options.`)
    return make({ [firstName]: first, [secondName]: second, ...options })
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

export const leftRightSplit = leftRightSplitKind as SplitKind<typeof leftRightSplitKind>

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

export const topBottomSplit = topBottomSplitKind as SplitKind<typeof topBottomSplitKind>
