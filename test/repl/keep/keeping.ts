import assert from 'node:assert/strict'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import type { TestContext } from 'node:test'
import { settle } from 'teeter/testing'
import { loadScript } from '../../../repl/scripts/loaded'
import { inEmptyFolder, openSession } from '../prompt/session'

export const read = (file: string) => readFileSync(file, 'utf8')

/** Writes files to an empty folder, and loads the first at a new prompt. */
export async function openScript(t: TestContext, given: string | Record<string, string | Buffer>) {
  const files = typeof given === 'string' ? { 'app.ts': given } : given
  inEmptyFolder(t)
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(name), { recursive: true })
    writeFileSync(name, text)
  }
  const opened = openSession(t)
  assert.equal(await loadScript(Object.keys(files)[0], { watch: false }), 'ok')
  /** Like `enter`, for entries that have to succeed. */
  const run = async (...entries: string[]) => {
    const answers: string[] = []
    for (const entry of entries) {
      const submitted = new Promise((resolve) => opened.session.once('submitted', (_, ok) => resolve(ok)))
      answers.push(await opened.enter(entry))
      assert.ok(await submitted, `${entry}\n${answers.at(-1)}`)
    }
    await settle()
    return answers.at(-1)!
  }
  return { ...opened, run }
}
