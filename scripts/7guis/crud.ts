import {
  atom,
  bind,
  borderPanel,
  button,
  computed,
  form,
  frame,
  horizontalPanel,
  listbox,
  model,
  selectionInList,
  show,
  state,
  text,
} from 'teeter'

interface Person {
  name: string
  surname: string
}

const people = state<Person[]>('people', [
  { name: 'Hans', surname: 'Emil' },
  { name: 'Max', surname: 'Mustermann' },
  { name: 'Roman', surname: 'Tisch' },
])
const chosen = atom<Person | null>(null)
const draft = model<Person>({ name: '', surname: '' })

const prefix = text({ id: 'prefix', columns: 12 })
const matching = computed(() =>
  people.get().filter(({ surname }) => surname.toLowerCase().startsWith(text(prefix).toLowerCase())),
)
const list = listbox({
  id: 'people',
  accessibleName: 'People',
  selectionMode: 'single',
  renderer: (p: Person) => `${p.surname}, ${p.name}`,
})
selectionInList(list, matching, chosen)
bind(
  chosen,
  bind.effect((person) => Object.assign(draft, person)),
)

function create(): void {
  people.swap((all) => [...all, { ...draft }])
}

function update(): void {
  const [old, updated] = [chosen.get(), { ...draft }]
  people.swap((all) => all.map((person) => (person === old ? updated : person)))
  if (matching.get().includes(updated)) chosen.set(updated)
}

function remove(): void {
  people.swap((all) => all.filter((person) => person !== chosen.get()))
}

const enabled = computed(() => chosen.get() !== null)
const content = borderPanel({
  border: 12,
  hgap: 12,
  vgap: 12,
  north: horizontalPanel({ gap: 8, items: ['Filter prefix', prefix] }),
  center: list,
  east: borderPanel({ north: form(draft) }),
  south: horizontalPanel({
    gap: 8,
    items: [
      button('Create', { id: 'create', action: create }),
      button('Update', { id: 'update', action: update, enabled }),
      button('Delete', { id: 'delete', action: remove, enabled }),
    ],
  }),
})
show!(frame({ title: 'CRUD', content }))
