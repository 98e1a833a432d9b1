import assert from 'node:assert/strict'
import { test } from 'node:test'
import { config, locale, slider, value } from 'teeter'
import { click, press, settle } from 'teeter/testing'
import { describeWidget } from '../../../runtime/accessibility/describe'
import { open, takeProblems } from '../../support/harness'

const said = (w) => describeWidget(w).value.text

test("a slider tells the value that it shows, in the locale's notation", async () => {
  const w = slider({ max: 1, step: 0.1, value: 0.2, showValue: true })
  open(w)
  await press('right')
  locale!('de')
  assert.equal(said(w), '0,3')
  value!(w, 1 / 3)
  assert.match(said(w), /^0,3{1,3}$/)
  config!(w, { showValue: (share) => `${Math.round(share * 100)} %` })
  assert.equal(said(w), '33 %')
  config!(w, { showValue: false })
  assert.equal(said(w), undefined)
})

for (const orientation of ['horizontal', 'vertical'] as const) {
  test(`a ${orientation} slider keeps room for its widest text at every value`, () => {
    const names = ['off', 'somewhere in the middle', 'on']
    const make = (options) => slider({ orientation, max: 2, showValue: (n) => names[n], ...options })
    const sizes = [0, 1, 2].map((value) => make({ value }).preferredSize)
    assert.deepEqual(sizes, [sizes[1], sizes[1], sizes[1]])
    const track = orientation === 'horizontal' ? make({ showValue: false }).preferredSize[0] : 0
    assert.ok(sizes[0][0] >= track + make({}).font.width(names[1]))
  })
}

test('the track ends before the value, and a click on the value moves nothing', async () => {
  const w = slider({ value: 10, showValue: true })
  open(w)
  await click(w, { x: w.width - 4, y: 10 })
  assert.equal(value(w), 10)
  await click(w, { x: w.width - 40, y: 10 })
  assert.equal(value(w), 100)
})

test('a function that gives no text is reported, and the number shows', async () => {
  const w = slider({ value: 10, showValue: () => undefined })
  open(w)
  await settle()
  assert.equal(said(w), '10')
  assert.match(takeProblems()[0].error.message, /showValue must give a text or a number/)
})
