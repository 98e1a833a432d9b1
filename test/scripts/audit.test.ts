import assert from 'node:assert/strict'
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { after, afterEach, test } from 'node:test'
import { allFrames, audit, config, theme } from 'teeter'
import { settle } from 'teeter/testing'
import { loadScript, unloadScript } from '../../repl/scripts/loaded'
import '../support/harness'

const home = mkdtempSync(join(tmpdir(), 'teeter-audit-'))
process.env.TEETER_HOME = home
after(() => rmSync(home, { recursive: true }))
afterEach(() => unloadScript())

const SCRIPTS = join(__dirname, '../../scripts')
const showsWidgets = (file) => /\b(show!|add!\(stage|config!\(stage)/.test(readFileSync(join(SCRIPTS, file), 'utf8'))
const examples = ['', '7guis']
  .flatMap((folder) => readdirSync(join(SCRIPTS, folder)).map((name) => join(folder, name)))
  .filter((file) => file.endsWith('.ts') && showsWidgets(file))

for (const file of examples) {
  test(`${file} passes the audit in both themes`, async () => {
    assert.notEqual(await loadScript(join(SCRIPTS, file), { watch: false }), 'failed')
    const found = []
    for (const name of ['light', 'dark']) {
      theme!(name)
      await settle()
      const windows = allFrames().filter((w) => config(w, 'content'))
      assert.ok(windows.length > 0)
      found.push(...windows.flatMap((w) => audit(w)).map(({ widget, message }) => `${name}: ${widget}: ${message}`))
    }
    assert.deepEqual(found, [])
  })
}
