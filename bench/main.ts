// `npm run bench [-- part... --rounds N]`. docs/performance.md tells what each part measures.
import { cpus, loadavg } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { Lab, TEETER, whatIsMissing } from './lab'
import { HEADINGS, printTable, type Result } from './results'
import { table, text } from './rows/keys'
import { idle, launch, presses } from './rows/labels'
import { enter, imports, prompt, save } from './rows/live'

/** Parts that give rows of the main table. */
const ROWS: Record<string, (lab: Lab) => Promise<Result[]>> = {
  launch,
  presses,
  idle,
  table,
  text,
  save,
  imports,
  enter,
  prompt,
}

const outside = (...path: string[]): string[] => [
  process.execPath,
  '--import',
  require.resolve('tsx'),
  join(__dirname, ...path),
]
const onScreen = (name: string): string[] => [...TEETER, 'run', join(__dirname, 'inside', `${name}.ts`)]
const inside = (name: string): string[] => [...TEETER, 'run', '--headless', join(__dirname, 'inside', `${name}.ts`)]

/** Parts that measure Teeter alone, and print a report of their own. */
const REPORTS: Record<string, string[]> = {
  growth: inside('growth'),
  rows: inside('rows'),
  keyed: inside('keyed-rows'),
  million: inside('million-rows'),
  pages: inside('pages'),
  chooser: inside('file-chooser'),
  frames: inside('frames'),
  code: inside('code'),
  readers: outside('screen-readers.ts'),
  csv: outside('inside', 'read-table.ts'),
  packed: outside('packed-start.ts'),
  sharp: onScreen('sharp'),
  charts: onScreen('charts'),
  log: onScreen('log'),
  reloads: outside('reload-memory.ts'),
  heap: [process.execPath, '--expose-gc', '--import', require.resolve('tsx'), join(__dirname, 'reload-heap.ts')],
}

function fail(message: string): never {
  console.error(message)
  process.exit(1)
}

function parse(): { parts: string[]; rounds: number } {
  const known = Object.keys({ ...ROWS, ...REPORTS })
  const options = { rounds: { type: 'string', default: '3' } } as const
  const { values, positionals } = parseArgs({ options, allowPositionals: true, strict: false })
  const rounds = Number(values.rounds)
  const sound = Object.keys(values).length === 1 && Number.isInteger(rounds) && rounds > 0
  if (!sound || positionals.some((part) => !known.includes(part)))
    fail(`Usage: npm run bench -- [part...] [--rounds N]\nThe parts: ${known.join(', ')}`)
  return { parts: positionals.length > 0 ? positionals : known, rounds }
}

async function main(): Promise<void> {
  const { parts, rounds } = parse()
  const missing = whatIsMissing()
  if (missing) fail(missing)
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(130))
  console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}, load ${loadavg()[0]!.toFixed(2)}`)
  const lab = await Lab.open(rounds)
  const results: Result[] = []
  for (const part of parts.filter((name) => name in ROWS)) {
    for (const result of await ROWS[part]!(lab)) {
      results.push(result)
      console.error(result.cells.filter(Boolean).join('   '))
    }
  }
  if (results.length > 0) printTable([HEADINGS, ...results.map(({ cells }) => cells)])
  for (const part of parts.filter((name) => name in REPORTS)) {
    const output = await (part === 'sharp' ? lab.outputAtScale2(REPORTS[part]!) : lab.start(REPORTS[part]!).output())
    console.log(`\n${part}\n\n${output.trim()}`)
  }
  await lab.screen.stop()
}

main().catch((error: Error) => fail(error.message))
