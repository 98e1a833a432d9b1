import { type Lesson, rowCount, select, selection, text, valueAt } from 'teeter'

const START = `
// A to-do list. The data comes first, then the widgets, then what they do.
const tasks = state<string[]>('tasks', ['Feed the cat', 'Learn Teeter'])

const entry = text({ id: 'entry' })
const list = listbox({ id: 'list' })
const done = button({ id: 'done', text: 'Done' })
const left = label({ id: 'left' })

const footer = horizontalPanel([left, glue(), done])
show!(borderPanel({ north: entry, center: list, south: footer, border: 12, vgap: 8 }))
`
const LISTING = START.replace(`id: 'list'`, `id: 'list', model: tasks`)
const COUNTING = LISTING.replace(`id: 'left'`, `id: 'left', text: computed(() => tasks.get().length + ' to do')`)
const ADDING = `${COUNTING}
listen(entry, 'action', () => {
  tasks.swap((all) => [...all, text(entry)])
  text!(entry, '')
})
`
const FINISHING = `${ADDING}
listen(done, 'action', () => {
  const finished = selection(list)
  tasks.swap((all) => all.filter((task) => task !== finished))
})
`
const GUARDED = `${FINISHING}
bind(bind.selection(list), bind.transform((task) => task !== null), bind.property(done, 'enabled'))
`

let rowsSeen = 0

/** How many rows the list has gained since the last check. */
function growth(): number {
  const before = rowsSeen
  rowsSeen = rowCount(select('#list'))
  return rowsSeen - before
}

export default {
  title: 'A small application',
  setup: { file: START },
  steps: [
    {
      say: `
        Time to put it all together, in a to-do list. Your file has the data, \`tasks\`, and the widgets, but nothing
        joins them yet. A listbox keeps its items in the option \`model\`, which can be an atom.`,
      task: 'Open the file, make the listbox show `tasks`, and save.',
      hint: 'Add `model: tasks` to the options of the listbox.',
      solution: { file: LISTING },
      check: () => rowCount(select('#list')) > 0 || 'The list is still empty.',
    },
    {
      say: `
        \`computed\` makes a value that follows whatever its function reads. Like an atom, it can be given to an option:

            text: computed(() => 'First: ' + tasks.get()[0])`,
      task: 'Make the label `left` say how many tasks there are, and save.',
      hint: 'The number is `tasks.get().length`. Give the label a `text` like the one above.',
      solution: { file: COUNTING },
      check: () =>
        text(select('#left')).includes(String(rowCount(select('#list')))) ||
        'The label does not show the number of tasks yet.',
    },
    {
      say: `
        A field fires \`'action'\` when Enter is pressed in it. An atom notices a new array, but not a \`push\` to the old one,
        so add to it like this:

            tasks.swap((all) => [...all, 'Something new'])`,
      task: 'Make Enter in `entry` add its text to the tasks and empty the field. Save, and add a task.',
      hint: "At the end of the file, listen to `entry` for 'action'. Swap in `text(entry)`, and then `text!(entry, '')`.",
      solution: { file: ADDING, entry: `await typeText(select('#entry'), 'Buy milk\\n')` },
      check: (happened) => {
        const grown = growth() > 0
        if (!happened(select('#entry'), 'action')) return 'Now type a task in the field, and press Enter.'
        if (!grown) return 'You pressed Enter, but the list has no new task.'
        return text(select('#entry')) === '' || 'The task is in, but the field was not emptied.'
      },
    },
    {
      say: 'The count followed by itself. That is the pattern: listeners change the data, and the window follows the data.',
      task: 'Make the Done button remove the selected task. Save, select a task, and click Done.',
      hint: 'Listen to `done`. Swap in `all.filter((task) => task !== selection(list))`.',
      solution: {
        file: FINISHING,
        entry: `
          selection!(select('#list'), 'Feed the cat')
          await click(select('#done'))`,
      },
      check: (happened) => {
        const shrunk = growth() < 0
        if (!happened(select('#done'), 'action')) return 'Now select a task, and click Done.'
        return shrunk || 'You clicked Done, but no task went. Was one selected?'
      },
    },
    {
      say: 'One last touch: a button that can do nothing should say so.',
      task: 'Make Done `enabled` only while a task is selected, and save.',
      hint: "Bind `bind.selection(list)`, through a `bind.transform` that compares it with `null`, to `bind.property(done, 'enabled')`.",
      solution: { file: GUARDED },
      check: () => {
        const [list, done] = [select('#list'), select('#done')]
        if (rowCount(list) === 0) return 'Add a task, so that there is one to select.'
        // This tries both cases. What a check changes is taken back.
        const task = selection(list) ?? valueAt(list, 0)
        selection!(list, null)
        if (done.enabled) return 'Done is still enabled when no task is selected.'
        selection!(list, task)
        return done.enabled || 'Done stays disabled when a task is selected.'
      },
    },
  ],
  summary: `
    That is a whole application. \`teeter run\` and the file's name starts it on its own.
    To keep the tasks between runs, change \`state\` to \`preference\`. For a project of your own, start with \`teeter init\`.`,
} satisfies Lesson
