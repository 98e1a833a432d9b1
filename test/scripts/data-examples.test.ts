import assert from 'node:assert/strict'
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { after, afterEach, test } from 'node:test'
import {
  type Bitmap,
  config,
  readTable,
  requestFocus,
  resource,
  rowCount,
  select,
  selection,
  selections,
  shownRows,
  state,
  valueAt,
} from 'teeter'
import { click, focused, press, typeText } from 'teeter/testing'
import { unloadScript } from '../../repl/scripts/loaded'
import { until } from '../e2e/until'
import { load, pathOf, reload } from './loading'
import '../support/harness'

const home = mkdtempSync(join(tmpdir(), 'teeter-data-'))
process.env.TEETER_HOME = home
after(() => rmSync(home, { recursive: true }))
afterEach(() => unloadScript())

const $ = (id) => select(`#${id}`)

async function chooseBy(button, path) {
  await click($(button))
  await press('mod+a')
  await typeText(focused(), path)
  await press('enter')
}

test('the explorer charts what is shown, shares its selection, exports and opens', async () => {
  assert.ok(readFileSync(pathOf('explorer'), 'utf8').split('\n').length < 80)
  await load('explorer')
  await typeText($('search'), 'lemonade')
  await click($('rows'), { x: 40, y: 64 })
  const inChart = () => selections($('plot')).map((row) => config($('plot'), 'data')[row])
  const chosen = valueAt($('rows'), selections($('rows')))
  assert.deepEqual([config($('plot'), 'data').length, chosen.length, inChart()], [36, 1, chosen])
  await reload()
  assert.deepEqual([config($('plot'), 'data').length, inChart()], [36, chosen])
  requestFocus!($('plot'))
  await press('end')
  assert.notDeepEqual(inChart(), chosen)
  assert.deepEqual(valueAt($('rows'), selections($('rows'))), inChart())

  const out = join(home, 'out.csv')
  await chooseBy('export', out)
  await until('the export', async () => existsSync(out) && (await readTable(out)).length === 36)
  assert.deepEqual(await readTable(out), valueAt($('rows'), shownRows($('rows'))))
  writeFileSync(out, 'drink;litres\nLemonade;1,5\nTea;2')
  await chooseBy('open', out)
  await until('the other file', () => rowCount($('rows')) === 2)
  await reload()
  assert.deepEqual([config($('plot'), 'data'), selection($('y'))], [[{ drink: 'Lemonade', litres: 1.5 }], 'litres'])
})

test('the sketch keeps its trails and its settings through a save', async () => {
  await load('sketch')
  const ink = () => resource<Bitmap>('trails', assert.fail).pixels.filter((byte) => byte > 200).length
  await until('a trail', () => state('time', 0).get() > 0.05 && ink() > 0)
  await click($('running'))
  const before = ink()
  await reload()
  assert.deepEqual([config($('running'), 'selected'), ink()], [false, before])
  await click($('clear'))
  assert.equal(ink(), 0)
})
