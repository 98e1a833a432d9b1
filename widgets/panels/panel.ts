import type { Growth } from '../../runtime/kit'
import {
  defineWidget,
  itemsOption,
  type Option,
  option,
  readItems,
  optionTypes as t,
  type Widget,
  writeItems,
} from '../../runtime/kit'
import { canGrow } from './spans'

export const panel = defineWidget({
  name: 'panel',
  doc: 'Anything that holds widgets and lays them out.',
  abstract: true,
  shorthand: 'items',
  options: { items: itemsOption('The widgets in it.') },
  children: {},
  read: { items: readItems },
  write: { items: writeItems },
})

export function gapOption(doc: string, initial: number = 0): Option<number> {
  return option(t.pixels, { default: initial, doc, examples: [8], affects: 'layout' })
}

/** A panel takes spare width, but spare height only if something in it can use that. */
export function growthOfItems(w: Widget): Growth {
  return w.measures.totals.largest('grows', (item) => Number(canGrow(item, 1))) > 0 ? 'both' : 'horizontal'
}
