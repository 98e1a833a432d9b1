import assert from 'node:assert/strict'
import { test } from 'node:test'
import fc from 'fast-check'
import {
  accessibility,
  atom,
  bind,
  chart,
  config,
  exportWidget,
  gridPanel,
  listen,
  requestFocus,
  selection,
  selections,
  table,
  theme,
} from 'teeter'
import { click, doubleClick, drag, hover, press, screenshot, settle, wheel } from 'teeter/testing'
import { contrast } from '../../../runtime/paint/color'
import { tippedSpot } from '../../../widgets/charts/chart-painting'
import { plotOf } from '../../../widgets/charts/chart-state'
import { tipOf } from '../../../widgets/charts/library-options'
import { extremesOf } from '../../../widgets/charts/thinning'
import { assertPixel, open, takeProblems } from '../../support/harness'
import { assertSnapshot } from '../../support/snapshot'

const TYPES = ['line', 'bar', 'scatter', 'area', 'pie', 'histogram']
const SALES = [
  { month: 'Jan', region: 'North', sales: 3 },
  { month: 'Jan', region: 'South', sales: 5 },
  { month: 'Feb', region: 'North', sales: 4 },
  { month: 'Feb', region: 'South', sales: 9 },
  { month: 'Mar', region: 'North', sales: 8 },
]

async function shown(options) {
  const w = chart(options)
  open(w)
  await settle()
  return w
}

const drawn = (w) => plotOf(w).scene.dataset.series.map(({ name, ys }) => [name, ...ys])
const noteOf = (w) => w.state.read.dataset.note
const ticksOf = (w) => plotOf(w).chart.scales.x.ticks.map(({ label }) => label)

function at(w, x, y) {
  const { scales } = plotOf(w).chart
  return { x: scales.x.getPixelForValue(x), y: scales.y.getPixelForValue(y) }
}

function tip(w) {
  const { series, point } = tippedSpot(w, plotOf(w))
  return tipOf(plotOf(w).scene, series, point)
}

test('every type, in both themes', async () => {
  const items = TYPES.map((type) =>
    chart({ type, data: SALES, x: 'month', y: 'sales', series: 'region', size: [260, 180] }),
  )
  const window = open(gridPanel({ columns: 3, items }))
  await assertSnapshot('charts/light', window)
  theme!('dark')
  await assertSnapshot('charts/dark', window)
})

test('series colours stand out in both themes, and a theme can replace them', async () => {
  for (const name of ['light', 'dark']) {
    theme!(name)
    const { colors } = theme()
    for (let i = 1; i <= 8; i++) assert.ok(contrast(colors[`series${i}`], colors.field) >= 3, `${name} ${i}`)
  }
  const w = await shown({ type: 'bar', data: [4] })
  theme!({ colors: { series1: 'tomato' } })
  assertPixel(w, 'tomato', at(w, 0, 2.2).x, at(w, 0, 2.2).y)
})

test('values that are not numbers are left out and counted, never drawn as 0', async () => {
  const data = [1, null, '', '12', true, Number.NaN, Infinity, 7n].map((v) => ({ v }))
  const w = await shown({ data, y: 'v' })
  assert.deepEqual(
    plotOf(w).chart.data.datasets[0].data.map(({ y }) => y),
    [1, null, null, null, null, null, null, 7],
  )
  for (const type of TYPES) {
    config!(w, { type })
    assert.equal(plotOf(w).scene.dataset.series.flatMap(({ ys }) => [...ys].filter(Number.isFinite)).length, 2)
    assert.equal(noteOf(w), 'Not drawn: missing or unreadable values (6)')
  }
})

test('bars and slices add up the records of one place, and count them where there is no number', async () => {
  const w = await shown({ type: 'bar', data: SALES })
  await hover(w, at(w, 1, 2))
  assert.deepEqual([drawn(w), tip(w)], [[['sales', 8, 13, 8]], ['Feb', 'sales: 13 (sum of 2)']])
  await click(w, at(w, 1, 2))
  assert.deepEqual(selections(w), [2, 3])
  config!(w, { type: 'pie', data: ['a', 'b', 'a'] })
  assert.deepEqual(drawn(w), [
    ['a', 2],
    ['b', 1],
  ])
})

