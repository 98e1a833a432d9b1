// A packed program's size, and its start beside `teeter run`.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

const SCRIPT = `
import { settle } from 'teeter/testing'
show!(frame({ title: 'Start', content: verticalPanel({ items: [label('Hello'), text(), button('Go')] }) }))
await settle()
const { user, system } = process.cpuUsage()
console.log(JSON.stringify({ wall: performance.now(), cpu: (user + system) / 1000 }))
process.exit()`

interface Times {
  readonly wall: number
  readonly cpu: number
}

const folder = mkdtempSync(join(tmpdir(), 'teeter-bench-'))
const teeter = [process.execPath, join(__dirname, '..', 'bin', 'teeter.js')]
const executable = join(folder, 'app.exe')

function run(...[command, ...args]: string[]): string {
  return execFileSync(command!, args, { cwd: folder, env: { ...process.env, TEETER_HOME: folder }, encoding: 'utf8' })
}

function report(title: string, samples: readonly Times[]): void {
  const median = (name: keyof Times): number =>
    Math.round(samples.map((sample) => sample[name]).sort((a, b) => a - b)[samples.length >> 1]!)
  console.log(`${title}: ${median('wall')} ms to the first frame, ${median('cpu')} ms of CPU`)
}

try {
  writeFileSync(join(folder, 'app.ts'), SCRIPT)
  run(...teeter, 'pack', 'app.ts', '--out', executable)
  console.log(`Node ${process.version}: ${(statSync(executable).size / 1e6).toFixed(1)} MB`)
  const round = (): { packed: Times; plain: Times } => ({
    packed: JSON.parse(run(executable)),
    plain: JSON.parse(run(...teeter, 'run', 'app.ts')),
  })
  report('packed, first start', [round().packed])
  const rounds = Array.from({ length: Number(process.argv[2] ?? 11) }, round)
  for (const [title, name] of [
    ['packed', 'packed'],
    ['teeter run', 'plain'],
  ] as const)
    report(
      title,
      rounds.map((each) => each[name]),
    )
} finally {
  rmSync(folder, { recursive: true, force: true })
}
