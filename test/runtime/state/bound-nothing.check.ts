import { atom, bind, button, label, listbox, slider, table } from 'teeter'

const b = button()
const list = listbox({ model: ['a'] })
bind(bind.selection(list), bind.property(b, 'enabled'))
bind(bind.selections(list), bind.property(b, 'enabled'))
bind(bind.selection(table({ model: [{ a: 1 }] })), bind.property(b, 'enabled'))
bind(bind.selection(table({ model: [{ a: 1 }] })), slider())
bind(
  atom(2),
  bind.transform((n, by) => n * by, 10),
  label(),
)
bind(
  atom(2),
  bind.swap(atom(0), (held, n, by) => held + n * by, 10),
)
// @ts-expect-error A number is no boolean.
bind(atom(2), bind.property(b, 'enabled'))