test('a pie gathers its smallest slices, and says that it leaves out negative values', async () => {
  const w = await shown({ type: 'pie', data: [-1, ...Array.from({ length: 20 }, (_, i) => i + 1)] })
  assert.deepEqual([drawn(w).at(-1), noteOf(w)], [['Others (5)', 15], 'Not drawn: negative values (1)'])
})

test('a histogram counts each value once', async () => {
  const w = await shown({ type: 'histogram', data: [1, 2, 2, 3, 3, 3] })
  assert.deepEqual(drawn(w), [['', 1, 2, 3]])
  config!(w, { data: [0, 0.1, 0.2, 0.3, 0.4], bins: 4 })
  await hover(w, at(w, 0.35, 1))
  assert.deepEqual([drawn(w), tip(w)], [[['', 1, 1, 1, 2]], ['0.3 – 0.4', '2']])
})

test('dates are put in order, with ticks from the calendar', async () => {
  const data = [2022, 2019, 2020].map((year) => ({ day: new Date(year, 0), n: year - 2000 }))
  const w = await shown({ data })
  assert.deepEqual([drawn(w), ticksOf(w)], [[['n', 19, 20, 22]], ['2019', '2020', '2021', '2022']])
})

test('mistakes are refused by name', async () => {
  assert.throws(() => chart({ data: SALES, y: 'sale' }), /no field 'sale'\. Did you mean 'sales'/)
  assert.throws(() => chart({ options: { onClick() {} } }), /'onClick' would do nothing/)
  assert.throws(() => chart({ zoom: { x: [2, 1] } }), /must be the smaller/)
  const w = await shown({ data: SALES, y: 'sales' })
  assert.throws(() => selection!(w, 5), /no record 5: its records are 0 to 4/)
  config!(w, { data: [{ other: 1 }] })
  await settle()
  assert.match(noteOf(w), /no field 'sales'/)
})

test('odd data draws or says why not', async () => {
  const w = await shown({})
  const odd = [
    [5],
    [5, 5],
    [null],
    [{}],
    ['a'],
    [1e308, -1e308],
    [1e-320, 0],
    [[1, 2]],
    [new Date(Number.NaN)],
    new Float64Array(2),
  ]
  for (const type of TYPES) {
    for (const data of odd) {
      config!(w, { type, data })
      await wheel(w, -1)
    }
  }
  assert.deepEqual(takeProblems(), [])
})

test("options reach the library, and an error in one is the script's", async () => {
  const w = await shown({ data: [1, 2], options: { scales: { y: { max: 50 } } } })
  assert.equal(plotOf(w).range('y')[1], 50)
  config!(w, { options: { scales: { y: { ticks: { callback: () => assert.fail('Oops') } } } } })
  await settle()
  assert.deepEqual(
    takeProblems().map(({ message }) => message),
    ['Oops'],
  )
  assert.deepEqual(require('chart.js/auto').Chart.instances, {})
  assert.equal(require('chart.js/auto').animator._charts.size, 0)
})

test('the wheel zooms about the pointer, a drag pans, and a double click goes back', async () => {
  const w = await shown({ data: Array.from({ length: 101 }, (_, i) => i) })
  const zoom = () => config(w, 'zoom').x.map(Math.round)
  await wheel(w, -1, at(w, 25, 50))
  assert.deepEqual(zoom(), [5, 85])
  await drag(w, at(w, 50, 50), at(w, 40, 50))
  assert.deepEqual(zoom(), [15, 95])
  await doubleClick(w)
  assert.equal(config(w, 'zoom'), null)
  await drag(w, at(w, 9.5, 50), at(w, 13.5, 50))
  assert.deepEqual(selections(w), [10, 11, 12, 13])
})

