// How long 1,000,000 rows take to sort, filter and copy, and the longest that the event loop waits meanwhile.
import { config, dispose, frame, requestFocus, selection, show, table } from 'teeter'
import { press, settle } from 'teeter/testing'
import { printTable } from '../results'
import { measure } from './pauses'

const COUNT = 1_000_000
const WORDS = ['alder', 'Birch', 'cedar', 'Elm', 'fir', 'Hazel', 'larch', 'Maple', 'oak', 'Pine', 'rowan']
const columns = ['id', 'size', 'name', 'kind', 'day']

function rowAt(id: number): object {
  const random = Math.imul(id ^ (id >> 7), 2654435761) >>> 0
  const kind = WORDS[random % WORDS.length]
  return { id, size: random / 1000, name: `${kind} ${random % 999_983}`, kind, day: new Date(random * 400) }
}

async function report(title: string, model: object): Promise<void> {
  const content = table({ model: model as never })
  const window = show!(frame({ content, size: [1280, 800] }))
  requestFocus!(content)
  selection!(content, 0)
  await settle()
  const works: Record<string, () => unknown> = {
    'Sort by number': () => config!(content, { sort: 'size' }),
    'Sort by number, descending': () => config!(content, { sort: { key: 'size', descending: true } }),
    'Sort by text': () => config!(content, { sort: 'name' }),
    'Sort by text with 11 values': () => config!(content, { sort: 'kind' }),
    'Sort by date': () => config!(content, { sort: 'day' }),
    'Select all and copy': () => press('ctrl+a', 'ctrl+c'),
    'Filter by text': () => config!(content, { sort: null, filter: 'oak' }),
    'Filter by function, and sort': () => config!(content, { sort: 'size', filter: (_, index) => index % 2 === 0 }),
    'Select all of those and copy': () => press('ctrl+a', 'ctrl+c'),
  }
  const rows = [[title, 'Total, ms', 'Longest pause', 'CPU total', 'CPU in a pause']]
  for (const [name, work] of Object.entries(works)) rows.push([name, ...(await measure(work))])
  dispose!(window)
  printTable(rows)
}

async function main(): Promise<void> {
  await report('Records', { columns, rows: Array.from({ length: COUNT }, (_, id) => rowAt(id)) })
  await report('A virtual model', { columns, rowCount: COUNT, rowAt })
}

void main()
