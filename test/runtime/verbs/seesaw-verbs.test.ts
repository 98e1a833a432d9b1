import assert from 'node:assert/strict'
import { test } from 'node:test'
import {
  add,
  button,
  computed,
  config,
  idOf,
  label,
  locale,
  messages,
  move,
  selectAll,
  stylesheet,
  text,
  timer,
  verticalPanel,
  whenMouseDragged,
  xyzPanel,
} from 'teeter'
import { drag } from 'teeter/testing'
import { open } from '../../support/harness'
import { reloadable } from '../../support/reload'

test('selectors count among siblings of one kind, and find the root', () => {
  const inner = verticalPanel({ id: 'inner', items: [button({ id: 'alone' })] })
  const root = verticalPanel({
    id: 'root',
    items: [label({ id: 'l1' }), button({ id: 'b1' }), label({ id: 'l2' }), button({ id: 'b2' }), inner],
  })
  const ids = (selector, from = root) => selectAll(from, selector).map(idOf).join(' ')
  assert.equal(ids('button:first-of-type'), 'b1 alone')
  assert.equal(ids('label:last-of-type, button:nth-last-of-type(2)'), 'b1 l2')
  assert.equal(ids(':nth-of-type(even)'), 'l2 b2')
  assert.equal(ids(':root > :only-of-type'), 'inner')
  assert.equal(ids('button:only-child'), 'alone')
  assert.equal(ids(':root', inner), 'inner')
})

test('a rule for the last of a kind follows additions', async () => {
  const first = label('a')
  const panel = verticalPanel({ items: [first, button()] })
  open(panel)
  await reloadable().save(() => stylesheet({ 'label:last-of-type': { background: 'red' } }))
  assert.equal(config(first, 'background'), 'red')
  add!(panel, label('b'))
  assert.equal(config(first, 'background'), null)
})

test("a timer's new delay counts from the last call, and a save takes it back", async (t) => {
  t.mock.timers.enable({ apis: ['setTimeout', 'Date'] })
  let calls = 0
  const ticker = timer(() => void calls++, { delay: 1000 })
  t.mock.timers.tick(0)
  t.mock.timers.tick(300)
  ticker.delay = 400
  t.mock.timers.tick(99)
  assert.equal(calls, 1)
  t.mock.timers.tick(1)
  assert.equal(calls, 2)
  assert.throws(() => (ticker.delay = -1), /its delay/)
  const script = reloadable()
  await script.save(() => (ticker.delay = 50))
  await script.save(() => {})
  assert.equal(ticker.stop().delay, 400)
})

test('a drag gives steps that add up, though the handler moves the widget', async () => {
  const dot = label({ location: [10, 10], size: [20, 20] })
  open(xyzPanel({ items: [dot], size: [200, 200] }))
  const seen = []
  whenMouseDragged(dot, {
    start: () => seen.push('start'),
    drag: (_, by) => move!(dot, 'by', by),
    finish: () => seen.push('finish'),
  })
  await drag(dot, [5, 5], [85, 45])
  assert.deepEqual(
    [config(dot, 'location'), seen],
    [
      [90, 50],
      ['start', 'finish'],
    ],
  )
})

test('messages follow the locale, by region, language and then the first catalogue', (t) => {
  t.after(() => locale!(null))
  const say = messages({
    en: { month: 'January', bye: 'Bye', files: { one: 'A file', other: '{count} files' } },
    'de-AT': { month: 'Jänner' },
    de: { month: 'Januar', files: { other: '{count} Dateien' } },
    pl: { files: { one: 'plik', few: '{count} pliki', many: '{count} plików', other: '{count} pliku' } },
    'zh-Hant': { bye: '再見' },
  })
  const shown = label(computed(() => say('month')))
  const under = (tag, ...args) => {
    locale!(tag)
    return say(...args)
  }
  assert.deepEqual([under('de-AT', 'files', { count: 1.5 }), text(shown), say('bye')], ['1,5 Dateien', 'Jänner', 'Bye'])
  assert.equal(under('de-CH', 'month'), 'Januar')
  assert.deepEqual(
    [2, 5].map((count) => under('pl', 'files', { count })),
    ['2 pliki', '5 plików'],
  )
  assert.deepEqual([under('zh-TW', 'bye'), under('zh-CN', 'bye')], ['再見', 'Bye'])
  assert.throws(() => say('mnth'), /Did you mean 'month'/)
  assert.throws(() => say('files'), /needs the detail 'count'/)
  assert.throws(() => messages({ en: { a: 'a' }, de: { b: 'b' } }), /'b', in de, is not in the first/)
})
