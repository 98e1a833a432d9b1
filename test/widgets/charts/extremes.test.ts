import assert from 'node:assert/strict'
import { test } from 'node:test'
import fc from 'fast-check'
import { chart, config } from 'teeter'
import { hover, settle } from 'teeter/testing'
import { describeWidget } from '../../../runtime/accessibility/describe'
import { MOST_TICKS } from '../../../widgets/charts/axis-range'
import { tippedSpot } from '../../../widgets/charts/chart-painting'
import { plotOf } from '../../../widgets/charts/chart-state'
import { extremesBetween } from '../../../widgets/charts/extremes'
import { numberText } from '../../../widgets/charts/labels'
import { panBy, zoomBy } from '../../../widgets/charts/zooming'
import { open, pixelAt, takeProblems } from '../../support/harness'

process.env.TZ = 'Europe/London'

const LAST_DATE = 8.64e15
const [SPRING, AUTUMN] = [Date.UTC(2024, 2, 31, 1), Date.UTC(2024, 9, 27, 1)]
const recordsOf = (values) => values.map((x) => ({ x, y: Number(x) }))
const datesAt = (...times) => times.map((time) => new Date(time))
const messages = () => takeProblems().map(({ message }) => message)

async function shown(options) {
  const w = chart({ size: [400, 240], ...options })
  open(w)
  await settle()
  return w
}

function assertSound(w, what) {
  for (const { min, max, ticks } of Object.values(plotOf(w).chart.scales)) {
    assert.ok(min < max && Number.isFinite(max - min), `${what}: an axis from ${min} to ${max}`)
    assert.ok(ticks.length <= MOST_TICKS, `${what}: ${ticks.length} ticks`)
  }
  assert.ok(describeWidget(w).items.at(0).name, what)
}

test('the shortest and the longest ranges get axes with few ticks', async () => {
  const w = await shown({})
  const ranges = [
    [1e16, 1e16 + 2],
    [1e-150, 1e-150 * (1 + Number.EPSILON)],
    [-1e150, 1e150],
    [0, 0],
    datesAt(-LAST_DATE, LAST_DATE),
    datesAt(LAST_DATE - 1, LAST_DATE),
  ]
  for (const type of ['line', 'bar', 'scatter', 'histogram']) {
    for (const values of ranges) {
      config!(w, { type, data: recordsOf(values), x: 'x', y: type === 'histogram' ? 'x' : 'y', bins: 1000 })
      assertSound(w, `${type} of ${values.map(Number)}`)
    }
  }
  assert.deepEqual(messages(), [])
})

test('ticks go evenly through a change of the clocks', async () => {
  for (const change of [SPRING, AUTUMN]) {
    const w = await shown({ data: recordsOf(datesAt(change - 20, change + 20)), x: 'x', y: 'y' })
    const ticks = plotOf(w).chart.scales.x.ticks.map(({ value }) => value - change)
    assert.deepEqual(ticks, [-20, 0, 20])
  }
})

test('zooming in comes to an end, and any zoom can be drawn', async () => {
  for (const values of [[-1, 1], [1e15, 2e15], datesAt(SPRING - 1e9, SPRING + 1e9)]) {
    const w = await shown({ type: 'scatter', data: recordsOf(values), x: 'x', y: 'y' })
    let steps = 0
    while (zoomBy(w, 10)) assert.ok(++steps < 200)
    panBy(w, { x: 0.1 })
    assertSound(w, String(values))
    config!(w, { zoom: { x: [1e16, 1e16 + 2], y: [-1e150, 1e150] } })
    assertSound(w, String(values))
  }
})

test('no value gives a slice more than one turn', async () => {
  const w = await shown({ type: 'pie', data: [1e308, 1e150, 1e150].map((y, i) => ({ x: `n${i}`, y })) })
  const slices = plotOf(w).chart.getDatasetMeta(0).data
  assert.deepEqual(
    slices.map(({ circumference }) => circumference),
    [Math.PI, Math.PI],
  )
  assert.match(w.state.read.dataset.note, /1/)
})

test('options cannot ask for endless work', async (t) => {
  // The library warns of the step that it cannot keep to.
  t.mock.method(console, 'warn', () => {})
  const w = await shown({ data: [0, 1e-150, 1e150] })
  for (const y of [{ type: 'logarithmic' }, { ticks: { stepSize: 1e-300 } }]) {
    config!(w, { options: { scales: { y } } })
    assertSound(w, JSON.stringify(y))
  }
  const refused = [
    ['line', { scales: { y: { ticks: { count: 1e9 } } } }, /scales.y.ticks.count can be at most 200/],
    ['line', { scales: { x: { ticks: { maxTicksLimit: 1e9, font: { size: 0 } } } } }, /maxTicksLimit can be at most/],
    ['line', { scales: { y: { type: 'category', bounds: 'data' } } }, /must be 'linear' or 'logarithmic'/],
    ['pie', { circumference: 1e12 }, /at most 360/],
  ] as const
  for (const [type, options, message] of refused) {
    config!(w, { type, options })
    await settle()
    assert.match(messages().join(), message)
  }
})

