import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { after, before, describe, test } from 'node:test'
import { Program, ROOT, scratchFolder } from './program'
import { NEEDS_X11, Screen } from './screen'
import { until } from './until'

/** The host alone: it prints each event, and evaluates each line of its input. */
const HOST_PROGRAM = `
  const { host } = require('./runtime/host/choose.ts')
  const SETTINGS = { size: [200, 100], resizable: true, undecorated: false, fullScreen: false, alwaysOnTop: false, icon: null }
  function open(title, position, rgb) {
    const window = host().openWindow({ ...SETTINGS, title, position }, (events) => {
      for (const event of events) console.log(JSON.stringify({ title, ...event }))
      if (events.some(({ type }) => type === 'resize')) paint()
    })
    const paint = ([width, height] = window.size) =>
      window.present({ width, height, data: Buffer.alloc(width * height * 4, Buffer.from([...rgb.toReversed(), 255])) }, [])
    paint()
    return window
  }
  const main = open('main', [100, 100], [255, 0, 0])
  const frame = { width: 200, height: 100, data: Buffer.alloc(80000, Buffer.from([0, 0, 255, 255])) }
  function fill(red, green, blue, x, y, width, height) {
    for (let row = y; row < y + height; row++) {
      frame.data.fill(Buffer.from([blue, green, red, 255]), (row * 200 + x) * 4, (row * 200 + x + width) * 4)
    }
    main.present(frame, [{ x, y, width, height }])
  }
  require('node:readline').createInterface({ input: process.stdin }).on('line', (line) => eval(line))
`
const COMMAND = [process.execPath, '-r', 'tsx/cjs', '-e', HOST_PROGRAM]

