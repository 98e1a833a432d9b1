// What a table of 1,000,000 rows costs, against one of 1,000.
import { dispose, frame, requestFocus, scroll, show, table } from 'teeter'
import { press, settle } from 'teeter/testing'
import { figure, printTable } from '../results'
import { medianTime } from './timing'

const columns = ['A', 'B', 'C', 'D', 'E']

async function costs(rowCount: number): Promise<Record<string, number>> {
  const rowAt = (row: number): string[] => columns.map((_, column) => `Cell ${(row * 5 + column) % 5000}`)
  const open = async () => {
    const content = table({ model: { columns, rowCount, rowAt } })
    const window = show!(frame({ content, size: [1280, 800] }))
    await settle()
    return { content, window }
  }
  const opening = await medianTime(10, async () => dispose!((await open()).window))
  const { content, window } = await open()
  requestFocus!(content)
  const times = {
    'Opening it': opening,
    'Page down': await medianTime(12, () => press('pageDown')),
    'A jump to any row': await medianTime(50, (run) => {
      scroll!(content, 'to', ['row', Math.floor(rowCount * ((run * 0.37) % 1))])
      return settle()
    }),
    'Select all, then one row': await medianTime(20, () => press('ctrl+a').then(() => press('down'))),
  }
  dispose!(window)
  return times
}

async function main(): Promise<void> {
  await costs(1000)
  const [few, many] = [await costs(1000), await costs(1_000_000)]
  const rows = Object.entries(few).map(([work, time]) => [work, figure(time), figure(many[work]!)])
  printTable([['Median, ms', '1,000 rows', '1,000,000 rows'], ...rows])
}

void main()
