import assert from 'node:assert/strict'
import { beforeEach, describe, test } from 'node:test'
import { setTimeout as sleep } from 'node:timers/promises'
import { useKeysOf } from './keys-of'
import { down, editing, mockSdl, typed, up } from './mock-sdl'

useKeysOf('darwin')
const {
  button,
  config,
  dispose,
  label,
  listbox,
  mapKey,
  menuItem,
  popup,
  scrollable,
  selections,
  text,
  verticalPanel,
} = require('teeter')
const { settle } = require('teeter/testing')
const { useHost } = require('../../../runtime/host/choose')
const { open } = require('../../support/harness')
const { record } = require('../../support/probes')

const { host, send, called } = mockSdl({ driver: 'cocoa', platform: 'darwin', density: 2 })
beforeEach(() => useHost(host))

const CMD = { super: true }
const stroke = (key, flags) => [down(key, flags), up(key, flags)]
const clickAt = (x, y, which = 1) => ['Down', 'Up'].map((way) => ({ type: `mouseButton${way}`, button: which, x, y }))

function fieldWith(content: string) {
  const field = text(content)
  open(field)
  send(...stroke('Right', CMD))
  return field
}

describe('keys on a Mac', () => {
  test('Command selects, cuts, pastes and undoes, and Ctrl-A only moves', () => {
    const field = fieldWith('one')
    send(...['A', 'X', 'V', 'V'].flatMap((key) => stroke(key, CMD)))
    assert.equal(text(field), 'oneone')
    send(...stroke('Z', CMD), ...stroke('A', { ctrl: true }), down('X'), typed('x'))
    assert.equal(text(field), 'xone')
  })

  test('Option moves and deletes by words, and Command by lines', () => {
    const field = fieldWith('one two three')
    send(...stroke('Backspace', { alt: true }), ...stroke('Left', { alt: true }), typed('-'))
    assert.equal(text(field), 'one -two ')
    send(...stroke('Backspace', CMD))
    assert.equal(text(field), 'two ')
  })

  test('Option types, and presses no button by its mnemonic', () => {
    const field = text()
    const save = button({ text: 'Save', mnemonic: 's' })
    const heard = record(save, 'action')
    open(verticalPanel([field, save]))
    send(down('S', { alt: true }), typed('ß'), up('S', { alt: true }))
    assert.deepEqual([text(field), heard], ['ß', []])
    send(...stroke('S', { alt: true, ctrl: true }))
    assert.deepEqual(heard, ['actionPerformed'])
  })

  test('Cmd-W closes the window, unless the program has a use for it', () => {
    const window = open(label('Tabs'))
    let closedTabs = 0
    const unmap = mapKey(window, 'mod+w', () => closedTabs++)
    const pressIt = () => send(down('W', CMD), { type: 'close' }, up('W', CMD))
    pressIt()
    assert.deepEqual([closedTabs, config(window, 'visible')], [1, true])
    unmap()
    pressIt()
    assert.equal(config(window, 'visible'), false)
  })

  test('the close button works after such a Cmd-W', () => {
    const window = open(label('Tabs'))
    mapKey(window, 'mod+w', () => {})
    send(down('W', CMD), { type: 'close' }, up('Left Command'))
    send({ type: 'close' })
    assert.equal(config(window, 'visible'), false)
  })
})

describe('an input method on a Mac, which sees each key after the program', () => {
  test('keeps its keys, from the first to the Enter that ends it', () => {
    const field = fieldWith('ab')
    const heard = record(field, ['keyPressed', 'keyReleased', 'action'])
    send(down('N'), editing('n'))
    send(up('N'), down('I'), editing('ni'), up('I'))
    send(down('Backspace'), editing('n'), up('Backspace'))
    send(down('Return'), editing(''), typed('n'), up('Return'))
    assert.deepEqual([text(field), heard], ['abn', []])
    send(...stroke('Return'))
    assert.deepEqual(heard, ['keyPressed', 'actionPerformed', 'keyReleased'])
  })

  test('keeps the Backspace that empties it', () => {
    const field = fieldWith('ab')
    send(down('N'), editing('n'), up('N'), down('Backspace'), editing(''), up('Backspace'))
    assert.equal(text(field), 'ab')
  })

  test('makes an accent from a dead key', () => {
    const field = fieldWith('caf')
    send(down('E', { alt: true }), editing('´'), up('E'), down('E'), editing(''), typed('é'), up('E'))
    assert.equal(text(field), 'café')
  })
})

describe('the mouse on a Mac', () => {
  test('Command adds to a selection', () => {
    const list = listbox({ model: ['a', 'b', 'c'], selectionMode: 'multiInterval' })
    open(list, { size: [100, 200] })
    const row = list.theme.metrics.rowHeight
    send(...clickAt(20, row / 2), down('Left Command', CMD), ...clickAt(20, 2.5 * row))
    assert.deepEqual(selections(list), ['a', 'c'])
  })

  test('Ctrl and a click open the context menu, inside the window', () => {
    const menu = popup({ items: [menuItem('Copy')] })
    const shown = record(menu, 'componentShown')
    open(label({ text: 'Here', popup: menu }), { size: [200, 200] })
    send(down('Left Ctrl', { ctrl: true }), ...clickAt(190, 190))
    assert.deepEqual([shown.length, called('window_create').length], [1, 1])
  })

  test("a trackpad's ten pixels scroll by about ten, and a mouse's notch by lines", async () => {
    const pane = scrollable(label({ preferredSize: [50, 5000] }))
    open(pane, { size: [200, 200] })
    const turn = (dy) => ({ type: 'mouseWheel', x: 20, y: 20, dx: 0, dy })
    send(turn(-1))
    const notch = config(pane, 'scrollPosition')[1]
    assert.equal(notch, 3 * pane.font.lineHeight)
    send(turn(-0.25), turn(-0.75))
    assert.ok(Math.abs(config(pane, 'scrollPosition')[1] - notch - 10) <= 1)
  })
})

test('a Mac has no primary selection, and its windows have twice the pixels', () => {
  open(label('Hello'), { size: [100, 50] })
  assert.equal(host.readPrimary, undefined)
  assert.deepEqual(called('window_render').at(-1).slice(1, 3), [200, 100])
})

test('events are still fetched after the last window has closed', async () => {
  dispose(open(label('Hello')))
  await settle()
  const before = called('events_poll').length
  while (called('events_poll').length < before + 3) await sleep(5)
  assert.equal(called('window_destroy').length, 1)
})