describe('the SDL host on a real display', NEEDS_X11, () => {
  let screen: Screen
  let program: Program
  before(async () => {
    screen = await Screen.start(800, 600)
    program = new Program(COMMAND, { cwd: ROOT, env: screen.env })
    await program.prints(/"focus"/)
  })
  after(async () => {
    await program?.stop()
    await screen?.stop()
  })

  /** The events that `act` brings about, up to one of the type `last`. */
  async function eventsOf(act: () => unknown, last: string, count = 1) {
    program.stdout = ''
    await act()
    await program.prints(new RegExp(`("type":"${last}".*\\n[^]*){${count}}`))
    return program.stdout
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line))
  }
  const only = (type, events) => events.filter((event) => event.type === type)

  test('a frame is shown in its colours, in its place', async () => {
    assert.deepEqual(await screen.shows('#ff0000'), { x: 100, y: 100, width: 200, height: 100 })
  })

  test('a burst of small changes, then a large one, leaves the latest of each', async () => {
    program.enter(`fill(0, 255, 0, 10, 20, 30, 5); fill(0, 0, 255, 10, 20, 30, 5); fill(0, 255, 255, 150, 0, 7, 100)`)
    assert.deepEqual(await screen.shows('#00ffff'), { x: 250, y: 100, width: 7, height: 100 })
    assert.deepEqual(await screen.shows('#0000ff'), { x: 110, y: 120, width: 30, height: 5 })
    program.enter(`fill(0, 255, 0, 0, 0, 9, 9); fill(255, 0, 0, 0, 0, 200, 100)`)
    await until('one colour', () =>
      screen.pixels({ x: 100, y: 100, width: 200, height: 100 }).every((p) => p === 0xff0000),
    )
  })

  test('only what is said to have changed is sent', async () => {
    program.enter(`frame.data.fill(255, 0, 400); fill(0, 255, 0, 10, 20, 30, 5)`)
    await screen.shows('#00ff00')
    assert.equal(screen.find('#ffffff'), null)
    program.enter(`fill(255, 0, 0, 0, 0, 200, 100)`)
    await screen.lacks('#00ff00')
  })

  test('a shifted double click', async () => {
    const clicks = () =>
      screen.xdotool(
        'mousemove',
        110,
        120,
        'keydown',
        'shift',
        'click',
        '--repeat',
        2,
        '--delay',
        1,
        1,
        'keyup',
        'shift',
      )
    const presses = only('pointerDown', await eventsOf(clicks, 'keyUp'))
    const facts = presses.map(({ x, y, clickCount, modifiers }) => [x, y, clickCount, modifiers.shift])
    assert.deepEqual(facts, [
      [10, 20, 1, true],
      [10, 20, 2, true],
    ])
  })

  test('a drag is followed outside the window', async () => {
    await eventsOf(() => screen.xdotool('mousemove', 150, 150, 'mousedown', 1), 'pointerDown')
    const [{ x, y }] = only(
      'pointerUp',
      await eventsOf(() => screen.xdotool('mousemove', 50, 400, 'mouseup', 1), 'pointerUp'),
    )
    assert.deepEqual([x, y], [-50, 300])
  })

  test('the wheel turns down and to the right', async () => {
    const events = await eventsOf(() => screen.xdotool('mousemove', 150, 150, 'click', 5, 'click', 7), 'wheel', 2)
    assert.deepEqual(
      only('wheel', events).map(({ dx, dy }) => [dx, dy]),
      [
        [0, 1],
        [1, 0],
      ],
    )
  })

  test('letters type, and shortcuts do not', async () => {
    const events = await eventsOf(() => screen.xdotool('key', 'alt+f', 'ctrl+1', 'a', 'B'), 'text', 2)
    assert.deepEqual(
      only('text', events).map(({ text }) => text),
      ['a', 'B'],
    )
  })

  test('the clipboard is served to another program', async () => {
    program.enter(`host().writeClipboard('héllo')`)
    const paste = () => execFileSync('xclip', ['-o', '-selection', 'clipboard'], { env: screen.env, stdio: 'pipe' })
    await until('the clipboard', () => String(paste()) === 'héllo')
  })

  test('a resize is painted', async () => {
    screen.xdotool('windowsize', (await screen.window('main')).id, 300, 150)
    await until('the new size', () => screen.find('#ff0000').width === 300)
  })

  test('when a window on top goes, the one below has its pixels and the keyboard again', async () => {
    await eventsOf(() => program.enter(`globalThis.dialog = open('dialog', [150, 120], [0, 0, 255])`), 'focus')
    const dialog = await screen.shows('#0000ff')
    assert.equal(
      only('focus', await eventsOf(() => screen.xdotool('mousemove', 105, 105, 'click', 1), 'focus'))[0].title,
      'main',
    )
    await eventsOf(() => screen.click(dialog), 'focus')
    await eventsOf(() => program.enter('dialog.destroy()'), 'focus')
    assert.equal(only('text', await eventsOf(() => screen.xdotool('key', 'z'), 'text'))[0].title, 'main')
    await until('the whole window', () =>
      screen.pixels({ x: 100, y: 100, width: 300, height: 150 }).every((p) => p === 0xff0000),
    )
  })

  test('closing is only a request, and the process ends with its last window', async () => {
    await eventsOf(async () => screen.close(await screen.window('main')), 'close')
    assert.ok(screen.find('#ff0000'))
    program.enter('main.destroy()')
    const { status, stderr } = await program.finish()
    assert.deepEqual({ status, stderr }, { status: 0, stderr: '' })
  })

  test('without the addon, asking for a window gives the remedy', async () => {
    const empty = scratchFolder()
    const env = { ...screen.env, HOME: empty, TMPDIR: empty, XDG_CACHE_HOME: '', TEETER_HOME: join(empty, 'home') }
    const hidePrebuilt = `require('node:fs').existsSync = () => false;`
    const { status, stderr } = await new Program([...COMMAND.slice(0, -1), hidePrebuilt + HOST_PROGRAM], {
      cwd: ROOT,
      env,
    }).finish()
    assert.equal(status, 1)
    assert.match(stderr, /the SDL addon is not set up\. Run `npx teeter setup`/)

    const showing = `${hidePrebuilt} require('teeter').show('Hello')`
    const plain = await new Program([...COMMAND.slice(0, -1), showing], { cwd: ROOT, env }).finish()
    assert.equal(plain.status, 1)
    assert.match(plain.stderr, /^Error in opening frame.*npx teeter setup.*\n$/)
  })
})
