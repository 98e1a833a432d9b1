import assert from 'node:assert/strict'
import { test } from 'node:test'
import { accessibility, config, scrollbar, value, verticalPanel } from 'teeter'
import { click, drag, press, wheel } from 'teeter/testing'
import { open } from '../../support/harness'

function shown(options = {}) {
  const w = scrollbar({ orientation: 'horizontal', max: 200, visibleAmount: 50, size: [200, 12], ...options })
  open(verticalPanel([w]))
  return w
}

test('its thumb is dragged, and a click beside it turns a page', async () => {
  const w = shown()
  await drag(w, [10, 6], [40, 6])
  assert.equal(value(w), 30)
  await click(w, [190, 6])
  assert.equal(value(w), 80)
  await drag(w, [100, 6], [900, 6])
  assert.equal(value(w), 150)
})

test('keys and the wheel move it by steps and pages', async () => {
  const w = shown({ min: -50, step: 2 })
  const seen = []
  for (const key of ['right', 'pagedown', 'up', 'end', 'home']) {
    await press(key)
    seen.push(value(w))
  }
  await wheel(w, 1)
  assert.deepEqual([...seen, value(w)], [2, 52, 50, 150, -50, -44])
})

test('a range of fractions works, and so does a mirrored bar', async () => {
  const w = shown({ max: 1, visibleAmount: 0.25, step: 0.01, direction: 'rtl' })
  await drag(w, [190, 6], [130, 6])
  assert.equal(value(w), 0.3)
})

test('its value leaves room for what is visible', () => {
  const w = shown({ value: 190 })
  assert.deepEqual([value(w), accessibility(w).role], [150, 'scrollbar'])
  assert.equal(value(config!(w, { visibleAmount: 500 })), 0)
})

test('a drag is an adjustment, and a page is not', async () => {
  const heard = []
  const w = shown({ listen: { change: (e) => heard.push(e.adjusting), adjustment: () => heard.push('finished') } })
  await drag(w, [10, 6], [40, 6])
  await click(w, [190, 6])
  assert.deepEqual([...new Set(heard)], [true, 'finished', false])
})
