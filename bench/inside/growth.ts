// How cost grows from 1,000 to 10,000 widgets in one panel. Every time includes the frame that the work causes.
import {
  bounds,
  config,
  dispose,
  flowPanel,
  frame,
  gridPanel,
  horizontalPanel,
  label,
  scroll,
  scrollable,
  select,
  show,
  type Widget,
} from 'teeter'
import { hover, settle } from 'teeter/testing'
import { printTable } from '../results'
import { medianTime } from './timing'

const COLUMNS = 100

function build(count: number): Widget {
  const items = Array.from({ length: count }, (_, i) =>
    label({ id: `cell${i}`, class: i % 2 ? 'odd' : 'even', text: `${i % 10}` }),
  )
  return gridPanel({ columns: COLUMNS, items })
}

/** The cells have the same size, however many there are. */
async function costs(count: number): Promise<Record<string, number>> {
  const building = await medianTime(15, () => build(count))
  const grid = build(count)
  const window = show!(frame({ content: grid, size: [12 * COLUMNS, (18 * count) / COLUMNS] }))
  await settle()
  const id = `#cell${count / 2}` as const
  const times = {
    Building: building,
    '`select` by class': await medianTime(100, () => select(window, '.odd')),
    'A full layout': await medianTime(30, (run) => bounds(config!(grid, { hgap: (run + 1) % 2 }))),
    'A full layout and repaint': await medianTime(30, (run) => config!(grid, { hgap: (run + 1) % 2 }) && settle()),
    '`select` by id': await medianTime(2000, () => select(window, id)),
    'One `config!`': await medianTime(500, (run) => config!(select(window, id), { text: `${run % 10}` }) && settle()),
    'One mouse move': await medianTime(500, (run) => hover(grid, [(run * 37) % 1200, (run * 53) % 180])),
  }
  dispose!(window)
  return {
    ...times,
    'One `config!` in a flow': await changeIn(flowPanel, count, false),
    'One `config!` in a row': await changeIn(horizontalPanel, count, false),
    'A wider last child of a flow': await changeIn(flowPanel, count, true),
    'A wider last child of a row': await changeIn(horizontalPanel, count, true),
  }
}

/** The median of a new text for one label of many in a panel. Its width changes only if it is the last. */
async function changeIn(
  panel: typeof flowPanel | typeof horizontalPanel,
  count: number,
  last: boolean,
): Promise<number> {
  const items = Array.from({ length: count }, () => label({ text: '10', font: 'monospace' }))
  const window = show!(frame({ content: scrollable(panel({ items })), size: [1200, 180] }))
  const changed = items[last ? count - 1 : count / 2]!
  scroll!(changed)
  await settle()
  const time = await medianTime(
    500,
    (run) => config!(changed, { text: `${last ? run % 20 : 10 + (run % 10)}` }) && settle(),
  )
  dispose!(window)
  return time
}

async function main(): Promise<void> {
  // Once for the compiler, which would otherwise favour whichever size came second.
  await costs(1000)
  const [few, many] = [await costs(1000), await costs(10_000)]
  const rows = Object.entries(few).map(([work, time]) => {
    return [work, time.toPrecision(3), many[work]!.toPrecision(3), `${(many[work]! / time).toFixed(1)} ×`]
  })
  printTable([['Median, ms', '1,000 widgets', '10,000 widgets', 'Growth'], ...rows])
}

void main()
