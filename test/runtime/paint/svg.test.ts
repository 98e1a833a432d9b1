import assert from 'node:assert/strict'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { test } from 'node:test'
import { gzipSync } from 'node:zlib'
import { Canvas, Image } from 'skia-canvas'
import { canvas, draw, exportWidget, icon, label, shapes } from 'teeter'
import { SvgDocument } from '../../../runtime/paint/svg/document'
import { assertPixel, desktop, hostWindow, open, pixelAt } from '../../support/harness'

const svg = (body, root = 'width="40" height="40"') => `<svg xmlns="http://www.w3.org/2000/svg" ${root}>${body}</svg>`
const RED = '<rect width="100%" height="100%" fill="red"/>'
const PLOT = svg(`${RED}<text y="12" font-family="system-ui, sans-serif">Hi</text>`)
const HALF = svg('<rect width="2" height="4" fill="blue"/>', 'viewBox="0 0 4 4"')

function shown(source, options = {}) {
  const w = label({ icon: source, background: 'white', ...options })
  open(w)
  return w
}

function painted(paint) {
  const w = canvas({ size: [40, 40], background: 'white', paint: (_, g) => paint(g) })
  open(w)
  return w
}

function pixelsOf(source) {
  const { image } = icon(source)
  const g = new Canvas(image.width, image.height, { gpu: false }).getContext('2d')
  g.drawImage(image, 0, 0)
  return g.getImageData(0, 0, image.width, image.height).data
}

const textIn = (attributes, words = 'Hill') => pixelsOf(svg(`<text y="20" ${attributes}>${words}</text>`))

test('text in a font that is missing is drawn in the bundled one', () => {
  const bundled = textIn('font-family="Inter"')
  assert.ok(bundled.some((value) => value > 0))
  for (const family of ['system-ui, sans-serif', 'No Such Font', '']) {
    assert.deepEqual(textIn(`font-family="${family}"`), bundled)
  }
  assert.notDeepEqual(textIn('font-family="monospace"'), bundled)
  assert.notDeepEqual(textIn('font-weight="bold"'), bundled)
  assert.deepEqual(
    textIn('style="font: bold 12px &quot;JetBrains Mono&quot;; fill: red"'),
    textIn('font-family="monospace" font-size="12" font-weight="700" fill="red"'),
  )
})

test("the system's fonts are scanned only for text that needs them", () => {
  const scans = (text) => new SvgDocument(text).fonts.loadSystemFonts
  assert.deepEqual([svg('<g font-family="Arial"/>'), PLOT, svg('<text>é−</text>')].map(scans), [false, false, false])
  for (const text of ['<text>漢</text>', '<text>&#x6f22;</text>', '<text style="font-family: Arial">a</text>']) {
    assert.ok(scans(svg(text)))
  }
})

