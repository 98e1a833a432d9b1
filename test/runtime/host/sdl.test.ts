import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { afterEach, describe, test } from 'node:test'
import { rect } from '../../../runtime/geometry'
import { NO_MODIFIERS } from '../../../runtime/host/host'
import { ClickCounter } from '../../../runtime/host/sdl/clicks'
import { SdlHost } from '../../../runtime/host/sdl/sdl-host'

const SETTINGS = {
  title: 'Test',
  size: [200, 100],
  position: [10, 20],
  resizable: true,
  undecorated: false,
  fullScreen: false,
  alwaysOnTop: false,
  icon: null,
}

const opened = []
afterEach(() => {
  for (const window of opened.splice(0)) window.destroy()
})

/** A window on a mock of the addon, which records its calls and hands over the events that it is given. */
function desktop({ driver = 'x11', platform = 'linux', zoom = 1, density = 1, sink } = {}) {
  const calls = []
  const queue = []
  const batches = []
  let windows = 0
  const answers = {
    events_poll: (receive) => {
      while (queue.length > 0) {
        const next = queue.shift()
        typeof next === 'function' ? next() : receive({ windowId: 1, ...next })
      }
    },
    window_create: (_title, _display, x, y, width) => {
      return { id: ++windows, x, y, pixelWidth: width * density, native: {} }
    },
    video_getDisplays: () => [{ format: 'rgb888', usable: { width: 1600, height: 900 } }],
    mouse_getPosition: () => ({ x: 40, y: 70 }),
    clipboard_getText: () => 'one\r\ntwo',
  }
  const record =
    (name) =>
    (...args) => {
      calls.push([name, ...args])
      return answers[name]?.(...args)
    }
  const host = new SdlHost(new Proxy({}, { get: (_, name) => record(name) }), { driver, platform, zoom, sockets: [] })
  const open = (settings = {}) => {
    opened.push(host.openWindow({ ...SETTINGS, ...settings }, sink ?? ((events) => batches.push(events))))
    return opened.at(-1)
  }
  const send = (...events) => {
    queue.push(...events)
    batches.length = 0
    host.poll()
    return batches.flat()
  }
  const called = (name) => calls.filter(([call]) => call === name).map(([, ...args]) => args)
  return { host, window: open(), open, send, batches, called }
}

const FLAGS = { shift: false, ctrl: false, alt: false, super: false, altgr: false, numlock: true }
const down = (key, flags = {}) => ({ type: 'keyDown', key, scancode: 0, repeat: false, ...FLAGS, ...flags })
const typed = (text) => ({ type: 'textInput', text })
const press = (button = 1, x = 5, y = 6) => ({ type: 'mouseButtonDown', button, x, y })
const resize = (width, height, density = 1) => {
  return { type: 'resize', width, height, pixelWidth: Math.round(width * density), pixelHeight: height * density }
}
const held = ({ modifiers }) => Object.keys(modifiers).filter((name) => modifiers[name])
const spelled = (events) => events.map((event) => event.text ?? [...held(event), event.key].join('+'))
const filled = (width, height, rgba) => ({ width, height, data: Buffer.alloc(width * height * 4, Buffer.from(rgba)) })

describe('the mouse', () => {
  test('presses close in place and time are counted', () => {
    const counter = new ClickCounter()
    const presses = [
      ['left', 0, 0, 0],
      ['left', 2, 1, 200],
      ['left', 2, 1, 400],
      ['left', 2, 1, 1000],
      ['left', 20, 1, 1100],
      ['right', 20, 1, 1200],
    ]
    assert.deepEqual(
      presses.map((args) => counter.press(...args)),
      [1, 2, 3, 1, 1, 1],
    )
  })

  test('it carries the modifiers, until the window loses the keyboard', () => {
    const { send } = desktop()
    assert.deepEqual(held(send(down('Left Shift', { shift: true }), press()).at(-1)), ['shift'])
    assert.deepEqual(held(send({ type: 'blur' }, { type: 'focus' }, press()).at(-1)), [])
  })

  test('side buttons, other windows and other devices are ignored', () => {
    assert.deepEqual(desktop().send(press(4), { ...press(), windowId: 9 }, { type: 'deviceAdd' }, {}), [])
  })

  test('two hundred wheel events, some empty, arrive together', () => {
    const { send, batches } = desktop()
    const events = send(
      ...Array.from({ length: 200 }, (_, i) => ({ type: 'mouseWheel', x: 1, y: 2, dx: 0, dy: -(i % 2) })),
    )
    assert.equal(batches.length, 1)
    assert.equal(events.length, 100)
    assert.deepEqual(events[0], { type: 'wheel', x: 1, y: 2, dx: 0, dy: 1, modifiers: NO_MODIFIERS })
  })

  test('a drop is one event, at the pointer', () => {
    const { send } = desktop()
    const done = { type: 'dropComplete' }
    const place = { type: 'drop', x: 30, y: 50, modifiers: NO_MODIFIERS }
    const files = send({ type: 'dropFile', file: '/a' }, { type: 'dropFile', file: '/b' }, done)
    assert.deepEqual(files, [{ ...place, files: ['/a', '/b'], text: null }])
    const text = send({ type: 'dropText', text: 'one' }, { type: 'dropText', text: 'two' }, done)
    assert.deepEqual(text, [{ ...place, files: [], text: 'one\ntwo' }])
  })

  test('the cursor is that of the window under the pointer', () => {
    const { window, open, send, called } = desktop()
    const other = open()
    send({ type: 'hover' })
    window.setCursor('text')
    other.setCursor('hand')
    assert.deepEqual(called('mouse_setCursor'), [[1]])
    send({ type: 'hover', windowId: 2 })
    assert.deepEqual(called('mouse_setCursor'), [[1], [11]])
  })
})

