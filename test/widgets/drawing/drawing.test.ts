import assert from 'node:assert/strict'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { test } from 'node:test'
import { button, canvas, draw, exportWidget, label, onFrame, repaint, shapes, verticalPanel } from 'teeter'
import { assertPixel, desktop, open, takeProblems } from '../../support/harness'
import { reloadable } from '../../support/reload'
import { assertSnapshot } from '../../support/snapshot'

test('every shape, stroke and gradient', async () => {
  const { rect, roundedRect, ellipse, circle, arc, chord, pie, line, polygon, polyline, path, text, image } = shapes
  const sky = shapes.linearGradient({ start: [0, 10], end: [0, 50], colors: ['skyblue', 'navy'] })
  const glow = shapes.radialGradient({
    center: [180, 30],
    radius: 20,
    colors: ['yellow', 'orange', 'red'],
    fractions: [0, 0.8, 1],
  })
  const dashed = shapes.style({ foreground: 'teal', stroke: shapes.stroke({ width: 3, cap: 'round', dashes: [1, 6] }) })
  const paint = (_, g) =>
    draw(
      g,
      [rect(10, 10, 40), roundedRect(60, 10, 40, 40, 10), { background: sky }],
      [ellipse(110, 20, 40, 20), dashed, circle(180, 30, 20), { background: glow }],
      [
        arc(10, 60, 40, 40, 0, 120),
        chord(60, 60, 40, 40, 0, 200),
        pie(110, 60, 40, 40, 30, 300),
        { foreground: 'crimson', background: 'gold' },
      ],
      [polygon([160, 100], [180, 60], [200, 100]), polyline([10, 130], [30, 110], [50, 130]), { stroke: 2 }],
      [text(110, 128, 'Text'), { foreground: 'orchid', font: 'bold 18px' }],
      [
        image(
          170,
          110,
          '<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20"><rect width="20" height="20" fill="lime"/></svg>',
        ),
      ],
      [line(60, 110, 100, 130), path('M60 130Q80 100 100 110')],
    )
  await assertSnapshot('drawing/shapes', open(canvas({ size: [210, 140], paint })))
})

test('a shape knows what it contains, and a wrong one is named', () => {
  assert.deepEqual([shapes.circle(0, 0, 10).contains(7, 7), shapes.circle(0, 0, 10).contains(8, 8)], [true, false])
  assert.throws(() => shapes.rect(0, Number.NaN, 1, 1), /shapes.rect takes numbers/)
  open(canvas((_, g) => draw(g, shapes.rect(0, 0, 1), { backgrund: 'red' })))
  assert.match(takeProblems()[0].message, /Did you mean 'background'/)
})

test('a paint function is clipped to its widget, and is in logical pixels at any scale', () => {
  desktop.scale = 2
  const paint = (_, g) => {
    g.resetTransform()
    g.fillStyle = 'red'
    g.fillRect(10, -100, 1000, 1000)
  }
  const area = canvas({ size: [20, 20], background: 'blue', paint })
  const panel = verticalPanel({ border: 10, background: 'lime', items: [area] })
  open(panel)
  assertPixel(area, 'blue', 9, 5)
  assertPixel(area, 'red', 10, 5)
  assertPixel(panel, 'lime', 35, 15)
})

test('any widget can be painted under and over, and again on request', () => {
  let color = 'red'
  const fill = (_, g) => draw(g, shapes.rect(0, 0, 99), { background: color })
  const [under, over] = [
    button({ size: [60, 30], background: 'gold', paint: { before: fill } }),
    button({ size: [60, 30], paint: fill }),
  ]
  open(verticalPanel([under, over]))
  assertPixel(under, 'gold')
  assertPixel(under, 'red', 0, 0)
  color = 'blue'
  assertPixel(repaint!(over), 'blue')
})

test('onFrame belongs to its script', async (t) => {
  t.mock.timers.enable({ apis: ['setInterval'] })
  const calls = []
  const script = reloadable()
  for (const name of ['old', 'new']) await script.save(() => onFrame(() => calls.push(name)))
  t.mock.timers.tick(17)
  script.unload()
  t.mock.timers.tick(100)
  assert.deepEqual(calls, ['new'])
})

test('a widget is exported as PNG, SVG and PDF, and its text stays text', async (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'teeter-export-'))
  t.after(() => rmSync(folder, { recursive: true }))
  const w = verticalPanel({
    size: [120, 60],
    items: [label('<script>'), canvas((_, g) => g.fillText('<script>', 0, 10))],
  })
  assert.equal((await exportWidget(w, 'png', { scale: 2 })).readUInt32BE(16), 240)
  assert.match(String(await exportWidget(w, 'pdf')), /^%PDF/)
  await exportWidget(w, join(folder, 'w.SVG'))
  const svg = readFileSync(join(folder, 'w.SVG'), 'utf8')
  assert.match(svg, /<svg.*<path/s)
  assert.doesNotMatch(svg, /<script/)
  await assert.rejects(exportWidget(w, 'w.gif'), /ends in .png, .svg or .pdf/)
})
