// What a change to one of 10,000 keyed rows costs.
import { atom, computed, each, frame, label, scrollable, show, verticalPanel } from 'teeter'
import { settle } from 'teeter/testing'
import { figure, printTable } from '../results'
import { medianTime } from './timing'

const ROWS = 10_000
const RUNS = 10

interface Row {
  readonly id: number
  readonly edits: number
}

async function main(): Promise<void> {
  const counts = { rendered: 0, updated: 0 }
  let lastId = 0
  const newRow = (): Row => ({ id: lastId++, edits: 0 })
  const list = atom(Array.from({ length: ROWS }, newRow))
  const items = each(
    list,
    ({ id }) => id,
    (row) => {
      counts.rendered++
      return label(
        computed(() => {
          counts.updated++
          return `Row ${row.get().id}: ${row.get().edits}`
        }),
      )
    },
  )
  show!(frame({ size: [400, 800], content: scrollable(verticalPanel(items)) }))
  await settle()
  const changes: Record<string, (rows: Row[]) => Row[]> = {
    'Edit a record': (rows) => rows.with(5, { ...rows[5]!, edits: rows[5]!.edits + 1 }),
    'Add one at the end': (rows) => [...rows, newRow()],
    'Add one at the start': (rows) => [newRow(), ...rows],
    'Remove one': (rows) => rows.toSpliced(5, 1),
    'Swap two neighbours': (rows) => rows.toSpliced(5, 2, rows[6]!, rows[5]!),
  }
  const table = [['Of 10,000 rows', 'Rows rendered', 'Texts worked out', 'Median with its frame, ms']]
  for (const [name, change] of Object.entries(changes)) {
    Object.assign(counts, { rendered: 0, updated: 0 })
    let runs = 0
    const time = await medianTime(RUNS, () => {
      runs++
      list.swap(change)
      return settle()
    })
    table.push([name, String(counts.rendered / runs), String(counts.updated / runs), figure(time)])
  }
  printTable(table)
}

void main()
