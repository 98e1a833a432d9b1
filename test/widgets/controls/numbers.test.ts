import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import {
  atom,
  bind,
  button,
  config,
  hide,
  horizontalPanel,
  progressBar,
  select,
  selection,
  slider,
  spinner,
  spinnerModel,
  text,
  toRoot,
  value,
  verticalPanel,
} from 'teeter'
import { click, drag, focused, press, typeText, wheel } from 'teeter/testing'
import { drawFrames } from '../../../runtime/window/scheduler'
import { assertPixel, open } from '../../support/harness'
import { pointAt, promptEntry, record } from '../../support/probes'
import { reloadable } from '../../support/reload'
import { assertSnapshot } from '../../support/snapshot'

const row = (...items) => horizontalPanel({ items, gap: 8, border: 8 })

/** The value after each stroke. */
async function valuesAfter(w, ...strokes) {
  const values = []
  for (const stroke of strokes) {
    await press(stroke)
    values.push(value(w))
  }
  return values
}

describe('slider', () => {
  /** Its track is 100 pixels long, from 12 to 112. */
  const measured = (options = {}) => {
    const w = slider({ size: options.orientation ? [24, 124] : [124, 48], ...options })
    open(row(w))
    return w
  }

  test('jumps to a press on the track, and follows a drag to its end', async () => {
    const w = measured()
    await click(w, { x: 32 })
    assert.equal(value(w), 20)
    await drag(w, { x: 36 }, { x: 66 })
    assert.equal(value(w), 50)
    await drag(w, { x: 500 })
    assert.equal(selection(w), 100)
  })

  for (const [options, point, expected] of [
    [{ orientation: 'vertical' }, { y: 22 }, 90],
    [{ orientation: 'vertical', inverted: true }, { y: 22 }, 10],
    [{ inverted: true }, { x: 22 }, 90],
    [{ minorTickSpacing: 25, snapToTicks: true }, { x: 32 }, 25],
    [{ max: 1, value: 0 }, { x: 41 }, 0.29],
    [{ max: 10, step: 3, value: 0 }, { x: 112 }, 10],
    [{ min: 5, max: 5 }, { x: 30 }, 5],
  ]) {
    test(`a click gives ${expected} with ${JSON.stringify(options)}`, async () => {
      const w = measured(options)
      await click(w, point)
      assert.equal(value(w), expected)
    })
  }

  test('moves by keys, in exact decimal steps', async () => {
    const w = measured({ max: 2, step: 0.1, value: 0.2 })
    const values = await valuesAfter(w, 'right', 'pageUp', 'down', 'end', 'up', 'home')
    assert.deepEqual(values, [0.3, 0.5, 0.4, 2, 2, 0])
  })

  test('a key leaves an end that is between steps by one step at most', async () => {
    assert.deepEqual(await valuesAfter(measured({ max: 10, step: 3, value: 10 }), 'left'), [9])
  })

  test('keeps its value in range, and refuses crossed limits', () => {
    const w = slider({ value: 80 })
    const changes = record(w, 'change', (e) => value(e))
    promptEntry(() => config!(w, { max: 10 })).undo()
    assert.throws(() => config!(w, { min: 200, value: 300 }), /'min' \(200\) cannot be above 'max' \(100\)/)
    assert.deepEqual(changes, [10, 80])
  })

  test('shows its states, and thins out ticks that are too many', async () => {
    const size = (height) => ({ size: [120, height] })
    const sliders = [
      slider(size(24)),
      slider({ ...size(48), majorTickSpacing: 50, minorTickSpacing: 10 }),
      slider({ ...size(48), max: 1e6, majorTickSpacing: 1, value: 5e5, enabled: false }),
    ]
    const window = open(row(...sliders))
    await press('tab')
    pointAt(sliders[0], 'pointerMove')
    await assertSnapshot('controls/slider', window)
  })
})

