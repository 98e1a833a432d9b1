import assert from 'node:assert/strict'
import { copyFileSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { describe, test } from 'node:test'
import { findAddons, SDL_PACKAGE, SDL_PACKAGE_VERSION } from '../../../runtime/host/sdl/addon'
import { Program, ROOT, scratchFolder } from '../../e2e/program'

/** A machine with an empty home, on whose PATH are only the given shell scripts. */
function machine(programs = {}) {
  const home = scratchFolder()
  for (const [name, script] of Object.entries(programs)) {
    writeFileSync(join(home, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 })
  }
  const env = { HOME: home, TMPDIR: home, PATH: home, TEETER_SDL_DOWNLOAD: 'off' }
  const run = (code: string, more = {}) => {
    const modules = `const setup = (name) => require('./repl/setup/' + name + '.ts');`
    // Whatever npm left in this checkout, the machine has no prebuilt addon.
    const noPrebuilt = `const fs = require('fs'), exists = fs.existsSync; fs.existsSync = (p) => !/kmamal/.test(p) && exists(p);`
    const command = [process.execPath, '-r', 'tsx/cjs', '-e', noPrebuilt + modules + code]
    return new Program(command, { cwd: ROOT, env: { ...env, ...more } }).finish()
  }
  return { home, run }
}

const asUser = (uid: number) => `process.getuid = () => ${uid};`
const exitWith = (call: string) => `${call}.then((status) => { process.exitCode = status })`

test('the addon is the pinned version, and the lock file names no registry', () => {
  const { optionalDependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'))
  assert.equal(optionalDependencies[SDL_PACKAGE], SDL_PACKAGE_VERSION)
  assert.doesNotMatch(readFileSync(join(ROOT, 'package-lock.json'), 'utf8'), /"resolved"/)
})

describe('set-up', { skip: process.platform !== 'linux', concurrency: true }, () => {
  test('a prebuilt addon is cached with its libraries, also by two set-ups at once, and then found', async () => {
    const { home, run } = machine()
    const prebuilt = join(scratchFolder(), 'sdl.node')
    const [working] = findAddons()
    copyFileSync(working, prebuilt)
    symlinkSync('sdl.node', join(dirname(prebuilt), 'libSDL2.so'))
    const install = `setup('install-addon').installAddon(${JSON.stringify(prebuilt)}).then(console.log)`
    const [first, second] = await Promise.all([run(install), run(install)])
    assert.deepEqual([first.stderr, first], ['', second])
    const cached = first.stdout.trim()
    assert.ok(cached.startsWith(join(home, '.cache', 'teeter')))
    assert.ok(existsSync(join(dirname(cached), 'libSDL2.so')))
    const later = await run(exitWith(`setup('setup').runSetup()`), { TEETER_HOME: scratchFolder() })
    assert.deepEqual(later, { status: 0, stdout: '', stderr: `teeter: ready; the SDL addon is ${cached}\n` })
  })

  test('a prebuilt addon that does not load is reported, and a build is tried', async () => {
    const prebuilt = join(scratchFolder(), 'sdl.node')
    writeFileSync(prebuilt, 'not a library')
    const { stderr } = await machine().run(`setup('install-addon').installAddon(${JSON.stringify(prebuilt)})`)
    assert.match(stderr, /prebuilt SDL addon does not load here[\s\S]*needs a C\+\+ compiler and SDL2's headers/)
  })

  test('a user who is not root and cannot be asked is given the command', async () => {
    const { home, run } = machine({ 'apt-get': 'echo > "$HOME/ran"', sudo: 'echo > "$HOME/ran"', 'c++': '' })
    const { status, stdout, stderr } = await run(asUser(1234) + exitWith(`setup('setup').runSetup()`))
    assert.deepEqual([status, stdout, existsSync(join(home, 'ran'))], [1, '', false])
    assert.match(stderr, /sudo apt-get update && sudo apt-get install .* libsdl2-dev\n$/)
  })

  test('root installs what is missing and says so, with nothing on stdout', async () => {
    const { run } = machine({ dnf: 'echo "dnf was given $*"; echo > "$HOME/tmux"' })
    const prepare = `setup('setup').prepareParts([{ title: 'tmux', program: 'tmux' }], 'Testing').then(console.error)`
    const { stdout, stderr } = await run(asUser(0) + prepare)
    assert.equal(stdout, '')
    assert.equal(
      stderr,
      'teeter: Testing needs tmux; installing: dnf install -y tmux\ndnf was given install -y tmux\ntrue\n',
    )
  })

  test('with a display and no way to get the addon, it does not go on headless', async () => {
    const prepare = `setup('setup').prepareWindows().then(console.log)`
    const { run } = machine()
    const [display, headless] = await Promise.all([
      run(prepare, { DISPLAY: ':0' }),
      run(prepare, { TEETER_HEADLESS: '1' }),
    ])
    assert.deepEqual([display.stdout, headless.stdout, headless.stderr], ['false\n', 'true\n', ''])
    assert.match(display.stderr, /use --headless/)
  })

  test('an addon in a folder that others can write is not loaded', async () => {
    const { home, run } = machine()
    const folder = join(home, `teeter-${process.getuid()}-sdl-${SDL_PACKAGE_VERSION}-linux-${process.arch}`)
    mkdirSync(folder, { mode: 0o700 })
    writeFileSync(join(folder, 'sdl.node'), '')
    const count = `console.log(require('./runtime/host/sdl/addon.ts').findAddons().length);`
    const { stdout } = await run(`${count} fs.chmodSync(${JSON.stringify(folder)}, 0o777); ${count}`)
    assert.equal(stdout, '1\n0\n')
  })

  test('doctor names each missing part and its remedy', async () => {
    const { run } = machine({ 'apt-get': '' })
    const { status, stdout } = await run(exitWith(`setup('doctor').runDoctor()`), { TEETER_HOME: '/dev/null/home' })
    assert.equal(status, 1)
    assert.match(stdout, /^ok +Drawing/m)
    assert.match(
      stdout,
      /^missing +SDL addon.*\n +Remedy: .*apt-get install .* g\+\+ libsdl2-dev\n +then: npx teeter setup/m,
    )
    assert.match(stdout, /^missing +Display.*\n +Remedy: /m)
    assert.match(stdout, /^limited +Cache.*\n +Remedy: set TEETER_HOME/m)
  })
})
