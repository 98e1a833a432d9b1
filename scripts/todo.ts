import {
  borderPanel,
  button,
  combobox,
  computed,
  frame,
  glue,
  horizontalPanel,
  label,
  show,
  state,
  stylesheet,
  table,
  text,
  theme,
  value,
} from 'teeter'

interface Todo {
  done: boolean
  task: string
}

const todos = state<Todo[]>('todos', [
  { done: true, task: 'Load this script' },
  { done: false, task: 'Change it and save' },
])

const entry = text({ id: 'entry', placeholder: 'What needs doing?', action: addTodo })

function addTodo(): void {
  const task = text(entry).trim()
  if (task !== '') todos.swap((all) => [...all, { done: false, task }])
  text!(entry, '')
}

const FILTERS = { All: () => true, Open: (todo: Todo) => !todo.done, Done: (todo: Todo) => todo.done }
const view = combobox(Object.keys(FILTERS), { id: 'view', accessibleName: 'Show' })

// The atom is bound both ways: a tick or an edit in the table makes a new list of to-dos.
const list = table({
  id: 'list',
  accessibleName: 'Tasks',
  model: todos,
  editable: true,
  filter: computed(() => FILTERS[value(view) as keyof typeof FILTERS]),
  columns: [
    { key: 'done', text: 'Done', width: 64 },
    {
      key: 'task',
      text: 'Task',
      renderer: (_, { row }) => ({ foreground: row.done ? theme().colors.mutedText : null }),
    },
  ],
})

const open = computed(() => todos.get().filter(FILTERS.Open))
const clear = button('Clear done', {
  id: 'clear',
  enabled: computed(() => todos.get().some(FILTERS.Done)),
  action: () => todos.set(open.get()),
})
const left = label(
  computed(() => `${open.get().length} left`),
  { id: 'left' },
)

stylesheet!({
  '#entry': { font: '16px sans-serif' },
  '#left': { font: 'bold' },
  '#clear:enabled:hover': { background: 'crimson' },
})

const south = horizontalPanel({ gap: 8, items: [left, glue(), view, clear] })
show!(
  frame({
    title: 'To do',
    size: [420, 360],
    content: borderPanel({ border: 12, vgap: 12, north: entry, center: list, south }),
  }),
)
