import assert from 'node:assert/strict'
import { test } from 'node:test'
import fc from 'fast-check'
import { Image } from 'skia-canvas'
import { canvas, checkbox, exportWidget, icon, label, verticalPanel } from 'teeter'
import { screenshot } from 'teeter/testing'
import { rect } from '../../../runtime/geometry'
import { resolveFont } from '../../../runtime/paint/font'
import { FrameBuffer } from '../../../runtime/paint/frame-buffer'
import { EXAMPLE_ICON } from '../../../runtime/paint/icon'
import { Cache } from '../../../runtime/paint/memo'
import { Painter } from '../../../runtime/paint/painter'
import { createCanvas } from '../../../runtime/paint/skia'
import { SkiaTarget } from '../../../runtime/paint/skia-target'
import { wrapLine } from '../../../runtime/paint/text-fit'
import { assertPixel, desktop, open } from '../../support/harness'

const AREA = rect(0, 0, 400, 80)
const FACES = ['sans-serif', 'monospace'].flatMap((family) =>
  [400, 500, 600, 700, 900].flatMap((weight) => [false, true].map((italic) => resolveFont({ family, weight, italic }))),
)
const codes = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => String.fromCharCode(from + i))
const LATIN = [...codes(0x20, 0x7e), ...codes(0xc0, 0x131), ...'–—‘’“”…€']
const CYRILLIC = [...codes(0x410, 0x44f)]

function on(ground, paint) {
  return (p) => {
    p.fill(AREA, ground)
    paint(p)
  }
}

function raster(paint, scale, patches = [AREA]) {
  const frame = new FrameBuffer(AREA.width * scale, AREA.height * scale, scale)
  for (const patch of patches) frame.patch(patch, paint)
  return frame.data
}

/** The most that any channel of any pixel differs from what Skia draws. */
function distanceFromSkia(paint, scale) {
  const surface = createCanvas(AREA.width * scale, AREA.height * scale)
  paint(new Painter(new SkiaTarget(surface.getContext('2d')), scale, AREA))
  const [ours, theirs] = [raster(paint, scale), surface.toBufferSync('raw', { colorType: 'bgra' })]
  let most = 0
  for (let i = 0; i < ours.length; i++) most = Math.max(most, Math.abs(ours[i] - theirs[i]))
  return most
}

test('plain text is as wide as shaping makes it, kerning included, in every bundled face', () => {
  const g = createCanvas(1, 1).getContext('2d')
  const words = fc.oneof(
    ...[LATIN, CYRILLIC].map((letters) => fc.stringOf(fc.constantFrom(...letters), { size: 'medium' })),
  )
  for (const font of FACES) {
    font.applyTo(g)
    const property = fc.property(words, (text) => {
      assert.ok(font.face.covers(text))
      assert.ok(Math.abs(font.width(text) - g.measureText(text).width) < 0.01)
    })
    fc.assert(property, { seed: 1, numRuns: 20 })
  }
  assert.ok(FACES[0].width('AV') < FACES[0].width('A') + FACES[0].width('V'))
})

test('text that needs shaping, or a character that the font lacks, is not plain', () => {
  for (const text of ['e\u0301', 'سلام', '漢', '👍', '❤\ufe0f', '⬜', 'a\u200db', 'a\tb', '1\u20442', '\ud83d'])
    assert.equal(FACES[0].face.covers(text), false, text)
  assert.equal(resolveFont({ family: 'serif' }).face, undefined)
})

test('a line with fallback fonts is as wide as Skia makes it alone', () => {
  const g = createCanvas(1, 1).getContext('2d')
  for (const font of [FACES[0], FACES[6], FACES[10]]) {
    font.applyTo(g)
    for (const text of ['漢字の行 12', 'a سلام b', 'שלום, 漢字', 'سلام 👍🏽', 'e\u0301']) {
      g.direction = /^[שس]/.test(text) ? 'rtl' : 'ltr'
      assert.ok(Math.abs(font.width(text) - g.measureText(text).width) < 0.01, text)
    }
  }
})

