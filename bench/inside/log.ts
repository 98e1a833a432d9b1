// A log in a real window that is offered 50,000 coloured lines a second, and then as many as it can take.
import { PassThrough } from 'node:stream'
import { setImmediate, setTimeout } from 'node:timers/promises'
import { dispose, frame, logView, show } from 'teeter'
import { figure, printTable } from '../results'
import { cpuTime } from './pauses'
import { residentMegabytes } from './timing'

const [RATE, PERIODS, PERIOD_MS, MOST_IN_A_CHUNK] = [50_000, 5, 3000, 5000]

const lineAt = (i: number): string =>
  `\x1b[2m${i}\x1b[0m \x1b[1;3${1 + (i % 6)}mINFO\x1b[0m GET /items/${i % 977} took \x1b[38;5;${i % 256}m${i % 89} ms\x1b[0m\n`

async function main(): Promise<void> {
  const source = new PassThrough()
  let frames = 0
  const content = logView({ source, paint: () => void frames++ })
  const window = show!(frame({ content, size: [1000, 600] }))
  const rows = [['Offered', 'Lines/s', 'Frames/s', 'CPU, %', 'Resident memory, MB']]
  let written = 0
  for (const rate of [...Array<number>(PERIODS).fill(RATE), Infinity]) {
    const [start, cpuStart, before] = [performance.now(), cpuTime(), written]
    frames = 0
    while (performance.now() - start < PERIOD_MS) {
      const due = Math.min(MOST_IN_A_CHUNK, before + (rate * (performance.now() - start)) / 1000 - written)
      source.write(Array.from({ length: Math.floor(due) }, () => lineAt(written++)).join(''))
      await (due < MOST_IN_A_CHUNK ? setTimeout(5) : setImmediate())
    }
    const seconds = (performance.now() - start) / 1000
    const figures = [
      (written - before) / seconds,
      frames / seconds,
      (cpuTime() - cpuStart) / seconds / 10,
      residentMegabytes(),
    ]
    rows.push([rate === RATE ? `${RATE} a second` : 'Without pause', ...figures.map(figure)])
  }
  printTable(rows)
  dispose!(window)
}

void main()
