// Saves a script 1,000 times for each way of showing a widget, and reports the heap after a full collection.
// Each run holds 800 kB, so one that cannot be collected shows at once.
// Run it with: node --expose-gc --import tsx bench/reload-heap.ts [saves] [way]
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { setImmediate } from 'node:timers/promises'
import { loadScript, reloadScripts, unloadScript } from '../repl/scripts/loaded'
import { installOwnership } from '../repl/scripts/ownership/install'
import { exposeVariables } from '../repl/scripts/script'
import { traceWrites } from '../runtime/journal/origin'
import { settle } from '../runtime/window/scheduler'
import { figure, printTable } from './results'
import { holdingScript, WAYS_OF_SHOWING } from './ways-of-showing'

const SAVES = Number(process.argv[2] ?? 1000)
const WARM_UP = Math.ceil(SAVES / 10)
/** Less than three runs. */
const ALLOWED_MB = 2

async function heapInUse(): Promise<number> {
  for (let round = 0; round < 3; round++) {
    await setImmediate()
    gc!()
  }
  return process.memoryUsage().heapUsed / 2 ** 20
}

async function measure(script: string, way: string): Promise<[early: number, late: number]> {
  let early = 0
  for (let saves = 0; saves <= SAVES; saves++) {
    writeFileSync(script, holdingScript(way, saves))
    const ok = saves === 0 ? (await loadScript(script, { watch: false })) === 'ok' : await reloadScripts()
    if (!ok) throw new Error(`The script for ${way} failed.`)
    await settle()
    if (saves === WARM_UP) early = await heapInUse()
  }
  const late = await heapInUse()
  unloadScript()
  return [early, late]
}

async function main(): Promise<void> {
  const folder = mkdtempSync(path.join(tmpdir(), 'teeter-bench-'))
  Object.assign(process.env, { TEETER_HOME: folder, TEETER_HEADLESS: '1' })
  installOwnership()
  // As at the prompt, where each write remembers its stack, and a script's variables can be reached.
  traceWrites(true)
  exposeVariables()
  const rows = [['Heap in MB', `After ${WARM_UP} saves`, `After ${SAVES}`]]
  for (const way of process.argv[3] ? [process.argv[3]] : Object.keys(WAYS_OF_SHOWING)) {
    const [early, late] = await measure(path.join(folder, 'app.ts'), way)
    rows.push([way, figure(early), figure(late)])
    if (late - early > ALLOWED_MB) process.exitCode = 1
  }
  rmSync(folder, { recursive: true, force: true })
  printTable(rows)
}

void main()
