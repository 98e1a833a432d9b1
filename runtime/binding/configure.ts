import { afterStep, atomically } from '../journal/batch'
import { isAtom } from '../state/atom'
import { parseOption, requireOption, storeOptions } from '../widget/options/access'
import type { Widget } from '../widget/widget'
import { bindOption } from './bind-option'
import { boundValue, UNCHANGED } from './bound-value'

export type Entries = ReadonlyArray<readonly [name: string, input: unknown]>

/** Sets options from what a user gave, all or nothing. An atom is bound to its option. */
export function configure(w: Widget, entries: Entries): void {
  const sourceOf = (name: string, input: unknown) =>
    isAtom(input) && !requireOption(w.kind, name).type.holdsAtom ? input : undefined
  // Every widget that is built comes through here, and `flatMap` would add a fifth to its cost.
  const values: Array<readonly [string, unknown]> = []
  for (const [name, input] of entries) {
    const source = sourceOf(name, input)
    const value = source ? boundValue(name, requireOption(w.kind, name), source.get()) : input
    if (value !== UNCHANGED) values.push([name, parseOption(w.kind, name, value)])
  }
  atomically(() => {
    storeOptions(w, values)
    for (const [name, input] of entries) {
      const source = sourceOf(name, input)
      if (source) afterStep(() => bindOption(w, name, source))
    }
  })
}