describe('the keyboard', () => {
  test("keys get Teeter's names", () => {
    const keys = [
      'A',
      'Return',
      'Keypad Enter',
      'PageDown',
      'Left',
      'Right Ctrl',
      'Left Command',
      'F11',
      'É',
      'Mute',
      null,
    ]
    const names = spelled(desktop().send(...keys.map((key) => down(key))))
    assert.deepEqual(names, ['a', 'enter', 'enter', 'pageDown', 'left', 'ctrl', 'meta', 'f11', 'é'])
  })

  test('the keypad moves when Num Lock is off, except on a Mac', () => {
    const keys = [down('Keypad 7'), down('Keypad 7', { numlock: false })]
    assert.deepEqual(spelled(desktop().send(...keys)), ['7', 'home'])
    assert.deepEqual(spelled(desktop({ platform: 'darwin' }).send(...keys)), ['7', '7'])
  })

  test('shortcuts work on a Cyrillic layout', () => {
    assert.deepEqual(spelled(desktop().send(down('с', { scancode: 6, ctrl: true }))), ['ctrl+c'])
  })

  test('a shortcut types nothing', () => {
    const { send } = desktop()
    assert.deepEqual(spelled(send(down('F', { alt: true }), typed('f'))), ['alt+f'])
    assert.deepEqual(spelled(send(down('1', { ctrl: true, shift: true }), typed('!'))), ['shift+ctrl+1'])
  })

  test('AltGr and Option type, and are no shortcut', () => {
    const linux = desktop()
    linux.send(down('Right Alt', { scancode: 230, alt: true }))
    assert.deepEqual(spelled(linux.send(down('Q', { alt: true }), typed('@'))), ['q', '@'])
    const windows = desktop({ platform: 'win32' })
    assert.deepEqual(spelled(windows.send(down('A', { ctrl: true, alt: true }), typed('ą'))), ['a', 'ą'])
    assert.deepEqual(spelled(desktop({ platform: 'darwin' }).send(down('S', { alt: true }), typed('ß'))), ['s', 'ß'])
  })

  test("an input method's text needs no keys", () => {
    assert.deepEqual(spelled(desktop().send(typed('你好'), typed('世界'))), ['你好', '世界'])
  })
})

