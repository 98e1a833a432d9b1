// The types that lists, tables and trees infer. Nothing here is run: the type check fails if one changes.
import {
  atom,
  type Column,
  combobox,
  config,
  listbox,
  listen,
  type Options,
  selection,
  selections,
  slider,
  table,
  tree,
  value,
} from 'teeter'

type Same<A, B> = 0 extends 1 & A ? false : [A, B] extends [B, A] ? true : false
/** `typeOf(x).is<T>(true)` compiles only if `x` is exactly a `T`. */
declare function typeOf<Actual>(value: Actual): { is<Expected>(same: Same<Actual, Expected>): string }

interface Person {
  name: string
  age: number
}
interface Folder {
  text: string
  children?: Folder[]
}
declare const people: Person[]
declare const folder: Folder

export function lists(): void {
  const list = listbox({
    model: people,
    renderer: (person, { index }) => typeOf(person).is<Person>(true) + index,
    filter: (person) => person.age > 3,
    rowKey: (person) => person.name,
    listen: { action: (e) => e.item.name },
  })
  typeOf(selection(list)).is<Person | null>(true)
  typeOf(value(list)).is<Person | null>(true)
  typeOf(selections(list)).is<Person[]>(true)
  listen(list, 'action', (e) => typeOf(e.item).is<Person>(true) + selection(e.target)?.name)
  config(list, { renderer: (person) => person.name })
  listbox({ renderer: (person) => person.name, model: people })
  typeOf(value(listbox(['a']))).is<string | null>(true)
  typeOf(value(listbox(atom(people), { renderer: (person) => person.name }))).is<Person | null>(true)
  typeOf(value(listbox({ model: atom([1]) }))).is<number | null>(true)
  typeOf(value(listbox({ model: ['a', 1] }))).is<string | number | null>(true)
  typeOf(value(listbox({ model: { rowCount: 9, rowAt: (i) => `${i}` } }))).is<string | null>(true)
  listbox({ model: { rowCount: 9, rowAt: (i: number) => `${i}` }, renderer: (text) => text.length })
  typeOf(value(listbox({ model: [] }))).is<unknown>(true)
  typeOf(value(listbox())).is<unknown>(true)
  typeOf(value(listbox<Person>({ model: [] }))).is<Person | null>(true)
  typeOf(value(listbox<string | Person>({ model: ['Loading'] }))).is<string | Person | null>(true)
  typeOf(value(listbox<string | Person>(['Loading']))).is<string | Person | null>(true)
  typeOf(value(combobox({ model: ['s', 'm'] as const }))).is<'s' | 'm' | null>(true)
  typeOf(value(combobox({ model: [1], editable: true }))).is<number | string | null>(true)
  typeOf(value(combobox([1], { editable: false }))).is<number | null>(true)
  // @ts-expect-error A person is no number.
  const age: number | null = selection(list)
  // @ts-expect-error A person has no such field.
  listbox({ model: people, renderer: (person) => person.nam })
  // @ts-expect-error A renderer cannot give a symbol.
  listbox({ model: people, renderer: (_: Person) => Symbol(age!) })
  // @ts-expect-error It is no model.
  listbox({ model: 3 })
  // @ts-expect-error Only an item can be asserted to be anything.
  value(slider()) as string
}

export function tables(): void {
  const rows = table({
    columns: [
      { key: 'age', renderer: (_, { row }) => typeOf(row.age).is<number>(true), tip: (_, { row }) => row.name },
    ],
    model: people,
    filter: (person) => person.age > 3,
  })
  typeOf(selection(rows)).is<number | null>(true)
  listen(rows, 'action', (e) => typeOf(e.item).is<Person>(true))
  const columns = null! as Extract<Options<typeof rows>['columnOrder'], readonly unknown[]>
  typeOf(null! as Extract<(typeof columns)[number], keyof Person>).is<keyof Person>(true)
  table({ model: { columns: [{ key: 'name', renderer: (_, { row }) => row.name }], rows: people } })
  table({ model: { rowCount: 9, rowAt: (n) => ({ n }), columns: [{ key: 'n', renderer: (_, { row }) => row.n }] } })
  table({ model: atom(people), columns: [{ key: 'name', renderer: (_, { row }) => row.name }] })
  table(people, { columns: [{ key: 'name', renderer: (_, { row }) => row.name }] })
  table<Person>({ model: [], rowKey: (person) => person.name })
  config(rows, { columns: [{ key: 'name', renderer: (_, { row }) => row.name }, null! as Column] })
  // @ts-expect-error A number is no row.
  table({ model: [1] })
  // @ts-expect-error A column has no such field.
  table({ model: people, columns: [{ key: 'name', heading: 'Name' }] })
}

export function trees(): void {
  const folders = tree({ model: folder, renderer: (node, { path }) => node.text + path[0]?.text })
  typeOf(selection(folders)?.at(-1)).is<Folder | undefined>(true)
  typeOf(selections(folders).map((path) => path.map((node) => node.text))).is<string[][]>(true)
  listen(folders, 'treeExpansion', (e) => typeOf(e.node).is<Folder>(true) + e.path[0]?.text)
  typeOf(value(tree([folder]))![0]!).is<Folder>(true)
  typeOf(value(tree({ model: { text: 'a', children: ['b'] } }))![0]!).is<string | { text: string; children: string[] }>(
    true,
  )
  tree({
    model: { root: '/', children: async (path: string) => [path] },
    renderer: (path) => typeOf(path).is<string>(true),
  })
  typeOf(value(tree())![0]).is<unknown>(true)
}
