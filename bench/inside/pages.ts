// How long a paged PDF takes, and the longest that the event loop waits meanwhile.
import { exportPages, table, text } from 'teeter'
import { printTable } from '../results'
import { measure } from './pauses'

const COUNT = 5000

async function main(): Promise<void> {
  const records = Array.from({ length: COUNT }, (_, id) => ({ id, name: `Part ${id}`, price: id / 4, stock: id % 90 }))
  const lines = records.map(({ name }) => `${name} is one of the many that this list has to tell of.`)
  const subjects = {
    'A table of 5,000 rows and 4 columns': table({ model: records }),
    'A text of 5,000 lines': text({ multiLine: true, text: lines.join('\n') }),
  }
  // Skia and its fonts are loaded first.
  await exportPages(table({ model: records.slice(0, 1) }), 'pdf')
  const rows = [['', 'Total, ms', 'Longest pause', 'CPU total', 'CPU in a pause']]
  for (const [name, w] of Object.entries(subjects)) rows.push([name, ...(await measure(() => exportPages(w, 'pdf')))])
  printTable(rows)
}

void main()
