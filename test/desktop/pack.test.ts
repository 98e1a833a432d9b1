import assert from 'node:assert/strict'
import { chmodSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { after, before, describe, test } from 'node:test'
import { Program, ROOT, scratchFolder, TEETER } from '../e2e/program'
import { NEEDS_X11, Screen } from '../e2e/screen'
import { until } from '../e2e/until'

const FILES = {
  'app.ts': `
    import { readFile } from 'node:fs/promises'
    import { colord } from 'colord'
    import settings from './settings.json'
    const [mode, ...rest] = process.argv.slice(2)
    const ink = colord(await readFile(new URL('data/ink.txt', import.meta.url), 'utf8')).toHex()
    const clicks = preference('packed.clicks', 0)
    resource('thing', () => ({}), { dispose: () => console.log('disposed') })
    if (mode === 'window') {
      const go = label({ text: 'Hello', icon: 'dot.svg', foreground: ink, font: { size: settings.size }, border: 20 })
      listen(go, 'mouseClicked', () => console.log('clicks', clicks.swap((count) => count + 1) && clicks.get()))
      show!(frame({ title: rest[0], content: go, location: [Number(rest[1]), 100] }))
    } else (await import('./checks')).checks[mode](rest)`,
  'checks.ts': `
    import { fork } from 'node:child_process'
    import { once } from 'node:events'
    import { join } from 'node:path'
    import { Worker } from 'node:worker_threads'
    export const checks = {
      args: (rest: string[]) => console.log(rest, preference('packed.clicks', 0).get()),
      fail: () => (undefined as any).name,
      async children() {
        const [forked] = await once(fork(join(__dirname, 'child.cjs'), ['a'], { env: {} }), 'message')
        const [worked] = await once(new Worker(join(__dirname, 'worker.mjs')), 'message')
        console.log(forked, worked, (await import('native')).width)
      },
    }`,
  'child.cjs': `process.send(process.argv.slice(2), () => process.disconnect())`,
  'worker.mjs': `import { parentPort } from 'node:worker_threads'; import { colord } from 'colord'
    parentPort.postMessage(colord('rgb(0, 255, 0)').toHex())`,
  'settings.json': '{ "size": 40 }',
  'data/ink.txt': 'rgb(0, 0, 255)',
  'dot.svg':
    '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"><circle cx="20" cy="20" r="18" fill="#ff0000"/></svg>',
  '.env': 'TOKEN=never',
  'node_modules/native/package.json': JSON.stringify({
    type: 'module',
    main: 'index.js',
    dependencies: { '@resvg/resvg-js': '*' },
  }),
  'node_modules/native/index.js': `const { Resvg } = await import('@resvg/resvg-js')
    export const { width } = new Resvg('<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>', { font: { loadSystemFonts: false } })`,
}

function filesIn(folder: string): string[] {
  return existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: 'utf8' }) : []
}