// Skia's own letters differ between systems.
test('letters look as Skia draws them, light and dark, at every scale', { skip: process.platform !== 'linux' }, () => {
  FACES.forEach((font, i) => {
    const [ground, ink] = i % 3 ? ['#fff', '#222'] : ['#222', '#eee']
    const paint = on(ground, (p) => p.text('AVé ffi Åçÿ ½ To %&@ 09 Ж', 5, 5, font, ink))
    assert.ok(distanceFromSkia(paint, [1, 1.5, 2][(i >> 1) % 3]) <= 40, font.css)
  })
})

const PICTURES = {
  'a rounded box': (p) => p.box(rect(10, 10, 101, 31), { fill: '#0af8', stroke: 'navy', radius: 8 }),
  'a disc': (p) => p.box(rect(10, 10, 41, 41), { fill: 'teal', radius: 99 }),
  'a thick square line': (p) => p.box(rect(10, 10, 60, 40), { stroke: '#f008', strokeWidth: 4 }),
  'shaped text': (p) => p.text('漢字 سلام 👍🏽 e\u0301 '.repeat(9), -20, 10, FACES[0], 'navy'),
  'huge text': (p) => p.text('Big', 0, -150, resolveFont({ size: 210 }), 'navy'),
  'a glyph': (p) => p.glyph('M3 8l3 4 7-8', rect(10, 10, 32, 32), { stroke: 'navy' }),
  'an icon': (p) => p.icon(icon(EXAMPLE_ICON), rect(10, 10, 48, 48), 0.5),
  'a drawing': (p) =>
    p.canvas(rect(4, 4, 390, 60), (g) => {
      g.ellipse(200, 30, 180, 25, 0, 0, 7)
      g.fill()
    }),
}

for (const [name, picture] of Object.entries(PICTURES)) {
  test(`${name} is close to Skia's, and the same in pieces as whole`, () => {
    const paint = on('#fff', picture)
    const cut = fc.record({ x: fc.nat(120), y: fc.nat(60), scale: fc.constantFrom(1, 1.25, 1.5, 2) })
    const property = fc.property(cut, ({ x, y, scale }) => {
      const [width, height] = [AREA.width - x, AREA.height - y]
      const pieces = [rect(0, 0, x, y), rect(x, 0, width, y), rect(0, y, x, height), rect(x, y, width, height)]
      assert.ok(raster(paint, scale, pieces).equals(raster(paint, scale)))
    })
    fc.assert(property, { seed: 1, numRuns: 10 })
    // Skia itself smooths a curve this differently under another clip. An edge that had moved would be twice as far.
    assert.ok(distanceFromSkia(paint, 2) <= 96)
  })
}

test('at scale 2, setTransform, getImageData and putImageData count in logical pixels', () => {
  desktop.scale = 2
  const w = canvas({
    size: [60, 40],
    background: 'white',
    paint(_, g) {
      g.setTransform(1, 0, 0, 1, 10, 10)
      g.fillStyle = 'red'
      g.fillRect(0, 0, 10, 10)
      g.putImageData(g.getImageData(10, 10, 10, 10), 40, 20)
    },
  })
  open(w)
  assertPixel(w, 'red', 19, 19)
  assertPixel(w, 'white', 21, 21)
  assertPixel(w, 'red', 45, 25)
})

test('an exported PNG has the pixels of the screen', async () => {
  const w = verticalPanel([label('Plain'), label('漢字'), checkbox({ text: 'On', selected: true })])
  open(w)
  const pixelsOf = (png) => {
    const image = new Image(png)
    const surface = createCanvas(image.width, image.height)
    surface.getContext('2d').drawImage(image, 0, 0)
    return surface.toBufferSync('raw')
  }
  assert.ok(pixelsOf(await exportWidget(w, 'png')).equals(pixelsOf(await screenshot(w))))
})

test('text wraps to a letter a line where there is no room at all', () => {
  assert.deepEqual(wrapLine('ab c', FACES[0], -50), ['a', 'b', 'c'])
})

test('a cache forgets by weight, and keeps what is in use', () => {
  const cache = new Cache<string>(10, (value) => value.length)
  const made = []
  const get = (key) => cache.get(key, () => made.push(key) && key.repeat(4))
  for (const key of 'abacadaeafagab') get(key)
  assert.equal(made.join(''), 'abcdefgb')
})
