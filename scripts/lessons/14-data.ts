import { join } from 'node:path'
import { config, type Lesson, select, selection, value, type Widget } from 'teeter'

const SAMPLE = join(import.meta.dirname, '..', 'explorer.csv')

const someViewer = (test: (viewer: Widget) => unknown): boolean => select('viewer').some(test)

export default {
  title: 'Data',
  setup: `const sales = ${JSON.stringify(SAMPLE)}`,
  steps: [
    {
      say: `
        \`readTable\` reads a CSV or JSON file into a list of records. Numbers and dates become values, and codes such as
        01067 stay text. \`view\` shows any value. The variable \`sales\` holds the path of a file of made-up figures.`,
      task: 'Read that file into a variable called `rows`, and view it.',
      hint: 'Reading takes time, so it needs `await`.',
      solution: `
        const rows = await readTable(sales)
        view(rows)`,
      check: () => someViewer((viewer) => Array.isArray(config(viewer, 'data'))) || 'No viewer shows the records yet.',
    },
    {
      say: 'The chart is of the rows that the table shows. A click on a heading sorts them.',
      task: "Type `lemonade` into the viewer's filter, and watch the chart.",
      solution: "config!(select('viewer')[0], { filter: 'lemonade' })",
      check: () =>
        someViewer((viewer) => /lemon/i.test(String(config(viewer, 'filter')))) ||
        'The filter does not say lemonade yet.',
    },
    {
      say: `
        Enter opens the selected row, and Backspace comes back. To prompt puts it in a variable here. In code,
        \`selection\` of a viewer gives it.`,
      task: 'Select a row of the table.',
      solution: "selection!(select('viewer')[0], rows[1])",
      check: () => someViewer((viewer) => selection(viewer)) || 'No row is selected yet.',
    },
    {
      say: `
        \`controls\` makes a panel from plain values, and gives you a model of them.

            const limits = controls({ cups: { value: 0, min: 0, max: 500 } })`,
      task: 'Make that panel.',
      solution: 'const limits = controls({ cups: { value: 0, min: 0, max: 500 } })',
      check: () => select('slider#cups').length > 0 || "There is no slider for 'cups' yet.",
    },
    {
      say: `
        A viewer follows an atom, and a \`computed\` follows the model.

            view(computed(() => rows.filter((row) => Number(row.cups) >= limits.cups)))`,
      task: 'View that, then drag the slider past 200.',
      solution: `
        view(computed(() => rows.filter((row) => Number(row.cups) >= limits.cups)))
        limits.cups = 250`,
      check: () => {
        if (!someViewer((viewer) => 'subscribe' in Object(config(viewer, 'data'))))
          return 'No viewer follows a computed value yet.'
        return Number(value(select('#cups'))) > 200 || 'Now drag the slider past 200.'
      },
    },
  ],
  summary: `
    \`readTable\` reads, \`view\` shows and \`controls\` steers. For a window of your own, \`scripts/explorer.ts\` puts a
    \`table\` and a \`chart\` together, and \`scripts/sketch.ts\` draws under \`controls\`.`,
} satisfies Lesson
