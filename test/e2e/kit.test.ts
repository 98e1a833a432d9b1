import assert from 'node:assert/strict'
import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { Program, ROOT, scratchFolder, TEETER } from './program'

const FIXTURES = join(ROOT, 'test', 'fixtures', 'kit')

test('a check box, a list and a pop-up are built outside the repository from teeter and teeter/kit', async () => {
  const cwd = scratchFolder()
  cpSync(FIXTURES, cwd, { recursive: true })
  const result = await new Program([...TEETER, 'run', '--headless', 'main.ts'], { cwd }).finish()
  assert.deepEqual(result, { status: 0, stdout: 'They work.\n', stderr: '' })
})
