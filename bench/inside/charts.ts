// Charts of 1,000,000 records in a real window: how long each takes to appear, and how fast it pans.
import { chart, config, dispose, frame, requestFocus, show, type WidgetOf } from 'teeter'
import { press, settle } from 'teeter/testing'
import { figure, printTable } from '../results'
import { cpuTime, measure } from './pauses'

const [COUNT, PAN_MS] = [1_000_000, 3000]

const noise = (i: number): number => (Math.imul(i ^ (i >> 7) ^ (i << 11), 2654435761) >>> 0) / 2 ** 32
const data = Array.from({ length: COUNT }, (_, i) => ({
  i,
  wave: Math.sin(i / 40_000) + noise(i),
  smooth: Math.sin(i / 40_000) + Math.sin(i / 3000) / 5 + noise(i) / 50,
  spread: noise(3 * i) + noise(5 * i + 1),
  name: `Item ${i}`,
}))

const CASES = {
  line: { type: 'line', x: 'i', y: 'wave' },
  'line, with little noise': { type: 'line', x: 'i', y: 'smooth' },
  area: { type: 'area', x: 'i', y: 'wave' },
  bar: { type: 'bar', x: 'i', y: 'wave' },
  'scatter, unsorted': { type: 'scatter', x: 'spread', y: 'wave' },
  histogram: { type: 'histogram', y: 'wave' },
  'pie, all names different': { type: 'pie', x: 'name', y: 'spread' },
} as const

/** Each key is handled, painted and presented before the next. Nearly two thirds of the points are in view. */
async function pan(w: WidgetOf<typeof chart>): Promise<string[]> {
  requestFocus!(w)
  await press('=')
  const [start, cpuStart] = [performance.now(), cpuTime()]
  let frames = 0
  while (performance.now() - start < PAN_MS) await press(frames++ % 4 < 2 ? 'mod+right' : 'mod+left')
  return [figure((1000 * frames) / (performance.now() - start)), figure((cpuTime() - cpuStart) / frames)]
}

async function main(): Promise<void> {
  const rows = [
    [
      '1,000,000 records',
      'Shown, ms',
      'Longest pause',
      'CPU total',
      'CPU in a pause',
      'Panning, frames/s',
      'CPU a frame',
    ],
  ]
  for (const [name, options] of Object.entries(CASES)) {
    const content = chart([1, 2])
    const window = show!(frame({ content, size: [1000, 600] }))
    await settle()
    const shown = await measure(() => config!(content, { ...options, data }))
    rows.push([name, ...shown, ...(options.type === 'pie' ? ['', ''] : await pan(content))])
    dispose!(window)
  }
  printTable(rows)
}

void main()
