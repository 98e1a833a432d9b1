// Programs that compiled against the first release. Nothing here is run: the type check fails if one stops compiling.
import {
  type Atom,
  atom,
  bind,
  borderPanel,
  button,
  type CellContext,
  type Column,
  canvas,
  combobox,
  config,
  defineWidget,
  type Kind,
  type LazyTree,
  label,
  listbox,
  listen,
  type NodeContext,
  type Options,
  type Renderer,
  selection,
  selections,
  type slider,
  type TableModel,
  type TreePath,
  table,
  tree,
  type VirtualRows,
  value,
  valueAt,
  verticalPanel,
  type Widget,
  type WidgetOf,
} from 'teeter'

interface Person {
  name: string
  age: number
}
declare const people: Person[]
declare const flag: boolean

export function modelsGivenLater(): void {
  const empty = listbox({ model: [] })
  config(empty, { model: people, renderer: (person: Person) => person.name })
  selection(empty, people[0])
  const names = listbox({ model: ['Loading'] })
  config(names, { model: [1, 2], renderer: (n: number) => n.toFixed() })
  config(names, { model: atom(people), filter: (person: Person) => person.age > 3 })
  selection(names, 2)
  selections(names, [1, 'other'])
  value(names, people[0])
  value(combobox(['a'] as const), 'b')
  const rows = table({ model: [{ a: 1 }] })
  config(rows, { model: people, sort: 'age', columns: ['name', { key: 'age' }] })
  config(rows, { model: { columns: ['x'], rows: [[1]] } })
  config(tree({ model: { text: 'a' } }), { model: { root: 1, children: (n: number) => [n + 1] } })
}

export function assertions(): unknown[] {
  const names = listbox(['Loading'])
  const nodes = tree({ model: { text: 'a', children: [{ text: 'b' }] } })
  listen(listbox(people), 'action', (e) => (e.item as Person).name)
  listen(table({ model: [] }), 'action', (e) => (e.item as Person).name)
  return [
    (selection(names) as Person).name,
    selection(names) as Person | null,
    selection(names)! as number,
    value(names) as number,
    value(combobox({ model: [1] })) as string,
    selections(names) as Person[],
    selection(nodes) as string[],
    selections(nodes) as number[][],
    selection(nodes) satisfies TreePath | null,
    valueAt(table(people), 0).other,
  ]
}

export function annotatedFunctions(renderer: Renderer, columns: Column[]): void {
  listbox({ model: [{ name: 'Ada' }], renderer: (person: Person, { index }: { index: number }) => person.age + index })
  listbox({ model: ['a'], renderer: (n: number) => n, rowKey: (n: number) => n })
  listbox({ model: people, renderer })
  listbox({ renderer: (item) => String(item), model: { rowCount: 9, rowAt: (index) => index * 2 } })
  combobox({ model: [1], renderer: atom(renderer) })
  table({ model: people, columns })
  table({ model: people, columns: [{ key: 'age', renderer: (age: number, { row }: CellContext) => `${age}${row.x}` }] })
  table({ model: people, columns: [{ key: 'age', compare: (a: number, b: number) => a - b, tip: (v) => String(v) }] })
  tree({ model: ['a'], renderer: (person: Person, { path }: NodeContext) => person.name + path.length })
  tree({ model: { root: 1, children: (node) => [String(node)], isBranch: (node) => node === 1 } })
}

export function rowsOfAnyShape(model: TableModel, virtual: VirtualRows, lazy: LazyTree<string>, json: string): void {
  table({
    model: {
      columns: ['a', { key: 'b', renderer: (_, { row, column }) => `${row[column]}${row.c}` }],
      rows: [[1, 'x']],
    },
  })
  table({ model: [{ a: 1 }, { b: 'x' }], columns: ['c', { key: 'd', renderer: (_, { row }) => String(row.d) }] })
  table({
    model: { columns: ['n'], rowCount: 9, rowAt: (n) => ({ n }), update: (_, changes: { n: number }) => changes.n },
  })
  table({ model: flag ? people : [{ other: 1 }] })
  table({ model })
  table({ model: atom(model) })
  table({ model: JSON.parse(json) })
  listbox({ model: flag ? ['a'] : [1] })
  listbox({ model: flag ? virtual : undefined })
  listbox({ model: JSON.parse(json), renderer: (item) => String(item) })
  tree({ model: lazy })
  tree({ model: JSON.parse(json) })
}

export function variables(
  options: Options<WidgetOf<typeof table>>,
  listOptions: Options<WidgetOf<typeof listbox>>,
): Widget[] {
  let any: WidgetOf<typeof table> = table(people)
  any = table({ model: [[1]] })
  any = table(options)
  let list = listbox(['a'])
  list = listbox([1])
  list = listbox(listOptions)
  config(list, listOptions)
  config(table(people), options)
  const made: ReturnType<typeof tree> = tree({ model: ['a'] })
  const either = flag ? listbox(people) : combobox(['a'])
  config(either, { enabled: selection(either) !== null })
  listen([list, listbox(people)], 'selection', (e) => selection(e.target))
  bind(bind.selection(list), atom(0))
  bind(atom(0), combobox(['a']))
  return [any, list, made, borderPanel({ center: listbox(people), north: combobox({ model: ['a'] }) })]
}

export function generic<Item, W extends Widget, S extends WidgetOf<typeof slider>>(
  items: Item[],
  held: Atom<Item[]>,
  w: W,
  s: S,
): Item {
  value(w, value(w))
  selections(w, selections(w))
  value(s, value(s))
  listbox({ model: held, renderer: (item) => String(item as Item) })
  tree({ model: items, renderer: (item: Item) => String(item) })
  table({
    model: items.map((item) => ({ item })),
    columns: [{ key: 'item', renderer: (_, { row }) => String(row.item) }],
  })
  return selection(combobox({ model: items })) as Item
}

export function genericRows<Row extends object>(rows: Row[], columns: Column[], key: string): Widget {
  table({ model: { columns, rows }, sort: key, rowKey: key })
  listbox({ model: rows, rowKey: 'id' })
  return table({ model: rows, columns: ['a', { key }], sort: { key } })
}

export function kinds(...args: Parameters<typeof label>): Widget[] {
  const tags = defineWidget({
    name: 'tags',
    doc: 'A list.',
    extends: listbox,
    overrides: {
      tipAt: (w, x, y) => `${w.width - x}, ${y}`,
      lookAt: (w, row) => ({ text: `${row} of ${w.invoke('rowCount')} ${w.invoke('marks').lead}` }),
    },
  })
  const options: Parameters<typeof button>[1] = { enabled: false }
  const named: Pick<Kind, 'definition'>[] = [listbox, table, tags]
  const more: Parameters<typeof table>[1] = { sort: 'a', model: people }
  const make: (options: { model: Person[] }) => Widget = table
  table(people, more)
  make({ model: people })
  table(people).invoke('tipAt', 0, 0)?.trim()
  const mixed: (string | Widget)[] = ['a', label('b')]
  return [
    tags(['a']),
    label(...args),
    button(atom('a'), options),
    verticalPanel(mixed),
    label(named.length),
    canvas((_, g) => g.save()),
  ]
}