test('keys select, zoom, pan and switch series', async () => {
  const w = await shown({ data: SALES, x: 'month', y: 'sales', series: 'region', title: 'Sales' })
  requestFocus!(w)
  await press('right', 'right', 'down')
  assert.deepEqual([selection(w), tip(w)], [3, ['Feb', 'South: 9']])
  await press('shift+left', '=')
  const { x } = config(w, 'zoom')
  await press('mod+right')
  assert.ok(config(w, 'zoom').x[0] > x[0])
  await press('0', '2')
  assert.deepEqual([selections(w), config(w, 'zoom'), config(w, 'hiddenSeries')], [[1, 3], null, ['South']])
  await press('escape')
  assert.deepEqual([selection(w), accessibility(w)], [null, { role: 'figure', name: 'Sales' }])
})

test('a click in the legend switches a series', async () => {
  const w = await shown({ data: SALES, series: 'region' })
  const { left, top } = plotOf(w).chart.legend.legendHitBoxes[0]
  await click(w, { x: left + 4, y: top + 4 })
  assert.deepEqual(config(w, 'hiddenSeries'), ['North'])
})

test('a zoom ends when the axis is given another field', async () => {
  const w = await shown({ data: SALES, x: 'month', y: 'sales', zoom: { x: [0, 1] } })
  config!(w, { x: 'region' })
  assert.equal(config(w, 'zoom'), null)
})

test('a table and a chart mirror a selection, which follows its record', async () => {
  const data = atom(SALES)
  const [grid, w] = [table({ model: SALES }), chart({ data, x: 'month', y: 'sales', series: 'region' })]
  open(gridPanel({ columns: 2, items: [grid, w] }))
  const heard = []
  listen(w, 'selection', () => heard.push(selection(w)))
  const ties = [bind(bind.selection(grid), bind.selection(w)), bind(bind.selection(w), bind.selection(grid))]
  await click(w, at(w, 1, 9))
  assert.equal(selection(grid), 3)
  selection!(grid, 4)
  for (const untie of ties) untie()
  data.set(SALES.slice(2))
  assert.deepEqual(heard, [3, 4, 2])
})

test('long data is read in the background, and a spike in it is drawn', async () => {
  const data = new Float64Array(50_000)
  data[31_234] = 9
  const w = await shown({ data })
  assert.ok(plotOf(w).scene.marks[0].points.length < 1000)
  await click(w, at(w, 31_234, 8.9))
  assert.equal(selection(w), 31_234)
})

test('thinning keeps the order, the ends and the extremes', () => {
  const values = fc.array(fc.integer(), { minLength: 2, maxLength: 300, size: 'max' })
  const holds = fc.property(values, fc.integer({ min: 1, max: 20 }), (ys, columns) => {
    const series = { xs: Float64Array.from(ys.keys()), ys: Float64Array.from(ys) }
    const kept = extremesOf(series, [0, ys.length], [0, ys.length], columns)
    assert.deepEqual(
      kept,
      [...new Set([0, ...kept, ys.length - 1])].sort((a, b) => a - b),
    )
    for (const most of [Math.min, Math.max]) assert.equal(most(...kept.map((i) => ys[i])), most(...ys))
  })
  fc.assert(holds, { seed: 1 })
})

test('it exports as it shows, and as shapes', async () => {
  const w = await shown({ type: 'bar', data: SALES })
  assert.deepEqual(await exportWidget(w, 'png'), await screenshot(w))
  const svg = String(await exportWidget(w, 'svg'))
  assert.match(svg, /#2563EB/i)
  assert.doesNotMatch(svg, /<image/)
  assert.match(String(await exportWidget(chart(Array.from({ length: 9000 }, (_, i) => i)), 'svg')), /#2563EB/i)
  assert.match(String(await exportWidget(w, 'pdf')), /^%PDF/)
})
