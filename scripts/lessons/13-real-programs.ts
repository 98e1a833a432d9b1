import { type Lesson, resource, select, text } from 'teeter'

const START = `
import { EventEmitter } from 'node:events'

// Stands in for a server or a process: it sends a number twice a second.
function connect() {
  const sensor = new EventEmitter()
  let count = 0
  setInterval(() => sensor.emit('reading', ++count), 500)
  return sensor
}

const sensor = connect()
const reading = label({ id: 'reading', text: 'Waiting', font: 'bold 20px' })
sensor.on('reading', (n) => text!(reading, 'Reading ' + n))

const notes = state('notes', [{ id: 1, words: 'First' }, { id: 2, words: 'Second' }])
const addNote = () => notes.swap((all) => [{ id: all.length + 1, words: 'New' }, ...all])
const row = (note) => checkbox(note.get().words)

add!(
  stage,
  reading,
  button({ id: 'add', text: 'Add a note', action: addNote }),
  verticalPanel({ id: 'notes', items: [] }),
)`
const KEPT = START.replace('= connect()', "= resource('sensor', connect)")
const REWORDED = KEPT.replace("'Reading '", "'Sample '")
const WITH_ROWS = REWORDED.replace('items: []', 'items: each(notes, (note) => note.id, row)')
const WITH_TASK = `${WITH_ROWS}

const slow = task(() => new Promise((done) => setTimeout(done, 2000)))
add!(stage, button({ id: 'slow', text: 'Work', enabled: computed(() => !slow.running.get()), action: () => slow.run() }))`

const NEXT_READING = 'await new Promise((done) => setTimeout(done, 600))'

/** Whether the script has made that resource. Asking for one that is not there would make it. */
function hasResource(key: string): boolean {
  const absent = new Error()
  try {
    resource(key, () => {
      throw absent
    })
    return true
  } catch (error) {
    if (error === absent) return false
    throw error
  }
}

export default {
  title: 'Real programs',
  setup: { file: START },
  steps: [
    {
      say: `
        Real programs hold things open: a server, a process, a connection. This file has a sensor. Save it, and the
        count starts again, because each save runs \`connect\` again.

        \`resource(key, create)\` calls \`create\` once, and gives the same thing to every later save.`,
      task: "In the file, change `connect()` to `resource('sensor', connect)`, and save.",
      hint: "The line becomes: `const sensor = resource('sensor', connect)`",
      solution: { file: KEPT },
      check: () => hasResource('sensor') || "The script has no resource called 'sensor' yet.",
    },
    {
      say: `
        The sensor now belongs to the script. Its handler belongs to one save: \`sensor.on\` runs again each time, and
        Teeter takes the old handler off.`,
      task: "Change 'Reading ' to 'Sample ', save, and watch the count go on.",
      solution: { file: REWORDED, entry: NEXT_READING },
      check: () => text(select('#reading')).startsWith('Sample') || "The label does not say 'Sample' yet.",
    },
    {
      say: `
        \`each(list, keyOf, render)\` makes one widget for each record of a list. The key tells the rows apart, so a
        row keeps its tick when the list changes, and through a save.`,
      task: 'Make the `items` of the last panel `each(notes, (note) => note.id, row)`, and save.',
      solution: { file: WITH_ROWS },
      check: () => select('#notes checkbox').length >= 2 || 'The panel shows no notes yet.',
    },
    {
      task: 'Tick a note, then add another. The tick stays with its note.',
      solution: `
        await click(select('#notes checkbox')[0])
        await click(select('#add'))`,
      check: () => {
        if (select('#notes checkbox:selected').length === 0) return 'No note is ticked yet.'
        return select('#notes checkbox').length > 2 || 'Now add a note.'
      },
    },
    {
      say: `
        \`task\` is for work that takes time. Its atoms \`running\`, \`result\` and \`error\` say how it is going, and a
        save cancels it, so nothing is left half done.

            const slow = task(() => new Promise((done) => setTimeout(done, 2000)))`,
      task: "Add that task, and a button with the id 'slow' that runs it and is disabled while it runs. Save, and click it.",
      hint: 'The button takes `action: () => slow.run()` and `enabled: computed(() => !slow.running.get())`.',
      solution: { file: WITH_TASK, entry: `await click(select('#slow'))` },
      check: (happened) => {
        if (select('button#slow').length === 0) return "The window has no button with the id 'slow' yet."
        return happened(select('#slow'), 'action') || 'Now click the new button.'
      },
    },
  ],
  summary: `
    Data goes in \`state\`, open things in \`resource\`, slow work in \`task\` and rows in \`each\`. What a save cannot
    carry over, its line at the prompt tells you. \`scripts/runner.ts\`, \`scripts/request-bin.ts\` and
    \`scripts/board.ts\` are whole programs in this style.`,
} satisfies Lesson
