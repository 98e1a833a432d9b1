import assert from 'node:assert/strict'
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, test } from 'node:test'
import { Program, ROOT, scratchFolder, TEETER } from '../../e2e/program'

/** Runs Teeter in a Node that `change` has altered first. */
function inChangedNode(change: string, args: string[]) {
  const cwd = scratchFolder()
  writeFileSync(join(cwd, 'change.js'), change)
  writeFileSync(join(cwd, 'app.ts'), `setTimeout(() => console.log('ran'))`)
  return new Program([TEETER[0], '-r', './change.js', TEETER[1], ...args], { cwd }).finish()
}

describe('an unusual Node', { concurrency: 2 }, () => {
  const changes = {
    'has no process._fatalException': 'process._fatalException = undefined',
    'has no Timeout._repeat': `const timers = require('timers'), real = timers.setTimeout
      timers.setTimeout = (...args) => Object.assign(real(...args), { _repeat: undefined })`,
  }
  for (const [lack, change] of Object.entries(changes)) {
    test(`one that ${lack} runs without the watchdog, and says so`, async () => {
      assert.deepEqual(await inChangedNode(change, ['run', 'app.ts', '--time-limit', '5', '--headless']), {
        status: 0,
        stdout: 'ran\n',
        stderr: `teeter: endless loops cannot be stopped here: Node ${process.version} ${lack}\n`,
      })
    })
  }

  test("under Plug'n'Play the remedy is given", async () => {
    const { status, stderr } = await inChangedNode(`process.versions.pnp = '3'`, ['run', 'app.ts'])
    assert.equal(status, 1)
    assert.match(stderr, /Plug'n'Play.*\n {2}yarn config set nodeLinker node-modules\n/)
  })
})

describe('the tsconfig.json of init can be shared', { concurrency: 2 }, () => {
  for (const installed of [true, false]) {
    test(installed ? 'Teeter is in the project' : 'Teeter is elsewhere', async () => {
      const cwd = scratchFolder()
      mkdirSync(join(cwd, 'node_modules'))
      if (installed) symlinkSync(ROOT, join(cwd, 'node_modules', 'teeter'), 'junction')
      assert.equal((await new Program([...TEETER, 'init'], { cwd }).finish()).status, 0)
      const { extends: base, compilerOptions } = JSON.parse(readFileSync(join(cwd, 'tsconfig.json'), 'utf8'))
      assert.doesNotMatch(JSON.stringify(compilerOptions), /[\\/]/)
      assert.equal(base, installed ? undefined : './tsconfig.local.json')
      assert.equal(existsSync(join(cwd, 'tsconfig.local.json')), !installed)
    })
  }
})