test('it takes any size', async () => {
  const data = Array.from({ length: 3000 }, (_, i) => i % 7)
  const [none, vast] = [chart(data), chart({ type: 'scatter', data })]
  none.place({ x: 0, y: 0, width: 0, height: 0 })
  vast.place({ x: 0, y: 0, width: 1e8, height: 1e4 })
  assert.ok(plotOf(none) === undefined)
  assertSound(vast, 'vast')
})

test('the extremes that blocks give are those of the values', () => {
  const values = fc.array(fc.oneof(fc.integer({ min: -99, max: 99 }), fc.constant(Number.NaN)), {
    minLength: 200,
    maxLength: 200,
  })
  const found = fc.property(values, fc.nat(80), fc.integer({ min: 81, max: 200 }), (list, start, end) => {
    const numbers = list.slice(start, end).filter((value) => !Number.isNaN(value))
    const places = [Math.min(...numbers), Math.max(...numbers)].map((value) =>
      Math.max(start, list.indexOf(value, start)),
    )
    assert.deepEqual(extremesBetween(Float64Array.from(list), start, end), places)
  })
  fc.assert(found, { seed: 1 })
})

test('a noisy line looks the same whether Teeter or the library fills it, and shows tips and a selection', async () => {
  const data = Array.from({ length: 5000 }, (_, i) => Math.sin(i / 500) + ((i * 7919) % 100) / 100)
  const w = await shown({ data, title: 'Noise' })
  const pixels = () => Array.from({ length: 400 * 240 }, (_, i) => pixelAt(w, i % 400, Math.floor(i / 400))[0])
  const bare = pixels()
  assert.equal(plotOf(w).scene.isBare, true)
  config!(w, { options: { animation: false } })
  const full = pixels()
  assert.equal(plotOf(w).scene.isBare, false)
  assert.equal(bare.filter((red, i) => Math.abs(red - full[i]) > 24).length, 0)
  config!(w, { options: {} })
  const { x, y } = plotOf(w).chart.scales
  const middleAt = (i) => [x.getPixelForValue(i), y.getPixelForValue(Math.sin(i / 500) + 0.4)] as const
  await hover(w, { x: middleAt(2400)[0], y: middleAt(2400)[1] })
  assert.ok(Math.abs(tippedSpot(w, plotOf(w)).point - 2400) < 100)
  const [selected, other] = [800, 4000].map((i) => () => pixelAt(w, ...middleAt(i)))
  assert.deepEqual(selected(), other())
  config!(w, { selectedIndices: Array.from({ length: 2000 }, (_, i) => i) })
  assert.ok(other()[0] > selected()[0] + 80)
})

test('a long smooth line is a band only while it moves', async (t) => {
  const w = await shown({ data: Array.from({ length: 5000 }, (_, i) => Math.sin(i / 500)) })
  const isBand = () => plotOf(w).scene.marks[0].isBand
  assert.equal(isBand(), false)
  t.mock.timers.enable({ apis: ['setTimeout'] })
  zoomBy(w, 2)
  assert.equal(isBand(), true)
  t.mock.timers.runAll()
  t.mock.timers.reset()
  assert.equal(isBand(), false)
})

test('a reader gets the points of the series that show, and can select one', async () => {
  const data = [
    { month: 'Jan', sales: 3, costs: 1 },
    { month: 'Feb', sales: null, costs: 2 },
  ]
  const w = await shown({ data })
  const names = () =>
    Array.from({ length: describeWidget(w).items.count }, (_, i) => describeWidget(w).items.at(i).name)
  assert.deepEqual(names(), ['Jan, sales: 3', 'Feb, No data', 'Jan, costs: 1', 'Feb, costs: 2'])
  config!(w, { hiddenSeries: ['sales'] })
  describeWidget(w).items.at(1).actions.click()
  assert.deepEqual([names().length, describeWidget(w).items.active, config(w, 'selectedIndices')], [2, 1, [1]])
})

test('the numbers of an axis all have a separator, or none, as years do', () => {
  assert.deepEqual([numberText(5000, [0, 25_000]), numberText(2025, [1990, 2030])], ['5,000', '2025'])
})
