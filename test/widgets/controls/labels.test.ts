import assert from 'node:assert/strict'
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { after, describe, test } from 'node:test'
import { crc32 } from 'node:zlib'
import { Canvas } from 'skia-canvas'
import { bounds, button, config, hide, horizontalPanel, icon, label, select, text, verticalPanel } from 'teeter'
import { drawFrames } from '../../../runtime/window/scheduler'
import { TIP_DELAY_MS } from '../../../widgets/tips/tips'
import { assertPixel, desktop, open, pixelAt, takeProblems } from '../../support/harness'
import { pointAt } from '../../support/probes'
import { reloadable } from '../../support/reload'
import { assertSnapshot } from '../../support/snapshot'

const WORDS = 'A sentence that is much too long for one short line.'
const svg = (body) => `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16">${body}</svg>`
const square = (color) => svg(`<rect width="16" height="16" fill="${color}"/>`)

describe('label', () => {
  test('one that wraps takes the height that it needs', () => {
    const [plain, wrapping] = [label(WORDS), label({ text: WORDS, wrapLines: true })]
    open(verticalPanel([plain, wrapping]), { size: [140, 200] })
    assert.equal(bounds(wrapping).height, 3 * bounds(plain).height)
    assert.equal(bounds(plain).width, 140)
  })

  test('places its text and icon, and cuts what does not fit', async () => {
    const cells = [
      { halign: 'right', valign: 'top' },
      { hTextPosition: 'left', vTextPosition: 'bottom', icon: icon(square('tomato'), 28) },
      { hTextPosition: 'center', vTextPosition: 'top', halign: 'center' },
      { text: WORDS, enabled: false },
      { text: WORDS, wrapLines: true, icon: null, mnemonic: 's' },
    ].map((o) => label({ text: 'Text', icon: square('tomato'), size: [80, 44], background: '#8882', ...o }))
    await assertSnapshot('controls/label', open(horizontalPanel({ items: cells, gap: 4, border: 4 })))
  })
})

describe('icons', () => {
  const folder = mkdtempSync(join(tmpdir(), 'teeter-icons-'))
  after(() => rmSync(folder, { recursive: true }))
  const file = (name, bytes) => {
    writeFileSync(join(folder, name), bytes)
    return join(folder, name)
  }
  const encoded = (format, color = 'red') => {
    const canvas = new Canvas(20, 10, { gpu: false })
    Object.assign(canvas.getContext('2d'), { fillStyle: color }).fillRect(0, 0, 20, 10)
    return canvas.toBufferSync(format)
  }
  const redDot = Buffer.from('47494638396101000100800000ff00000000002c00000000010001000002024401003b', 'hex')

  test('PNG, JPEG, GIF, WebP and SVG files show', () => {
    for (const bytes of [encoded('png'), encoded('jpeg'), redDot, encoded('webp'), square('red')]) {
      const w = label({ icon: icon(file('picture', bytes), [20, 10]) })
      open(w)
      const [red, green] = pixelAt(w)
      assert.ok(red > 245 && green < 10)
    }
  })

  test('a number scales the longer side', () => {
    assert.deepEqual(config(label({ icon: icon(encoded('png'), 40) }), 'preferredSize'), [40, 20])
    assert.deepEqual(config(label({ icon: square('red') }), 'preferredSize'), [16, 16])
  })

  test('an SVG is sharp at any size and scale, and takes the colour of the text', () => {
    desktop.scale = 2
    const half = svg('<rect width="8" height="16" fill="currentColor"/>')
    const w = label({ icon: icon(half, 128), foreground: 'blue', background: 'white' })
    open(w)
    assertPixel(w, 'blue', 63.5)
    assertPixel(w, 'white', 64)
  })

  test('a path starts at the script, and a changed file shows after a reload', async () => {
    const script = reloadable(join(folder, 'app.ts'))
    const path = file('dot.svg', square('red'))
    await script.save(() => open(label({ id: 'dot', icon: 'dot.svg' })))
    assert.equal(config(select('#dot'), 'icon'), path)
    file('dot.svg', square('green'))
    await script.save()
    assertPixel(select('#dot'), 'green')
  })

  test('what is missing, damaged, huge or remote is refused with the cause', () => {
    const vast = encoded('png')
    vast.writeUInt32BE(30_000, 16)
    vast.writeUInt32BE(30_000, 20)
    vast.writeUInt32BE(crc32(vast.subarray(12, 29)), 29)
    const heavy = file('heavy.png', '')
    truncateSync(heavy, 65 * 2 ** 20)
    for (const [source, message] of [
      [join(folder, 'none.png'), /There is no file .*none\.png/],
      [folder, /is not a file/],
      [file('notes.png', 'hello'), /not a PNG, JPEG/],
      ['<svg', /damaged/],
      [encoded('png').subarray(0, -14), /damaged/],
      [encoded('jpeg').subarray(0, -4), /damaged/],
      [vast, /30000 by 30000 pixels/],
      [heavy, /at most 64 MB/],
      ['https://example.invalid/a.png', /Nothing is fetched/],
    ]) {
      assert.throws(() => button({ icon: source }), message)
    }
  })
})

describe('tips', () => {
  const bubbleOf = (window) => {
    drawFrames()
    return [...window.surface.overlays.open.keys()][0]
  }
  const tipIn = (window) => bubbleOf(window) && text(bubbleOf(window))
  const rest = ({ mock }, w, point = {}) => {
    mock.timers.enable({ apis: ['setTimeout'] })
    pointAt(w, 'pointerMove', point)
    mock.timers.tick(TIP_DELAY_MS)
    mock.timers.reset()
  }

  test('one shows after a rest, the next at once, and none after a press', (t) => {
    const [a, b] = [button({ text: 'A', tip: 'First' }), button({ text: 'B', tip: 'Second', enabled: false })]
    const window = open(horizontalPanel([a, b]), { size: [200, 120] })
    pointAt(a, 'pointerMove')
    assert.equal(tipIn(window), undefined)
    rest(t, a)
    assert.equal(tipIn(window), 'First')
    pointAt(b, 'pointerMove')
    assert.equal(tipIn(window), 'Second')
    pointAt(b, 'pointerDown')
    assert.equal(tipIn(window), undefined)
  })

  test('none shows from under an open menu', (t) => {
    const w = label({ text: 'Map', tip: 'A map', popup: ['Mark'] })
    const window = open(w, { size: [300, 120] })
    for (const type of ['pointerDown', 'pointerUp']) pointAt(w, type, { x: 100, button: 'right' })
    rest(t, w, { x: 7 })
    assert.equal(window.surface.overlays.open.size, 1)
  })

  test('a function gives a tip for each point, and may fail', (t) => {
    const w = label({ text: 'Map', tip: (e) => (e.x < 50 ? `x is ${e.x}` : assert.fail('off the map')) })
    const window = open(w, { size: [200, 120] })
    rest(t, w, { x: 7 })
    assert.equal(tipIn(window), 'x is 7')
    pointAt(w, 'pointerMove', { x: 60 })
    assert.match(takeProblems()[0].where, /tip function of label/)
    pointAt(w, 'pointerDown')
  })

  test('a label that was cut short shows its text, inside a small window, until it is hidden', async (t) => {
    const w = label(WORDS)
    const window = open(verticalPanel([w]), { size: [160, 90] })
    rest(t, w, { x: 150 })
    assert.equal(tipIn(window), WORDS)
    await assertSnapshot('controls/tip', window)
    hide!(w)
    assert.equal(tipIn(window), undefined)
  })
})
