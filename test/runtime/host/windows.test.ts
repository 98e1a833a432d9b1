import assert from 'node:assert/strict'
import { beforeEach, describe, test } from 'node:test'
import { useKeysOf } from './keys-of'
import { down, editing, mockSdl, typed, up } from './mock-sdl'

useKeysOf('win32')
const { button, config, label, mapKey, text, verticalPanel } = require('teeter')
const { useHost } = require('../../../runtime/host/choose')
const { open } = require('../../support/harness')
const { record } = require('../../support/probes')

const { host, send, called } = mockSdl({ driver: 'windows', platform: 'win32', density: 1.5 })
beforeEach(() => useHost(host))

const stroke = (key, flags) => [down(key, flags), up(key, flags)]

describe('keys on Windows', () => {
  test('AltGr, which comes as Ctrl and Alt, types and is no shortcut', () => {
    const field = text()
    const window = open(field)
    let shortcuts = 0
    mapKey(window, 'ctrl+alt+q', () => shortcuts++)
    const altGr = { ctrl: true, alt: true }
    send(
      down('Left Ctrl', { ctrl: true }),
      down('Right Alt', { ...altGr, scancode: 230 }),
      down('Q', altGr),
      typed('@'),
    )
    assert.deepEqual([text(field), shortcuts], ['@', 0])
    send(up('Q', altGr), ...stroke('Q', altGr))
    assert.equal(shortcuts, 1)
  })

  test('Alt presses a button by its mnemonic, and the Windows key is no Ctrl', () => {
    const field = text('one')
    const save = button({ text: 'Save', mnemonic: 's' })
    const heard = record(save, 'action')
    open(verticalPanel([field, save]))
    send(...stroke('End'), ...stroke('A', { super: true }), typed('!'), ...stroke('S', { alt: true }))
    assert.deepEqual([text(field), heard], ['one!', ['actionPerformed']])
  })

  test('Ctrl-W is no request to close, so Alt-F4 after it closes', () => {
    const window = open(label('Tabs'))
    mapKey(window, 'mod+w', () => {})
    send(down('W', { ctrl: true }), { type: 'close' })
    assert.equal(config(window, 'visible'), false)
  })

  test('pasted lines end plainly', () => {
    const notes = text({ multiLine: true })
    open(notes)
    host.writeClipboard('one\r\ntwo')
    send(...stroke('V', { ctrl: true }))
    assert.equal(text(notes), 'one\ntwo')
  })
})

describe('an input method on Windows', () => {
  test('ends one syllable and begins the next in one message, then lets Enter through', () => {
    const field = text()
    const entered = record(field, 'action', () => text(field))
    open(field)
    send(editing('한'), editing(''), typed('한'), editing('ㄱ'))
    send(editing('글'), editing(''), typed('글'), ...stroke('Return'))
    assert.deepEqual(entered, ['한글'])
  })

  test('is cancelled when the window loses the keyboard, and its text stays', () => {
    const field = text()
    open(field)
    send(editing('にほん'), { type: 'blur' }, editing(''))
    assert.equal(text(field), 'にほん')
  })
})

test('a window is painted at each size while its edge is held, at 150%', () => {
  const window = open(label('Hello'), { size: [200, 100] })
  const seen = []
  const look = () => seen.push([config(window, 'size'), called('window_render').at(-1).slice(1, 3)])
  send({ type: 'resize', width: 300, height: 120, pixelWidth: 450, pixelHeight: 180 }, look)
  assert.deepEqual(seen.flat(2), [300, 120, 450, 180])
})

test("a dropped file's path arrives as it is", () => {
  const path = 'C:\\Users\\Zoë\\My notes.txt'
  const dropped = []
  const transferHandler = { import: { files: ({ data }) => dropped.push(...data) } }
  open(label({ text: 'Drop', transferHandler }), { size: [200, 200] })
  send({ type: 'dropFile', file: path }, { type: 'dropComplete' })
  assert.deepEqual(dropped, [path])
})
