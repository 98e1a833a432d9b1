import assert from 'node:assert/strict'
import { beforeEach, describe, test } from 'node:test'
import { alert, config, dispose, label, menu, menubar, menuItem, text } from 'teeter'
import { click, settle } from 'teeter/testing'
import { useHost } from '../../../runtime/host/choose'
import { x11Zoom } from '../../../runtime/host/sdl/start'
import { windowArea } from '../../../runtime/widget/position'
import { hostWindow, open } from '../../support/harness'
import { record } from '../../support/probes'
import { down, editing, mockSdl, typed, up } from './mock-sdl'

const x11 = mockSdl({ driver: 'x11', platform: 'linux', zoom: 2 })
const wayland = mockSdl({ driver: 'wayland', platform: 'linux', density: 2 })
const order = ({ calls }, ...names) => calls.map(([name]) => name).filter((name) => names.includes(name))

function fileMenu() {
  const items = ['Open', 'Save', 'Quit'].map((name) => menuItem(name))
  const file = menu({ text: 'File', items })
  return {
    file,
    last: items[2],
    window: open(label(), { menubar: menubar([file]), size: [200, 50], location: [10, 20] }),
  }
}

describe('on X11', () => {
  const { host, send, called } = x11
  beforeEach(() => useHost(host))

  test("the scale is the user's, or else the desktop's in quarters", () => {
    const zooms = [undefined, 72, 98, 120, 144, 192, 9000].map((dpi) => x11Zoom({}, () => dpi))
    assert.deepEqual(zooms, [1, 1, 1, 1.25, 1.5, 2, 4])
    assert.equal(
      x11Zoom({ TEETER_SCALE: '1', GDK_SCALE: '2' }, () => 192),
      1,
    )
  })

  test('limits and the owner are set before a window appears', async () => {
    open(label(), { minimumSize: [100, 50] })
    const asked = alert('Hello')
    await settle()
    assert.deepEqual(called('setSizeLimits')[0].slice(1), [[200, 100], null])
    const names = order(x11, 'setSizeLimits', 'setOwner', 'window_show')
    assert.deepEqual([names.slice(0, 2), names.slice(-2)].flat(), [
      'setSizeLimits',
      'window_show',
      'setOwner',
      'window_show',
    ])
    dispose!(asked)
  })

  test("the caret is given in SDL's units, and again when its window gets the keyboard", () => {
    const [first, second] = [hostWindow(open(label())), hostWindow(open(label()))]
    send({ type: 'focus' })
    first.setCaretArea({ x: 1, y: 2, width: 0, height: 4 })
    second.setCaretArea({ x: 10, y: 20, width: 1, height: 16 })
    send({ type: 'focus', windowId: first.id })
    assert.deepEqual(called('setCaretArea').flat().map(Object.values), [
      [20, 40, 2, 32],
      [2, 4, 1, 8],
    ])
  })

  test("a composition's caret is counted in code points, and may be missing", () => {
    const carets = []
    const window = host.openWindow({ title: '', size: [9, 9], position: null }, (events) => carets.push(...events))
    send(editing('𠮷野家', 1, 1), editing('𠮷野家', -1, -1), editing('𠮷野家', 0, -1))
    window.destroy()
    assert.deepEqual(
      carets.map(({ caret }) => caret),
      [3, 4, 0],
    )
  })

  test('a space that ends a Korean syllable follows it, though SDL reports it first', () => {
    const field = text()
    open(field)
    send(editing('한'))
    send(down('Space'), typed(' '), editing(''), typed('한'), up('Space'))
    assert.equal(text(field), '한 ')
  })

  test('a key that a busy input method takes late is not typed as well', () => {
    const field = text()
    open(field)
    send(editing('你'))
    send(down('H'), typed('h'))
    send(editing('你和'), typed('你和'))
    assert.equal(text(field), '你和')
  })

  test('a menu has a popup, which follows its window, passes on clicks and goes with the menu', async () => {
    const { file, last, window } = fileMenu()
    const chosen = record(last, 'action')
    await click(file)
    const [, , left, top] = called('window_create')[1]
    const [windowId] = called('showWithoutKeyboard')[0]
    const { x, y } = windowArea(last)
    assert.ok(y > 50)
    send({ type: 'move', x: 120, y: 40 })
    assert.deepEqual(called('window_setPosition').at(-1), [windowId, left + 100, top])
    const at = { windowId, button: 1, x: 20 + 2 * x - left + 10, y: 40 + 2 * y - top + 10 }
    send(...['mouseMove', 'mouseButtonDown', 'mouseButtonUp'].map((type) => ({ type, ...at })))
    assert.deepEqual(
      [chosen, called('window_destroy'), config(window, 'visible')],
      [['actionPerformed'], [[windowId]], true],
    )
  })

  test('a change in a popup sends only its own pixels', async () => {
    const { file, last } = fileMenu()
    await click(file)
    config(last, { foreground: 'red' })
    await settle()
    const [id, , areas] = called('present').at(-1)
    assert.deepEqual([id, areas.length, areas[0].height], [called('showWithoutKeyboard')[0][0], 1, 2 * last.height])
  })

  test('a window without the keyboard keeps its menu inside', async () => {
    const { file } = fileMenu()
    send({ type: 'blur' })
    await click(file)
    assert.equal(called('window_create').length, 1)
  })

  test('after the addon has thrown, a poll ends before a window is resized', () => {
    const window = hostWindow(open(label()))
    send(() => assert.fail('a monitor was unplugged'))
    window.update({ size: [300, 300] })
    assert.deepEqual(order(x11, 'events_poll', 'window_setSize').slice(-3), [
      'events_poll',
      'events_poll',
      'window_setSize',
    ])
  })
})

describe('on Wayland', () => {
  const { host, send, called } = wayland
  beforeEach(() => useHost(host))

  test('a menu stays inside its window', async () => {
    await click(fileMenu().file)
    assert.equal(called('window_create').length, 1)
  })

  test("a drop is at the pointer's place in the window, wherever the window was asked to be", () => {
    const events = []
    const window = host.openWindow({ title: '', size: [99, 99], position: [300, 300] }, (some) => events.push(...some))
    send({ type: 'dropFile', file: '/a' }, { type: 'dropComplete' })
    window.destroy()
    assert.deepEqual([events[0].x, events[0].y], [40, 70])
  })
})
