import assert from 'node:assert/strict'
import {
  appendFileSync,
  cpSync,
  existsSync,
  lstatSync,
  mkdirSync,
  realpathSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { Program, ROOT, scratchFolder } from './program'

test('npm start in a clone with no build', { skip: process.platform === 'win32' }, async (t) => {
  const clone = scratchFolder()
  for (const name of [
    'bin',
    'tools',
    'repl',
    'runtime',
    'widgets',
    'package.json',
    'package-lock.json',
    'tsconfig.json',
  ]) {
    cpSync(join(ROOT, name), join(clone, name), { recursive: true })
  }
  symlinkSync(realpathSync(join(ROOT, 'node_modules')), join(clone, 'node_modules'))
  const start = (cwd: string, entry: string, ...args: string[]) => {
    const env = { ...process.env, TEETER_HEADLESS: '1' }
    const program = new Program(['npm', 'start', '--silent', '--', ...args], { cwd, env })
    program.enter(entry)
    return program.finish()
  }

  await t.test(
    "two at once build it, past a dead set-up's lock, and each keeps its input, output and folder",
    async () => {
      const folder = join(clone, 'mine')
      mkdirSync(folder)
      writeFileSync(join(folder, 'app.ts'), 'globalThis.seen = process.cwd()')
      writeFileSync(join(clone, '.setup.lock'), String(2 ** 22 + 1))
      const [first, second] = await Promise.all([start(clone, '6 * 7'), start(folder, 'console.log(seen)', 'app.ts')])
      assert.deepEqual([first.status, first.stdout], [0, '42\n'], first.stderr)
      assert.ok(second.stdout.endsWith(`${folder}\n`), second.stdout + second.stderr)
      assert.ok(lstatSync(join(clone, 'node_modules')).isSymbolicLink())
      assert.ok(!existsSync(join(clone, '.setup.lock')))
    },
  )

  await t.test('a change to the source is built, and not hidden by cached code', async () => {
    appendFileSync(join(clone, 'widgets', 'index.ts'), 'export const added = 7\n')
    assert.equal((await start(clone, 'added')).stdout, '7\n')
  })
})
