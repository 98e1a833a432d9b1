// `npm run bench:growth [-- filter]`. docs/performance.md tells how it measures.
import { allFrames, dispose } from 'teeter'
import { settle } from 'teeter/testing'
import { useHost } from '../../runtime/host/choose'
import { HeadlessHost } from '../../runtime/host/headless'
import { figure } from '../results'
import type { Case } from './case'
import { dataCases } from './data'
import { kindCases } from './kinds'
import { textCases } from './text'
import { verbCases } from './verbs'

const MOST_GROWTH = 15
const MOST_RUNS = 4
/** Below this many milliseconds a ratio is mostly noise. */
const MEASURABLE = 5
/** Work that takes this many milliseconds is not repeated. */
const SLOW = 3000

/** Milliseconds of processor time, which other programs disturb less than they do the clock. */
async function cost({ prepare }: Case, n: number): Promise<number> {
  const work = await prepare(n)
  await settle()
  const start = process.cpuUsage()
  await work()
  await settle()
  const { user, system } = process.cpuUsage(start)
  dispose!(allFrames())
  await settle()
  return (user + system) / 1000
}

const isSteep = (few: number, many: number): boolean => many > MEASURABLE && many > MOST_GROWTH * few

/** The mean of ten runs, which make as much garbage to collect as one run of ten times the size. */
async function meanCost(which: Case): Promise<number> {
  let total = 0
  for (let run = 0; run < 10; run++) total += await cost(which, which.n)
  return total / 10
}

/** The least cost at each size. The large size goes first, so that the small one is not charged for compiling. */
async function measure(which: Case): Promise<[few: number, many: number]> {
  let [few, many] = [Infinity, Infinity]
  for (let run = 0; run < MOST_RUNS; run++) {
    many = Math.min(many, await cost(which, 10 * which.n))
    if (run < 2) few = Math.min(few, await meanCost(which))
    if (!isSteep(few, many) || many > SLOW) break
  }
  return [few, many]
}

function printRow(name: string, ...cells: string[]): void {
  console.log(name.padEnd(58) + cells.map((cell) => cell.padStart(11)).join(''))
}

async function main(): Promise<void> {
  useHost(new HeadlessHost())
  const filter = new RegExp(process.argv.slice(2).join(' '), 'i')
  const chosen = [...kindCases, ...verbCases, ...textCases, ...dataCases].filter(({ name }) => filter.test(name))
  if (chosen.length === 0) throw new Error(`No case's name matches ${filter}.`)
  printRow('Processor time', 'n', 'ms at n', 'ms at 10 n', 'Growth')
  let steep = 0
  for (const which of chosen) {
    const [few, many] = await measure(which)
    const mark = isSteep(few, many) ? ['TOO STEEP'] : []
    steep += mark.length
    printRow(which.name, String(which.n), figure(few), figure(many), `${(many / few).toFixed(1)} ×`, ...mark)
  }
  console.log(`\n${steep} of ${chosen.length} grew more than ${MOST_GROWTH} times.`)
  process.exit(steep > 0 ? 1 : 0)
}

main().catch((error: Error) => {
  console.error(error)
  process.exit(2)
})
