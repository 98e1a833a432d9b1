import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'

const root = realpathSync(mkdtempSync(path.join(tmpdir(), 'teeter-scripts-')))
process.env.TEETER_HOME = path.join(root, 'home')
process.env.TEETER_HEADLESS = '1'
process.on('exit', () => rmSync(root, { recursive: true, force: true }))

/** A fresh folder that holds `files`. */
export function folderWith(files: Record<string, string | Buffer>) {
  const directory = mkdtempSync(path.join(root, 'été 1-'))
  const at = (name: string) => path.join(directory, name)
  const save = (name: string, content: string | Buffer) => {
    mkdirSync(path.dirname(at(name)), { recursive: true })
    writeFileSync(at(name), content)
  }
  for (const [name, content] of Object.entries(files)) save(name, content)
  return { directory, at, save }
}

export async function until(condition: () => unknown, explain: () => string = () => String(condition)) {
  const deadline = Date.now() + 60_000
  while (!condition()) {
    if (Date.now() > deadline) throw new Error(`Waited in vain: ${explain()}`)
    await sleep(5)
  }
}
