import { type Option, option } from '../options/option'
import type { OptionType } from '../options/option-type'
import { t } from '../options/types'
import { type Content, contentType } from '../widget/coerce'
import {
  childAt,
  type Entry,
  entriesOf,
  isSkipped,
  type OptionalEntry,
  type Skipped,
  setChildAt,
  setEntries,
} from '../widget/tree'
import type { Widget } from '../widget/widget'

export type ItemsOption = Option<readonly OptionalEntry[], readonly OptionalEntry[], readonly Entry[]>
export type SlotOption = Option<Widget | null, Content | Skipped>

const itemsType = t.checked('list of widgets', Array.isArray) as ItemsOption['type']
const slotType: SlotOption['type'] = {
  ...t.nullable(contentType),
  parse: (input) => (isSkipped(input) ? null : contentType.parse(input)),
}

/** A list in which `false`, `null` and `undefined` are skipped, as they are in `items`. */
export function skippingList<T, In, Out>(
  type: OptionType<T, In, Out>,
): OptionType<readonly T[], readonly (In | Skipped)[], Out[]> {
  const list = t.list(type)
  return {
    ...list,
    parse: (input) => list.parse(Array.isArray(input) ? input.filter((item) => !isSkipped(item)) : input),
  }
}

/** A container's `items`. Pair it with `read: { items: readItems }` and `write: { items: writeItems }`. */
export function itemsOption(doc: string, examples: ItemsOption['examples'] = [['One', 'Two']]): ItemsOption {
  return option(itemsType, { default: [], doc, examples })
}

/** The `read` hook of an `itemsOption`. */
export const readItems: (w: Widget) => readonly Entry[] = entriesOf
/** The `write` hook of an `itemsOption`. */
export const writeItems: (w: Widget, entries: readonly OptionalEntry[]) => void = setEntries

/** An option that stands for the child whose constraint is the option's name. */
export function slotOption(doc: string): SlotOption {
  return option(slotType, { default: null, doc, examples: ['Hello'] })
}

interface SlotAccess<Name extends string> {
  readonly read: Record<Name, (w: Widget) => Widget | null>
  readonly write: Record<Name, (w: Widget, child: Widget | null) => void>
}

/** The `read` and `write` hooks of slot options. */
export function slots<Name extends string>(...names: Name[]): SlotAccess<Name> {
  const table = <F>(make: (name: Name) => F): Record<Name, F> =>
    Object.fromEntries(names.map((name) => [name, make(name)])) as Record<Name, F>
  return {
    read: table((name) => (w: Widget) => childAt(w, name)),
    write: table((name) => (w: Widget, child: Widget | null) => setChildAt(w, name, child)),
  }
}
