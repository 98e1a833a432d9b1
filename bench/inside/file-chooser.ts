// How long a file chooser holds up the event loop in a folder of 100,000 files.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { chooseFile, config, rowCount, select } from 'teeter'
import { press, settle } from 'teeter/testing'

const COUNT = 100_000

async function measure(name: string, work: () => Promise<unknown>): Promise<void> {
  const start = performance.now()
  let [last, longest] = [start, 0]
  const tick = (): void => {
    longest = Math.max(longest, performance.now() - last)
    last = performance.now()
  }
  const timer = setInterval(tick, 1)
  await work()
  await settle()
  tick()
  clearInterval(timer)
  console.log(`${name}: ${Math.round(last - start)} ms in all, longest pause ${Math.round(longest)} ms`)
}

async function main(): Promise<void> {
  const dir = mkdtempSync(join(tmpdir(), 'teeter-bench-'))
  for (let i = 0; i < COUNT; i++) writeFileSync(join(dir, `file-${i}`), '')
  // The first dialog loads the fonts and the icons, and keeps the program running.
  chooseFile()
  await settle()
  const files = () => select('table').at(-1)!
  await measure('Open', async () => {
    chooseFile({ dir })
    while (rowCount(files()) < COUNT) await sleep(5)
  })
  await press('shift+tab')
  await measure('Type a letter that no name starts with', () => press('z'))
  await measure('Sort by size', async () => config(files(), { sort: 'size' }))
  rmSync(dir, { recursive: true })
  process.exit()
}

main()
