// Lists, tables and trees of n rows.
import {
  clear,
  combobox,
  config,
  insertAt,
  listbox,
  removeAt,
  rowCount,
  scroll,
  selection,
  selections,
  table,
  tree,
  updateAt,
  valueAt,
  type Widget,
} from 'teeter'
import { press } from 'teeter/testing'
import { type Case, cases, on, shown, times } from './case'

const record = (i: number) => ({ name: `Row ${(i * 7919) % 10_007}`, size: i })

const KINDS: Record<string, [make: (n: number) => Widget, row: (i: number) => unknown]> = {
  listbox: [(n) => listbox({ model: times(n, (i) => `Row ${i}`), selectionMode: 'multiInterval' }), (i) => `New ${i}`],
  table: [(n) => table({ model: times(n, record), selectionMode: 'multiInterval' }), record],
}

const rowCases = Object.entries(KINDS).flatMap(([name, [make, row]]) => [
  ...cases(name, 5000, {
    show: (n) => () => shown(make(n)),
    'select all, selections, selections!': on(make, (w) => press('mod+a').then(() => selections!(w, selections(w)))),
    'select all, copy': on(make, () => press('mod+a', 'mod+c')),
    'End, scroll!': on(make, (w) => press('ctrl+end').then(() => scroll!(w, { row: 0 }))),
    filter: on(make, (w) => rowCount(config!(w, { filter: '7' } as never))),
    'valueAt each': on(make, (w, n) => times(n, (i) => valueAt(w, i))),
    'removeAt! half at once, clear!': on(make, (w, n) =>
      clear!(
        removeAt!(
          w,
          times(n / 2, (i) => 2 * i),
        ),
      ),
    ),
  }),
  ...cases(name, 500, {
    'insertAt! n times': on(
      () => make(1),
      (w, n) => times(n, (i) => insertAt!(w, i, row(i))),
    ),
    'updateAt! each': on(make, (w, n) => times(n, (i) => updateAt!(w, i, row(i + 1)))),
    'removeAt! each': on(make, (w, n) => times(n, () => removeAt!(w, 0))),
  }),
])

const wideTree = (n: number): Widget =>
  tree({ model: { name: 'Root', children: times(n, (i) => ({ name: `Node ${i}` })) } })

export const dataCases: Case[] = [
  ...rowCases,
  ...cases('table', 5000, {
    sort: on(KINDS.table![0], (w) => selection(config!(w, { sort: { key: 'name', descending: false } } as never))),
  }),
  ...cases('combobox', 5000, {
    'open, End, Enter': on(
      (n) => combobox({ model: times(n, (i) => `Row ${i}`) }),
      () => press('alt+down', 'end', 'enter'),
    ),
  }),
  ...cases('tree', 10_000, {
    show: (n) => () => shown(wideTree(n)),
    'select all, selections': on(wideTree, (w) => press('mod+a').then(() => selections(w))),
    'selections!': async (n) => {
      const w = await shown(wideTree(n))
      await press('mod+a')
      const all = selections(w)
      selections!(w, null)
      return () => selections!(w, all)
    },
  }),
]
