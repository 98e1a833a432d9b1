// The scripts, lessons and manual of the release, taken from git, against today's code.
import assert from 'node:assert/strict'
import { execFileSync, spawnSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { describe, test } from 'node:test'
import { extract } from 'tar'
import { allFrames, config } from 'teeter'
import { settle } from 'teeter/testing'
import { loadScript, reloadScripts, unloadScript } from '../../repl/scripts/loaded'
import { pagesIn } from '../docs/pages'
import { runManual } from '../docs/run-manual'
import { ROOT, scratchFolder } from '../e2e/program'
import { solve } from '../repl/lessons/course'
import { inEmptyFolder } from '../repl/prompt/session'

const RELEASE = '60dce70'
const isKnown = spawnSync('git', ['cat-file', '-e', `${RELEASE}^{commit}`], { cwd: ROOT }).status === 0

describe(`the release ${RELEASE}`, { skip: !isKnown && 'needs a clone with its history' }, () => {
  const folder = scratchFolder()
  const file = join(folder, 'release.tar')
  execFileSync('git', ['archive', '-o', file, RELEASE, 'README.md', 'docs', 'scripts'], { cwd: ROOT })
  extract({ file, cwd: folder, sync: true })
  const scriptsIn = (...path: string[]) =>
    readdirSync(join(folder, ...path))
      .filter((name) => name.endsWith('.ts') && name !== 'formula.ts')
      .map((name) => join(...path, name))

  runManual(pagesIn(folder))

  for (const script of [...scriptsIn('scripts'), ...scriptsIn('scripts', '7guis')]) {
    test(`${script} shows a window, and is reloaded`, async (t) => {
      inEmptyFolder(t)
      t.after(() => unloadScript())
      assert.equal(await loadScript(join(folder, script), { watch: false }), 'ok')
      await settle()
      assert.ok(await reloadScripts())
      assert.ok(allFrames().some((window) => config(window, 'visible')))
    })
  }

  for (const lesson of scriptsIn('scripts', 'lessons'))
    test(`${lesson} can be solved`, (t) => solve(t, join(folder, lesson)))
})