test('an SVG is known in every wrapping', () => {
  const utf16 = Buffer.from(`\ufeff${PLOT}`, 'utf16le')
  const texts = [
    `\ufeff${PLOT}`,
    `${' '.repeat(999)}${PLOT}`,
    `<!-- <svg width="1"> ${'x'.repeat(999)} -->${PLOT}`,
    `<?xml version="1.0"?><!DOCTYPE svg [<!ENTITY ink "red"><!ENTITY g "<g/>">]>${PLOT.replace('red', '&ink;')}`,
    PLOT.replace(/ xmlns="[^"]*"/, ''),
    svg(`<defs><g id="a">${RED}</g></defs><use xlink:href="#a"/>`),
  ]
  const latin1 = Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${PLOT.replace('Hi', 'é')}`, 'latin1')
  const bytes = [gzipSync(PLOT), utf16, utf16.subarray(2), Buffer.from(utf16).swap16(), latin1]
  for (const source of [...texts, ...texts.map((text) => Buffer.from(text)), ...bytes]) {
    assertPixel(shown(source), 'red', 38, 38)
  }
})

test('an SVG with text shows by every route', () => {
  const { image } = icon(PLOT)
  assertPixel(
    painted((g) => draw(g, shapes.image(0, 0, PLOT))),
    'red',
    38,
    38,
  )
  assertPixel(
    painted((g) => g.drawImage(image, 0, 0)),
    'red',
    38,
    38,
  )
  assertPixel(
    painted((g) => Object.assign(g, { fillStyle: g.createPattern(image, 'repeat') }).fillRect(0, 0, 40, 40)),
    'red',
    38,
    38,
  )
  assert.deepEqual([...hostWindow(open(label('a'), { icon: PLOT })).settings.icon.data.subarray(-4)], [255, 0, 0, 255])
})

test('sizes are those that a browser gives', () => {
  for (const [root, size] of [
    ['width="1em" height="1em" viewBox="0 0 24 24"', [16, 16]],
    ['width="48" viewBox="0 0 24 12"', [48, 24]],
    ['height="1in" viewBox="0,0,24,12"', [192, 96]],
    ['width="100%" height="100%" viewBox="0 0 24 12"', [24, 12]],
    ['width="0" height="0"', [0, 0]],
    ['', [300, 150]],
  ]) {
    assert.deepEqual(icon(svg(RED, root)).size, size)
  }
  assertPixel(shown(svg(RED, 'width="1em" height="1em" viewBox="0 0 24 24"')), 'red', 15, 15)
})

test('lengths in em, strokes of no width, translucent lines and backgrounds are drawn as in a browser', () => {
  assert.deepEqual(pixelsOf(svg('<text y="1em">Hi</text>')), pixelsOf(svg('<text y="16">Hi</text>')))
  assert.ok(pixelsOf(svg('<path d="M0 5H40" stroke="red" stroke-width="0"/>')).every((value) => value === 0))
  const line = shown(svg('<line x2="40" y1="20" y2="20" stroke="black" stroke-width="8" opacity="0.5"/>'))
  assert.ok(Math.abs(pixelAt(line)[0] - 127.5) < 1)
  assertPixel(shown(svg('', 'width="9" height="9" style="color: red; background: lime"')), 'lime')
})

test('variables, newer colours and rem are understood', () => {
  const style = '<style>svg { --ink: lime; --alias: var(--ink) }</style>'
  for (const [fill, color] of [
    ['var(--alias)', 'lime'],
    ['var(--none, rgb(0 0 255))', 'blue'],
    ['hsl(120deg 100% 50%)', 'lime'],
    ['rebeccapurple', '#639'],
  ]) {
    assertPixel(shown(svg(`${style}<rect width="2rem" height="2rem" fill="${fill}"/>`)), color, 31, 31)
  }
})

test('currentColor is the colour of the text, unless the SVG sets its own', () => {
  const body =
    '<rect width="20" height="40" fill="currentcolor"/><rect x="20" width="20" height="40" color="lime" fill="currentColor"/>'
  const w = shown(svg(body), { foreground: 'blue' })
  assertPixel(w, 'blue', 10)
  assertPixel(w, 'lime', 30)
})

test('an SVG is sharp when stretched, and in a canvas under any transform', () => {
  desktop.scale = 2
  const { image } = icon(HALF)
  const patterned = (g) => {
    g.scale(10, 10)
    g.fillStyle = g.createPattern(image, 'repeat')
    g.fillStyle.setTransform({ a: 1, b: 0, c: 0, d: 1, e: 4, f: 0 })
    g.fillRect(0, 0, 4, 4)
  }
  for (const w of [
    shown(icon(HALF, [40, 10])),
    painted((g) => draw(g, shapes.image(0, 0, icon(HALF, 40)))),
    painted((g) => g.drawImage(image, 1, 0, 2, 2, 0, 0, 40, 40)),
    painted((g) => {
      g.scale(10, 10)
      g.drawImage(image, 0, 0)
    }),
    painted(patterned),
  ]) {
    assertPixel(w, 'blue', 19.5)
    assertPixel(w, 'white', 20)
  }
})

test('translucent, clipped and filtered shapes may lie far outside the picture', () => {
  const defs = '<filter id="f"><feGaussianBlur stdDeviation="2"/></filter><clipPath id="c"><circle r="999"/></clipPath>'
  for (const effect of ['opacity=".5"', 'filter="url(#f)"', 'clip-path="url(#c)"']) {
    const far = `<g ${effect} transform="translate(500 500)"><circle r="9"/><text>a</text></g>`
    assertPixel(shown(svg(`${defs}${RED}${far}`)), 'red')
  }
})

test('an SVG loads nothing from files or the network, but shows embedded images', async (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'teeter-svg-'))
  let requests = 0
  const server = createServer((_, response) => response.end(String(++requests)))
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  t.after(() => {
    server.close()
    rmSync(folder, { recursive: true })
  })
  const png = await exportWidget(canvas({ size: [9, 9], background: 'red' }), 'png')
  writeFileSync(join(folder, 'red.png'), png)
  const linked = (href) => shown(svg(`<image width="40" height="40" href="${href}"/>`))
  assertPixel(linked(`data:image/png;base64,${png.toString('base64')}`), 'red')
  assertPixel(linked(join(folder, 'red.png')), 'white')
  const url = `http://127.0.0.1:${server.address().port}/`
  assertPixel(linked(url), 'white')
  assert.equal(await (await fetch(url)).text(), '1')
})

test('an SVG that is damaged or endless is refused, and the next is drawn', () => {
  assert.throws(() => icon(svg('\n<g>')), /The SVG is damaged: .* in line 2/)
  assert.throws(() => icon('<html></html>'), /not a PNG, JPEG/)
  assert.throws(() => icon(gzipSync(PLOT).subarray(0, 30)), /damaged/)
  assert.throws(() => icon(svg('', 'width="1e9" height="9"')), /too large/)
  const noise = '<filter id="f"><feTurbulence baseFrequency="1" numOctaves="999999999"/></filter>'
  assert.throws(() => icon(svg(`${noise}<circle r="30" filter="url(#f)"/>`)), /takes more than 4 s/)
  assertPixel(shown(svg(RED, 'width="7" height="7"')), 'red')
})

test('an export shows its SVG images', async () => {
  const size = [40, 40]
  for (const w of [label({ icon: PLOT, size }), canvas({ size, paint: (_, g) => draw(g, shapes.image(0, 0, PLOT)) })]) {
    const exported = icon(await exportWidget(w, 'svg'))
    const pdf = new Image(await exportWidget(w, 'pdf'))
    assertPixel(shown(exported), 'red', 30, 30)
    // PDF holds an opaque image as JPEG.
    const [red, green] = pixelAt(
      painted((g) => g.drawImage(pdf, 0, 0)),
      30,
      30,
    )
    assert.ok(red > 250 && green < 5)
  }
})
