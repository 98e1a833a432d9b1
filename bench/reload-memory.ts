// Saves a 200-line script 1,000 times under the real program, and reports its resident memory and the time from each
// save to its receipt. Run it with: node --import tsx bench/reload-memory.ts [saves]
import { spawn } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { createInterface } from 'node:readline'
import { counters } from './counters'

const SAVES = Number(process.argv[2] ?? 1000)
const WARM_UP = 100
const ALLOWED_GROWTH = 0.1
/** Memory rises and falls with the garbage collector, so each figure is the median of this many saves. */
const WINDOW = 50
/** Time for a paint between saves. */
const PAUSE_MS = 25

function scriptText(version: number): string {
  return [
    'const panel = verticalPanel()',
    ...counters(version),
    "const window = frame({ title: 'Reloads', size: [900, 600], content: panel })",
    version === 0 ? 'show!(window); const mistyped: string = 0' : 'show!(window)',
    'setInterval(() => count0.swap((n: number) => n + 1), 1000)',
    "console.error('resident', process.memoryUsage.rss())",
  ].join('\n')
}

function quantile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) * share)]!
}

async function measure(folder: string): Promise<{ resident: number[]; times: number[] }> {
  const script = path.join(folder, 'app.ts')
  writeFileSync(script, scriptText(0))
  const teeter = spawn(process.execPath, [path.join(__dirname, '..', 'bin', 'teeter.js'), 'run', '--watch', script], {
    env: { ...process.env, TEETER_HOME: folder, TEETER_HEADLESS: '1' },
    stdio: ['ignore', 'inherit', 'pipe'],
  })
  const resident: number[] = []
  const times: number[] = []
  let savedAt = 0
  const save = (): void => {
    savedAt = performance.now()
    writeFileSync(script, scriptText(times.length + 1))
  }
  try {
    for await (const line of createInterface(teeter.stderr)) {
      if (/^\w*(Error|Interrupted):/.test(line)) throw new Error(`The script failed: ${line}`)
      if (line.startsWith('resident')) resident.push(Number(line.split(' ')[1]) / 2 ** 20)
      // The type checker's memory belongs to the baseline, so saving starts once it has spoken.
      if (line.startsWith('Type warning') && savedAt === 0) save()
      if (!line.includes('reloaded in')) continue
      if (times.push(performance.now() - savedAt) === SAVES) break
      setTimeout(save, PAUSE_MS)
    }
  } finally {
    teeter.kill()
  }
  if (times.length < SAVES) throw new Error('Teeter ended before the last save.')
  return { resident, times }
}

async function main(): Promise<void> {
  const folder = mkdtempSync(path.join(tmpdir(), 'teeter-bench-'))
  const { resident, times } = await measure(folder).finally(() => rmSync(folder, { recursive: true, force: true }))
  const after = (saves: number): number => quantile(resident.slice(saves - WINDOW, saves), 0.5)
  for (let saves = WARM_UP; saves <= SAVES; saves += WARM_UP)
    console.log(`${saves} saves: ${after(saves).toFixed(1)} MB`)
  const growth = after(SAVES) / after(WARM_UP) - 1
  console.log(`Growth after the first ${WARM_UP}: ${(growth * 100).toFixed(1)}%`)
  console.log(
    `Save to receipt: median ${quantile(times, 0.5).toFixed(1)} ms, 95th percentile ${quantile(times, 0.95).toFixed(1)} ms`,
  )
  if (!(growth < ALLOWED_GROWTH)) process.exitCode = 1
}

void main()