describe('a window', () => {
  test('a size is reported once, and not at all when it was asked for', () => {
    const { window, send } = desktop()
    const dragged = send(resize(250, 100), resize(300, 100), resize(300, 100))
    assert.deepEqual(dragged, [{ type: 'resize', size: [300, 100], scale: 1 }])
    window.update({ size: [50, 60], position: [1, 2] })
    assert.deepEqual(
      [window.size, window.position],
      [
        [50, 60],
        [1, 2],
      ],
    )
    assert.deepEqual(send(resize(50, 60), { type: 'move', x: 1, y: 2 }), [])
  })

  for (const driver of ['cocoa', 'windows']) {
    test(`with ${driver}, a frame is shown while the drag still holds the poll`, () => {
      const sink = ([{ size }]) => window.present(filled(...size, [0, 0, 0, 255]), [])
      const { window, send, called } = desktop({ driver, sink })
      const shown = []
      const look = () => shown.push(called('window_render').at(-1)?.slice(1, 3))
      send(resize(30, 40), look, resize(1, 1), look)
      assert.deepEqual(shown, [
        [30, 40],
        [1, 1],
      ])
    })
  }

  test('closing it inside a poll waits until SDL has returned', () => {
    const { window, send, called } = desktop({ driver: 'cocoa', sink: () => window.destroy() })
    let early: unknown
    send(resize(30, 40), () => {
      early = called('window_destroy')
    })
    assert.deepEqual([early, called('window_destroy')], [[], [[1]]])
  })

  test('its scale follows the monitor and does not waver', () => {
    const { window, send } = desktop({ density: 2 })
    assert.equal(window.scale, 2)
    const scales = send(resize(200, 100, 1.5)).concat(send(resize(201, 100, 1.5)), send(resize(201, 100, 1)))
    assert.deepEqual(
      scales.map(({ scale }) => scale),
      [1.5, 1.5, 1],
    )
  })

  test('a zoomed X11 desktop is measured in logical pixels', () => {
    const { host, window, send, called } = desktop({ zoom: 2 })
    assert.deepEqual(called('window_create')[0].slice(2, 6), [20, 40, 400, 200])
    // Neither accelerated nor with vsync, which can stall on a covered window.
    assert.deepEqual(called('window_create')[0].slice(11, 13), [false, false])
    assert.deepEqual([window.size, window.scale, host.screenSize], [[200, 100], 2, [800, 450]])
    const [{ x, y }] = send(press(1, 399, 199))
    assert.deepEqual([x, y], [199, 99])
  })

  test('the latest frame goes to the screen as it is', () => {
    const { window, called } = desktop()
    window.present(filled(2, 1, [1, 2, 3, 255]), [])
    window.present(filled(2, 1, [7, 8, 9, 255]), [rect(1, 0, 5, 5)])
    assert.deepEqual([...called('window_render').at(-1)[5]], [7, 8, 9, 255, 7, 8, 9, 255])
  })

  test('lost pixels are shown again without painting, and an idle window shows nothing', () => {
    const { window, send, called } = desktop()
    assert.deepEqual(send({ type: 'expose' }), [{ type: 'expose' }])
    window.present(filled(2, 1, [1, 2, 3, 255]), [])
    assert.deepEqual(send({ type: 'expose' }, { type: 'expose' }), [])
    send()
    assert.equal(called('window_render').length, 2)
  })

  test('always on top makes a new window in the same place, with the same pixels', () => {
    const { window, send, called } = desktop()
    window.present(filled(2, 1, [1, 2, 3, 255]), [])
    send({ type: 'move', x: 70, y: 80 })
    window.update({ alwaysOnTop: true })
    const [, , x, y, , , , , , , onTop] = called('window_create')[1]
    assert.deepEqual([x, y, onTop], [70, 80, true])
    assert.deepEqual([called('window_destroy'), called('window_render').at(-1)[0]], [[[1]], 2])
  })

  test('a window manager that shifts a new window by its title bar is corrected, once', () => {
    const { window, send, called } = desktop()
    window.present(filled(2, 1, [1, 2, 3, 255]), [])
    assert.deepEqual(send({ type: 'move', x: 11, y: 40 }, { type: 'expose' }), [])
    assert.deepEqual(send({ type: 'move', x: 5, y: 5 }, { type: 'expose' }), [{ type: 'move', position: [5, 5] }])
    assert.deepEqual(called('window_setPosition'), [[1, 10, 20]])
  })

  test('leaving the maximized state is no restore', () => {
    const types = ['maximize', 'restore', 'minimize', 'maximize'].map((type) => ({ type }))
    assert.deepEqual(desktop().send(...types), [{ type: 'minimize' }, { type: 'restore' }])
  })

  test('Quit asks each window to close', () => {
    const { open, send } = desktop()
    open()
    assert.deepEqual(send({ type: 'quit', windowId: undefined }), [{ type: 'close' }, { type: 'close' }])
  })

  test('input goes on after the addon has thrown', () => {
    const { send } = desktop()
    const before = send(press(), () => assert.fail('a controller was unplugged'), press())
    assert.deepEqual([before.length, send().length], [1, 1])
  })
})

test("the clipboard's line ends are plain", () => {
  assert.equal(desktop().host.readClipboard(), 'one\ntwo')
})

test('with no display, one line says that Teeter is headless', { skip: process.platform !== 'linux' }, () => {
  const program = `const { host } = require('./runtime/host/choose.ts'); console.log(host().name, host().name)`
  const env = { ...process.env, DISPLAY: '', WAYLAND_DISPLAY: '', TEETER_HEADLESS: '' }
  const { stdout, stderr } = spawnSync(process.execPath, ['-r', 'tsx/cjs', '-e', program], { env, encoding: 'utf8' })
  assert.equal(stdout, 'headless headless\n')
  assert.match(stderr, /^teeter: no display .* headless\n$/)
})