describe('spinner', () => {
  const up = (w) => ({ x: w.width - 10, y: 7 })

  test('its text is its value as shown', () => {
    const w = spinner({ value: 2, max: 9 })
    assert.deepEqual([text(w), value(text!(w, '5')), text(text!(w, 12))], ['2', 5, '9'])
    assert.throws(() => text!(w, 'many'), /the text 'many' does not name a number/)
    assert.equal(value(spinner({ model: ['Small', 'Large'], text: 'Large' })), 'Large')
  })

  test('steps by arrows, keys and the wheel, within its limits', async () => {
    const w = spinner({ model: spinnerModel(3.5, { from: 1.5, to: 4.5, by: 0.5 }) })
    open(row(button('First'), w))
    await wheel(w, -1)
    assert.equal(value(w), 3.5)
    await click(w, up(w))
    assert.equal(focused(), w)
    await wheel(w, -1)
    assert.deepEqual(await valuesAfter(w, 'up', 'down', 'pageDown'), [4.5, 4, 1.5])
  })

  test('repeats while an arrow is held', (t) => {
    const w = spinner()
    open(row(w))
    t.mock.timers.enable({ apis: ['setTimeout'] })
    pointAt(w, 'pointerDown', up(w))
    for (const ms of [400, 60]) t.mock.timers.tick(ms)
    pointAt(w, 'pointerUp', up(w))
    t.mock.timers.tick(1000)
    assert.equal(value(w), 3)
  })

  test('takes what is typed on Enter or on leaving, and goes back on nonsense or Escape', async () => {
    const w = spinner({ value: 5, max: 50 })
    const changes = record(w, 'change', (e) => value(e))
    open(row(w, button('Next')))
    for (const typed of ['42\n', 'abc\n', '\b\n', '99\t']) {
      await click(w, { x: 10 })
      await press('mod+a')
      await typeText(w, typed)
    }
    await typeText(w, '\b')
    await press('escape', 'down')
    assert.deepEqual(changes, [42, 50, 49])
  })

  test('goes through a list, and completes what is typed', async () => {
    const w = spinner({ model: ['Small', 'Medium', 'Large'] })
    open(row(w))
    assert.deepEqual(await valuesAfter(w, 'down', 'up', 'mod+a', 'l', 'enter'), [
      'Small',
      'Medium',
      'Medium',
      'Medium',
      'Large',
    ])
    assert.throws(() => value!(w, 'Huge'), /an item of its model/)
  })

  test('steps dates by the calendar', async () => {
    const w = spinner({ value: new Date(2032, 0, 31, 9), step: 'month' })
    open(row(w))
    await press('up')
    assert.deepEqual(value(w), new Date(2032, 1, 29, 9))
    for (const typed of ['2033-7-4\n', '2033-02-30\n']) {
      await press('mod+a')
      await typeText(w, typed)
    }
    assert.deepEqual(value(w), new Date(2033, 6, 4, 9))
  })

  test('refuses options that disagree', () => {
    assert.throws(() => spinner({ model: [] }), /at least one item/)
    assert.throws(() => spinner({ value: 'five' }), /a number or a date/)
    assert.throws(() => spinner({ value: new Date(), max: 3 }), /must each be a date/)
    assert.throws(() => spinner({ step: 'week' }), /needs a date/)
  })

  test('binds to a slider, and each change settles once', async () => {
    const [a, b] = [spinner({ model: atom(10) }), slider()]
    bind.both(a, b)
    const changes = record([a, b], 'change', (e) => value(e))
    open(row(a, b))
    await press('up', 'tab', 'right')
    assert.deepEqual(changes, [11, 11, 12, 12])
  })

  test('shows its states', async (t) => {
    // Stops the caret from blinking.
    t.mock.timers.enable({ apis: ['setTimeout', 'setInterval'] })
    const spinners = [spinner({ value: 1, min: 1 }), spinner({ model: 2 }), spinner({ model: 3, enabled: false })]
    const window = open(row(...spinners))
    await press('tab', 'shift+tab')
    pointAt(spinners[1], 'pointerMove', up(spinners[1]))
    await assertSnapshot('controls/spinner', window)
  })
})

test('sliders and spinners keep their values, and half-typed text, across a reload', async () => {
  const script = reloadable()
  const app = (sizes) => () =>
    open(row(slider({ id: 'a' }), spinner({ id: 'b', model: sizes }), spinner({ id: 'c', model: 1 })))
  await script.save(app(['S', 'M', 'L']))
  await press('right', 'tab', 'up', 'tab', '4')
  await script.save()
  await press('2', 'enter')
  assert.deepEqual(value(toRoot(select('#a'))), { a: 51, b: 'M', c: 42 })
  assert.match(await script.save(app(['S', 'L'])), /dropped.*#b/)
  assert.equal(value(select('#b')), 'S')
})

describe('progressBar', () => {
  test('fills as far as its value, from the bottom when upright', () => {
    const [lying, upright] = [progressBar({ value: 50 }), progressBar({ value: 50, orientation: 'vertical' })]
    open(row(lying, upright))
    const { accent, track } = lying.theme.colors
    assertPixel(lying, accent, lying.width / 2 - 2)
    assertPixel(lying, track, lying.width / 2 + 2)
    assertPixel(upright, accent, 4, upright.height - 10)
    assertPixel(upright, track, 4, 10)
    assertPixel(config!(lying, { foreground: 'green' }), 'green', 10)
  })

  test('an indeterminate one moves only while it shows', (t) => {
    t.mock.timers.enable({ apis: ['setTimeout'] })
    const bar = progressBar({ indeterminate: true })
    open(row(bar))
    const framesIn = (ticks) => {
      const before = bar.state.frame
      for (let i = 0; i < ticks; i++) {
        t.mock.timers.tick(100)
        drawFrames()
      }
      return bar.state.frame - before
    }
    assert.equal(framesIn(5), 5)
    hide!(bar)
    framesIn(1)
    assert.equal(framesIn(5), 0)
  })

  test('shows its states', async () => {
    const bars = [{}, { paintString: true }, { enabled: false }].map((o) => progressBar({ value: 50, ...o }))
    await assertSnapshot('controls/progress-bar', open(verticalPanel({ items: bars, gap: 8, border: 8 })))
  })
})