describe('a packed program, with no Node on the path, an empty home and its source deleted', NEEDS_X11, () => {
  const executable = join(scratchFolder(), 'my tool')
  const programs: Program[] = []
  let screen: Screen

  function start(home: string, args: string[], env = {}): Program {
    const bare = { HOME: home, PATH: home, TMPDIR: home, DISPLAY: screen.display }
    programs.push(new Program([executable, ...args], { cwd: dirname(executable), env: { ...bare, ...env } }))
    return programs.at(-1)
  }

  /** Sees the icon and the text, clicks, and closes the window. */
  async function use(program: Program, title: string) {
    const window = await screen.window(title).catch((cause) => assert.fail(`${cause}\n${program.stderr}`))
    await screen.shows('#0000ff', window)
    screen.click(await screen.shows('#ff0000', window))
    await program.prints(/clicks/)
    await screen.close(window)
    const { status, stdout, stderr } = await program.finish()
    assert.deepEqual([status, stderr], [0, ''])
    assert.match(stdout, /^clicks \d\ndisposed\n$/)
  }

  before(async () => {
    screen = await Screen.start()
    const source = scratchFolder()
    for (const [name, text] of Object.entries(FILES)) {
      mkdirSync(dirname(join(source, name)), { recursive: true })
      writeFileSync(join(source, name), text)
    }
    for (const name of ['colord', '@resvg'])
      cpSync(join(ROOT, 'node_modules', name), join(source, 'node_modules', name), {
        recursive: true,
        dereference: true,
      })
    const env = { ...process.env, TEETER_SDL_DOWNLOAD: 'off' }
    const packing = new Program([...TEETER, 'pack', 'app.ts', '--out', executable], { cwd: source, env })
    const { status, stdout, stderr } = await packing.finish()
    assert.equal(status, 0, stderr)
    assert.match(stderr, /compressing \.* done/)
    assert.match(stdout, /^ {2}data\/ink.txt$.*^Wrote .*my tool \(\d+ MB\)/ms)
    assert.doesNotMatch(stdout, /Not included/)
    rmSync(source, { recursive: true })
  })

  after(async () => {
    for (const program of programs) await program.stop()
    await screen.stop()
  })

  test('it opens its window with the SDL that it brought, and keeps preferences', async () => {
    const home = scratchFolder()
    const program = start(home, ['window', 'first', '100'])
    await screen.window('first')
    const mapped = readFileSync(`/proc/${program.child.pid}/maps`, 'utf8').match(/\/.*(libSDL2|\.node).*/g)
    assert.deepEqual(
      mapped.filter((file) => !file.startsWith(home)),
      [],
    )
    await use(program, 'first')
    assert.deepEqual(await start(home, ['args', '--help', '--', '-e']).finish(), {
      status: 0,
      stdout: "[ '--help', '--', '-e' ] 1\ndisposed\n",
      stderr: '',
    })
    assert.deepEqual(
      filesIn(home).filter((file) => /\.env$|node_modules\/(typescript|oxc|esbuild)/.test(file)),
      [],
    )
  })

  test('it can be started twice at once', async () => {
    const home = scratchFolder()
    const [left, right] = [start(home, ['window', 'left', '100']), start(home, ['window', 'right', '600'])]
    await use(left, 'left')
    await use(right, 'right')
  })

  test('it survives a kill while unpacking, and a cache that was partly deleted', async () => {
    const home = scratchFolder()
    const killed = start(home, ['window', 'killed', '100'])
    await until('the first files', () => filesIn(home).some((file) => file.endsWith('app.ts')))
    await killed.stop()
    assert.equal((await start(home, ['args']).finish()).status, 0)
    for (const file of filesIn(home).filter((file) => /\.(node|svg|compiled)$/.test(file)))
      rmSync(join(home, file), { force: true })
    await use(start(home, ['window', 'mended', '100']), 'mended')
    assert.deepEqual(
      filesIn(home).filter((file) => file.endsWith('.tmp')),
      [],
    )
  })

  test('with no home to write in, and its temporary folder open to all, it uses a new one and removes it', async () => {
    const temporary = scratchFolder()
    const open = `teeter-${process.getuid()}-packed`
    mkdirSync(join(temporary, open))
    chmodSync(join(temporary, open), 0o777)
    const { status, stdout } = await start(temporary, ['args'], { HOME: '/dev/null/home' }).finish()
    assert.deepEqual([status, stdout, filesIn(temporary)], [0, '[] 0\ndisposed\n', [open]])
  })

  test('errors show their line; children, workers and native packages work', async () => {
    const home = scratchFolder()
    const failed = await start(home, ['fail']).finish()
    assert.equal(failed.status, 1)
    assert.match(
      failed.stderr,
      /TypeError.*\n {2}at .*checks.ts:8:\d+\n.*\n.*> 8 \| +fail: \(\) => \(undefined as any\)/,
    )
    assert.deepEqual(await start(home, ['children']).finish(), {
      status: 0,
      stdout: "[ 'a' ] #00ff00 7\ndisposed\n",
      stderr: '',
    })
  })
})
