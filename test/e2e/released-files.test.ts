// test/fixtures/release holds what the release wrote in a session that was killed, and in two steps of a lesson.
import assert from 'node:assert/strict'
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { History } from '../../repl/prompt/terminal/history'
import { Program, scratchFolder, TEETER } from './program'

const SHOWN = "['text', 'background'].map((name) => config(select('#hello'), name))"

function storedFiles() {
  const folder = scratchFolder()
  cpSync(join(__dirname, '../fixtures/release'), folder, { recursive: true })
  const transcripts = join(folder, 'home/state/transcripts')
  for (const file of readdirSync(transcripts).map((name) => join(transcripts, name)))
    writeFileSync(file, readFileSync(file, 'utf8').replace('"FOLDER"', JSON.stringify(folder)))
  return folder
}

async function answers(args: string[], ...entries: string[]) {
  const cwd = storedFiles()
  const env = { ...process.env, TEETER_HOME: join(cwd, 'home'), TEETER_HEADLESS: '1' }
  const program = new Program([...TEETER, ...args], { cwd, env })
  for (const entry of entries) program.enter(entry)
  const { status, stdout, stderr } = await program.finish()
  assert.equal(status, 0, stderr)
  assert.doesNotMatch(stderr, /damaged|newer|Error/)
  return stdout
}

test('preferences are read', async () => {
  const said = await answers(
    [],
    "console.log(preference('size', 0).get(), preference('recent', { files: [] }).get().files.join())",
  )
  assert.match(said, /18 Zoë\.txt,b "c"\.md/)
})

test('a saved script and a recovered session build the same window', async () => {
  for (const first of ['.load saved.ts', '.recover'])
    assert.match(await answers([], first, SHOWN), /'Grüß dich, 世界', 'gold'/)
})

test('a lesson goes on where it was left', async () => {
  assert.match(await answers(['learn'], '.step'), /step 3 of/)
})

test('the history is whole', () => {
  process.env.TEETER_HOME = join(storedFiles(), 'home')
  const { entries } = new History()
  assert.deepEqual([entries.length, entries[7].split('\n').length, entries.at(-1)], [16, 3, '.save saved.ts'])
})
