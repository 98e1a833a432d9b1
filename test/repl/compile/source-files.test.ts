import assert from 'node:assert/strict'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { test } from 'node:test'
import { readContents } from '../../../repl/scripts/source-files'

test('a file one byte over the limit is said to be larger than it', (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'teeter-'))
  t.after(() => rmSync(folder, { recursive: true }))
  const file = join(folder, 'large.ts')
  writeFileSync(file, Buffer.alloc(4 * 1024 * 1024 + 1))
  assert.match(String(readContents(file)), /is 4\.1 MB; the limit is 4 MB/)
})
