import { type Option, option } from '../../runtime/options/option'
import { t } from '../../runtime/options/types'
import { itemsOption, readItems, writeItems } from '../../runtime/widget/child-options'
import { defineWidget } from '../../runtime/widget/define'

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
