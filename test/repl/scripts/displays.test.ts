import assert from 'node:assert/strict'
import { test } from 'node:test'
import { config, requestFocus, select, selection, text } from 'teeter'
import { press, settle, wheel } from 'teeter/testing'
import { assertPixel } from '../../support/harness'
import { log, program } from './live'

const script = (...lines) =>
  [
    "import { bitmap, chart, frame, label, logView, resource, show, state } from 'teeter'",
    ...lines,
    'show(frame({ content }))',
  ].join('\n')

test('a chart keeps its zoom, selection and legend through a save', async () => {
  const data = 'Array.from({ length: 50 }, (_, i) => ({ i, a: i, b: 2 * i }))'
  const { save, edit } = await program(script(`const content = chart({ id: 'c', title: 'V', x: 'i', data: ${data} })`))
  requestFocus!(select('#c'))
  await press('right', 'right', '=', '2')
  const kept = () => [selection(select('#c')), config(select('#c'), 'zoom'), config(select('#c'), 'hiddenSeries')]
  const before = kept()
  assert.doesNotMatch(await save(), /reset|ropped/)
  assert.deepEqual([kept(), before[0], before[1].x.length], [before, 1, 2])
  await edit("x: 'i'", "x: 'b'")
  assert.equal(config(select('#c'), 'zoom'), null)
})

test('a log keeps its lines and place, and shows a stream once, through good and bad saves', async () => {
  const { save, edit } = await program(
    script(
      "import { PassThrough } from 'node:stream'",
      "const source = resource('feed', () => new PassThrough())",
      "const content = logView({ id: 'log', source })",
      "content.invoke('append', 'Started\\n')",
      'log.push(source)',
    ),
  )
  const [feed] = log
  const lines = 'line\n'.repeat(100)
  feed.write(`${lines}\x1b[3`)
  await settle()
  await wheel(select('#log'), -3)
  const place = config(select('#log'), 'scrollPosition')
  await save()
  feed.write('1mred\n')
  await edit('log.push(source)', 'throw new Error()')
  feed.write('more\n')
  await edit('throw new Error()', '')
  await edit('Started', 'Again')
  assert.equal(text(select('#log')), `Started\n${lines}red\nmore\nAgain\n`)
  assert.deepEqual(config(select('#log'), 'scrollPosition'), place)
})

test('a bitmap in state() keeps its pixels, and is still followed', async () => {
  const { save } = await program(
    script(
      "const sheet = state('sheet', bitmap(9, 9)).get()",
      "const content = label({ id: 'l', icon: sheet, halign: 'center' })",
      'log.push(sheet)',
    ),
  )
  log[0].context.fillRect(0, 0, 9, 9)
  await settle()
  await save()
  assertPixel(select('#l'), 'black')
  log[1].pixels.fill(255)
  await settle()
  assertPixel(select('#l'), 'white')
})
