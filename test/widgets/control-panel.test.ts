import assert from 'node:assert/strict'
import { test } from 'node:test'
import { allFrames, borderPanel, computed, config, controls, requestFocus, select, text, toRoot, value } from 'teeter'
import { click, press, settle, typeText } from 'teeter/testing'
import { describeWidget } from '../../runtime/accessibility/describe'
import { open, takeProblems } from '../support/harness'
import { reloadable } from '../support/reload'

const $ = (id) => select(`#${id}`)

async function pressIn(id, ...keys) {
  requestFocus!($(id))
  await settle()
  await press(...keys)
}

test('each value gets a fitting control, and the model follows it both ways', async () => {
  const values = controls({
    speed: { value: 2, min: 0, max: 9 },
    share: { value: 0.5, min: 0, max: 1 },
    size: 1.5,
    on: true,
    tint: '#f80',
    name: 'red',
    mode: ['a', 'b'],
    reset() {
      values.speed = 0
    },
  })
  const doubled = computed(() => 2 * values.speed)
  assert.deepEqual(
    Object.keys(values).map((id) => $(id).kind.name),
    ['slider', 'slider', 'spinner', 'checkbox', 'button', 'text', 'combobox', 'button'],
  )
  await pressIn('speed', 'right')
  await pressIn('share', 'right')
  await pressIn('size', 'up')
  await click($('on'))
  await typeText($('name'), 'der')
  await pressIn('mode', 'down')
  await pressIn('tint', 'space')
  text!(select('text[accessibleName="CSS colour"]')[0], '#0000ff')
  await click(select('button[text="OK"]')[0])
  const { reset: _, ...now } = values
  assert.deepEqual(now, { speed: 3, share: 0.51, size: 1.6, on: false, tint: '#0000ff', name: 'redder', mode: 'b' })
  assert.equal(describeWidget($('share')).value.text, '0.51')
  assert.equal(doubled.get(), 6)
  await click($('reset'))
  assert.equal(value($('speed')), 0)
})

test('a wrong spec is refused by name, and a wrong assignment is turned back', () => {
  assert.throws(() => controls({ a: null }), /'a' needs a number/)
  assert.throws(() => controls({ a: [] }), /'a'/)
  assert.throws(() => controls({ a: { value: 12, min: 0, max: 9 } }), /outside its range/)
  assert.throws(() => controls({ a: { value: true, min: 0 } }), /takes no 'min'/)
  assert.throws(() => controls({ a: { value: 1, mx: 2 } } as never), /no field 'mx'/)
  const values = controls({ n: { min: 0, max: 9 }, mode: ['a', 'b'] })
  Object.assign(values, { n: 12, mode: 'c' })
  assert.deepEqual({ ...values }, { n: 9, mode: 'a' })
  assert.match(takeProblems()[0].message, /'mode' cannot be 'c'/)
})

test('values outlive a save, unless the script changes them', async (t) => {
  const warned = t.mock.method(console, 'warn', () => {})
  const script = reloadable()
  let values: Record<string, unknown>
  const save = (specs) => script.save(() => (values = controls(specs)))
  const speed = (first, max = 9) => ({ value: first, min: 0, max })
  await save({ speed: speed(2), on: false, mode: ['a', 'b', 'c'], shape: [{ name: 'x' }, { name: 'y' }] })
  await pressIn('speed', 'right', 'right', 'right')
  await click($('on'))
  await pressIn('mode', 'down')
  await pressIn('shape', 'down')
  const shape = [{ name: 'x' }, { name: 'y' }]
  await save({ added: 'new', shape, mode: ['a', 'z', 'b'], on: false, speed: speed(2) })
  assert.deepEqual({ ...values }, { added: 'new', shape: shape[1], mode: 'b', on: true, speed: 5 })
  assert.equal(values.shape, shape[1])
  await pressIn('speed', 'right', 'right')
  await save({ speed: speed(5), on: 'retyped', mode: ['a', 'z'] })
  assert.deepEqual({ ...values }, { speed: 5, on: 'retyped', mode: 'a' })
  assert.deepEqual([value($('speed')), value($('mode'))], [5, 'a'])
  assert.match(warned.mock.calls[0].arguments[0], /'mode' can no longer be 'b'/)
  await pressIn('speed', 'end')
  await save({ speed: speed(5, 6) })
  assert.equal(values.speed, 6)
})

test('two panels keep their own values of one name', async () => {
  const script = reloadable()
  let both: Array<{ n: number }>
  await script.save(() => (both = [controls({ n: 1 }), controls({ n: 1 })]))
  both[1].n = 2
  await script.save()
  assert.deepEqual(
    both.map(({ n }) => n),
    [1, 2],
  )
})

test('its panel leaves its own window for yours', async () => {
  const before = allFrames().length
  const window = open(borderPanel({ east: controls.panel(controls({ n: 1 })) }))
  assert.deepEqual([toRoot($('n')) === window, allFrames().length], [true, before + 1])
  assert.equal(config(window, 'visible'), true)
})
