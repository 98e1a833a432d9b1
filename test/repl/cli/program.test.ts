import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import path from 'node:path'
import { describe, test } from 'node:test'
import { setTimeout as sleep } from 'node:timers/promises'
import { Program, ROOT, TEETER, Terminal } from '../../e2e/program'
import { NEEDS_X11, Screen } from '../../e2e/screen'
import { folderWith } from '../scripts/workbench'

const posix = { skip: process.platform === 'win32' }

function start(t, args: string[], files: Record<string, string> = {}) {
  const folder = folderWith(files)
  const program = new Program([...TEETER, ...args], { cwd: folder.directory })
  t.after(() => program.stop())
  return Object.assign(program, folder)
}

const run = (t, source: string, ...flags: string[]) => start(t, ['run', 'app.ts', ...flags], { 'app.ts': source })

describe('the command line', { concurrency: 2 }, () => {
  test('help and version', async (t) => {
    assert.match((await start(t, ['--help']).finish()).stdout, /teeter run script[\s\S]*--time-limit SECONDS/)
    assert.doesNotMatch((await start(t, ['init', '-h']).finish()).stdout, /--watch/)
    assert.equal((await start(t, ['-v']).finish()).stdout.trim(), require('../../../package.json').version)
  })

  test('mistakes are named', async (t) => {
    const cases: Array<[string[], number, RegExp]> = [
      [['--hedless'], 2, /no option --hedless. Did you mean '--headless'/],
      [['--watch'], 2, /--watch goes only with: teeter run/],
      [['--time-limit', 'soon'], 2, /number of seconds.*'soon'/],
      [['run'], 2, /Usage: teeter run script/],
      [['docter'], 1, /Did you mean 'doctor'/],
      [['run', 'ap.ts'], 1, /no file ap.ts. Did you mean 'app.ts'/],
      [['run', '.'], 1, /is a folder/],
    ]
    for (const [args, expected, message] of cases) {
      const { status, stdout, stderr } = await start(t, args, { 'app.ts': '' }).finish()
      assert.deepEqual([status, stdout], [expected, ''], args.join(' '))
      assert.match(stderr, message)
    }
  })

  test('init writes a script that runs and checks, and never overwrites', async (t) => {
    const init = start(t, ['init'], { 'wrong.ts': "label({ txet: 'a' })" })
    assert.equal((await init.finish()).status, 0)
    const teeter = (...args: string[]) => new Program([...TEETER, ...args], { cwd: init.directory }).finish()
    assert.deepEqual(await teeter('run', 'app'), { status: 0, stdout: '', stderr: '' })
    const tsc = path.join(ROOT, 'node_modules', 'typescript', 'bin', 'tsc')
    const checked = await new Program([process.execPath, tsc], { cwd: init.directory }).finish()
    assert.deepEqual(checked.stdout.match(/^\S+(?=\(\d)/gm), ['wrong.ts'], checked.stdout)
    init.save('app.ts', 'mine')
    assert.match((await teeter('init')).stdout, /Kept app.ts/)
    assert.equal(readFileSync(init.at('app.ts'), 'utf8'), 'mine')
  })
})

describe('teeter run', { concurrency: 2 }, () => {
  test('it ends when nothing is pending, after onDispose, with the arguments passed on', async (t) => {
    const source =
      "show!(label('Hi')); onDispose(() => console.log('bye')); setTimeout(() => console.log(process.argv.slice(2)), 20)"
    assert.deepEqual(await run(t, source, '--', '-x', 'y').finish(), {
      status: 0,
      stdout: "[ '-x', 'y' ]\nbye\n",
      stderr: '',
    })
  })

  test('files that are being written when it ends are whole', async (t) => {
    const program = run(
      t,
      `import { createWriteStream, promises } from 'node:fs'
      const save = async () => { for (let i = 0; i < 50; i++) await promises.appendFile('closed.txt', 'x') }
      const window = show!(frame({ onClose: 'exit', listen: { windowClosed: save } }))
      onDispose(() => createWriteStream('disposed.txt').end('bye'))
      setInterval(() => window.surface.window?.send({ type: 'close' }), 9)`,
    )
    assert.deepEqual(await program.finish(), { status: 0, stdout: '', stderr: '' })
    assert.equal(readFileSync(program.at('closed.txt'), 'utf8').length, 50)
    assert.equal(readFileSync(program.at('disposed.txt'), 'utf8'), 'bye')
  })

  test('a dialog that nobody can answer ends it there', async (t) => {
    const { status, stdout } = await run(t, "const keep = await confirm('Keep?'); console.log(keep)").finish()
    assert.deepEqual([status, stdout], [1, ''])
  })

  test('resources are disposed of and exit handlers called, whichever way it ends', async (t) => {
    const script = `resource('r', () => ({ close: () => console.log('closed') }))
      process.on('exit', () => console.log('exit'))
      console.log('ready');`
    for (const end of ['', 'process.exit()'])
      assert.equal((await run(t, script + end).finish()).stdout, 'ready\nclosed\nexit\n')
    const watched = run(t, script, '--watch')
    await watched.prints(/ready/)
    watched.child.kill('SIGINT')
    assert.deepEqual([await watched.ended, watched.stdout], [null, 'ready\nclosed\n'])
  })

  test('its status tells of failure', async (t) => {
    const cases: Array<[string, number, RegExp]> = [
      ["setInterval(() => {}, 9)\nthrow new Error('no')", 1, /Error: no\n {2}at app.ts:2:7/],
      ['await new Promise(() => {})', 1, /can never happen/],
      [
        "Promise.reject(new Error('lost')); setTimeout(() => console.error('alive'), 20)",
        1,
        /nothing awaited[\s\S]*alive/,
      ],
      ["process.nextTick(() => nope); setTimeout(() => console.error('alive'), 20)", 1, /app.ts:1:24[\s\S]*alive/],
      ['setInterval(() => {}, 9); process.exit(7)', 7, /^$/],
    ]
    for (const [source, expected, message] of cases) {
      const { status, stderr } = await run(t, source).finish()
      assert.match(stderr, message)
      assert.equal(status, expected, source)
    }
  })

  test("the project's settings and compiler have no say, and type errors come after the run", async (t) => {
    const program = start(t, ['run', '--watch', 'app.ts'], {
      'package.json': '{ "type": "module" }',
      'tsconfig.json': '{ "compilerOptions": { "module": "esnext", "noUnusedLocals": true, "nonsense": 1 } }',
      'node_modules/typescript/package.json': '{ "name": "typescript", "version": "7.0.2" }',
      'node_modules/typescript/index.js': 'throw new Error("the wrong compiler")',
      'app.ts':
        "import { n } from './n'; const unused: string = n\nconsole.log('ran', (await import('node:os')).EOL.length > 0, label)",
      'n.ts': 'export namespace N { export const a = 1 }\nexport const n = N.a',
    })
    await program.prints(/ran true[\s\S]*Type warning at app.ts:1:32: Type '(number|1)' is not assignable/)
    program.save('n.ts', "export const n = 'text'")
    await program.prints(/no type warnings now/)
    assert.equal(program.stderr.match(/Type warning/g).length, 1)
    program.save('n.ts', "export const n = 'text', never = (untyped) => label({ txet: untyped })")
    await program.prints(/at n.ts:1:55: Object literal .* 'txet' does not exist in type '\w+<…>'/)
  })

  test('with a warm cache it loads no compiler', async (t) => {
    const source =
      'console.log(Object.keys(require.cache).some((file) => /node_modules.(@?oxc-|typescript)/.test(file)))'
    const first = run(t, source)
    assert.equal((await first.finish()).stdout, 'true\n')
    assert.equal(execFileSync(TEETER[0], [TEETER[1], 'run', first.at('app.ts')], { encoding: 'utf8' }), 'false\n')
  })

  const main = "setInterval(() => {}, 9); show!(frame({ title: 'Main' }))"

  async function runOnScreen(t, source: string, ...flags: string[]) {
    const screen = await Screen.start()
    const { directory, save } = folderWith({ 'app.ts': source })
    const program = new Program([...TEETER, 'run', 'app.ts', ...flags], { cwd: directory, env: screen.env })
    t.after(() => program.stop())
    t.after(() => screen.stop())
    return { screen, program, save }
  }

  test('it ends with its last frame, but not with a dialog that came before it', NEEDS_X11, async (t) => {
    const source = `await alert('Hi', { title: 'First' }); await new Promise((go) => setTimeout(go, 100)); ${main}`
    const { screen, program } = await runOnScreen(t, source)
    await screen.close(await screen.window('First'))
    await screen.close(await screen.window('Main'))
    assert.equal(await program.ended, 0)
  })

  test('a save that leaves it no window does not end it', NEEDS_X11, async (t) => {
    const { screen, program, save } = await runOnScreen(t, main, '--watch')
    await screen.window('Main')
    save('app.ts', "console.log('no window')")
    await program.prints(/no window\n.*app.ts reloaded/s)
    save('app.ts', main.replace('Main', 'Again'))
    await screen.close(await screen.window('Again'))
    assert.equal(await program.ended, 0)
  })

  test('a signal ends it even in a loop, and so does a closed pipe', posix, async (t) => {
    for (const signal of ['SIGINT', 'SIGTERM'] as const) {
      const program = run(t, "console.log('in'); for (;;);", '--watch', '--time-limit=600')
      await program.prints(/in/)
      program.child.kill(signal)
      await program.ended
      assert.equal(program.child.signalCode, signal)
    }
    const chatty = run(t, "setInterval(() => console.log('more'), 1)")
    await chatty.prints(/more/)
    chatty.child.stdout.destroy()
    assert.deepEqual([await chatty.ended, chatty.stderr], [0, ''])
  })
})

describe('endless loops', { concurrency: 2 }, () => {
  test('each is stopped with its line, and what was queued behind it still runs', async (t) => {
    const source = `function spin() { for (;;); }
      const go = button({ id: 'go', listen: { action: spin } })
      show!(go)
      const steps = [
        () => require('teeter/testing').click(go),
        () => setInterval(spin, 1),
        () => { setImmediate(spin); setImmediate(() => console.log('first')) },
        () => { setImmediate(() => {}); setImmediate(spin); setImmediate(() => console.log('second')) },
        async () => { await null; spin() },
        () => { setImmediate(() => {}); setImmediate(() => { for (;;) new AbortController().abort(Promise.resolve()) }) },
        () => show!(label({ text: 'Stuck', paint: spin })),
      ]
      const next = () => { const step = steps.shift(); if (step) { setTimeout(() => setImmediate(next), 100); setTimeout(step) } }
      next()`
    const { status, stdout, stderr } = await run(t, source, '--time-limit', '0.3').finish()
    assert.deepEqual([status, stdout], [1, 'first\nsecond\n'], stderr)
    for (const what of ['action listener of button#go', 'setInterval', 'setImmediate', 'asynchronous code', 'paint']) {
      assert.match(stderr, new RegExp(`${what}.*\\nInterrupted: Stopped after 0.3 s.*\\n  at app.ts:1:`))
    }
  })

  test('a loop in the middle of a reload loses nothing', async (t) => {
    const source = (more) => `const [a, b] = [text({ id: 'a' }), text({ id: 'b' })]; add!(stage, a, b); ${more}`
    const typing = `import { typeText } from 'teeter/testing'
      await new Promise((shown) => listen(stage, 'windowOpened', () => setTimeout(shown)))
      for (const w of [a, b]) await typeText(w, 'kept')
      console.log('typed')`
    const program = run(t, source(`onDispose(() => { for (;;); }); ${typing}`), '--watch', '--time-limit', '1')
    await program.prints(/^typed/m)
    const spinning = `listen(a, 'document', () => { for (;;); }); setInterval(() => console.log('b:', text(b)), 20)`
    program.save('app.ts', source(spinning))
    await program.prints(/b: kept/)
  })

  test('a stuck save is a failed save', async (t) => {
    const program = run(
      t,
      "let n = 0; setInterval(() => console.log('old', ++n), 20)",
      '--watch',
      '--time-limit',
      '0.3',
    )
    await program.prints(/old 1/)
    program.save('app.ts', "setInterval(() => console.log('leak'), 500)\nwhile (true) {}")
    await program.prints(/last good version keeps running.*\nInterrupted.*\n {2}at app.ts:2:/)
    program.stdout = ''
    await program.prints(/old/)
    program.save('app.ts', "console.log('new')")
    await program.prints(/new\n.*app.ts reloaded/s)
    assert.doesNotMatch(program.stdout, /leak/)
  })

  test('a native wait and a suspended process are no loops', posix, async (t) => {
    const source = `require('node:child_process').execSync('sleep 1.5')
      console.log('waited'); await new Promise((resume) => process.stdin.once('data', resume))`
    const program = run(t, source, '--time-limit', '0.8')
    await program.prints(/waited/)
    program.child.kill('SIGSTOP')
    await sleep(1200)
    program.child.kill('SIGCONT')
    program.enter('')
    assert.deepEqual(await program.finish(), { status: 0, stdout: 'waited\n', stderr: '' })
  })

  test('Ctrl-C regains the prompt from an entry, a script and a listener', posix, async (t) => {
    const { directory } = folderWith({ 'stuck.ts': "console.log('in', 'script'); for (;;);" })
    const terminal = new Terminal([...TEETER, '--time-limit', '0'], { cwd: directory, env: process.env })
    t.after(() => terminal.stop())
    const entries = {
      entry: "console.log('in', 'entry'); for (;;) {}",
      script: '.load stuck.ts',
      listener: "await click(show!(button({ listen: { action() { console.log('in', 'listener'); for (;;); } } })))",
    }
    for (const [name, entry] of Object.entries(entries)) {
      await terminal.enter(entry)
      await terminal.prints(new RegExp(`in ${name}`))
      terminal.press('C-c')
      await terminal.prints(new RegExp(`in ${name}[^]*Stopped by Ctrl-C`))
    }
    await terminal.enter('6 * 7')
    await terminal.prints(/^42$/m)
  })
})
