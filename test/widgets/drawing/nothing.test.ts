import assert from 'node:assert/strict'
import { test } from 'node:test'
import { canvas, draw, exportWidget, shapes } from 'teeter'
import { assertPixel, open } from '../../support/harness'

const square = shapes.rect(4.5, 4.5, 20)
const drawn = (...drawing) =>
  canvas({ size: [30, 30], background: 'white', foreground: 'black', paint: (_, g) => draw(g, drawing) })

async function assertSame(drawing, expected) {
  assert.deepEqual(await exportWidget(drawn(drawing), 'png'), await exportWidget(drawn(expected), 'png'))
}

test('a null background is no fill', () => {
  const w = drawn(square, shapes.style({ background: null }))
  open(w)
  assertPixel(w, 'white', 15, 15)
  assertPixel(w, 'black', 4, 15)
})

test('a null foreground, or a stroke of no width, is no outline', async () => {
  for (const style of [{ foreground: null, stroke: 3 }, { foreground: 'blue', stroke: 0 }, { stroke: { width: 0 } }]) {
    await assertSame([square, { background: 'red', ...style }], [square, { background: 'red' }])
  }
  const word = shapes.text(2, 20, 'Hi')
  await assertSame([word, { foreground: 'blue', stroke: 0 }], [word, { foreground: 'blue' }])
})

test('any other null is as if left out', async () => {
  const stroke = shapes.stroke({ width: null, cap: null, join: null, miterLimit: null, dashes: null, dashPhase: null })
  await assertSame([square, { stroke, font: null }], [square])
  await assertSame([square, null, { stroke: null, background: 'red' }], [square, { background: 'red' }])
  await assertSame([shapes.text(2, 20, null), shapes.image(0, 0, null)], [])
  const glow = (more) => shapes.radialGradient({ center: [9, 9], radius: 9, colors: ['red', 'blue'], ...more })
  await assertSame([square, { background: glow({ focus: null, fractions: null }) }], [square, { background: glow() }])
})
