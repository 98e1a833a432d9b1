import { type Option, option } from '../options/option'
import { t } from '../options/types'
import { type Content, contentType } from './coerce'
import { childAt, type Entry, entriesOf, setChildAt, setEntries } from './tree'
import type { Widget } from './widget'

export type ItemsOption = Option<readonly Entry[]>
export type SlotOption = Option<Widget | null, Content | null>

/** A container's `items`. Pair it with `read: { items: readItems }` and `write: { items: writeItems }`. */
export function itemsOption(doc: string, examples: ItemsOption['examples'] = [['One', 'Two']]): ItemsOption {
  return option(t.checked<readonly Entry[]>('list of widgets', Array.isArray), { default: [], doc, examples })
}

export const readItems: (w: Widget) => readonly Entry[] = entriesOf
export const writeItems: (w: Widget, entries: readonly Entry[]) => void = setEntries

/** An option that stands for the child whose constraint is the option's name. */
export function slotOption(doc: string): SlotOption {
  return option(t.nullable(contentType), { default: null, doc, examples: ['Hello'] })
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
