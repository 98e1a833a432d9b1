import assert from 'node:assert/strict'
import { test } from 'node:test'
import { button, exportPages, scrollable, table, text, theme } from 'teeter'
import { open } from '../../support/harness'
import { assertNothingStale } from '../data/support'

// What the pages say and show is read with poppler, in test/desktop/pages.test.ts.

const numbers = (count, options = {}) =>
  table({ model: { columns: ['n'], rowCount: count, rowAt: (n) => ({ n }) }, ...options })
const sizesOf = (pdf) => Array.from(pdf.toString('latin1').matchAll(/MediaBox \[0 0 (\d+ \d+)\]/g), ([, size]) => size)

test('paper, orientation and margins decide the pages', async () => {
  const sizes = async (options) => sizesOf(await exportPages(numbers(45), 'pdf', options))
  assert.deepEqual(await sizes({}), ['595 842', '595 842'])
  assert.deepEqual(await sizes({ margin: 0 }), ['595 842'])
  assert.deepEqual(await sizes({ paper: 'letter', orientation: 'landscape' }), ['792 612', '792 612'])
  assert.deepEqual(await sizes({ paper: [1000, 200], orientation: 'portrait' }), ['200 1000'])
})

test('what is empty has one page', async () => {
  for (const w of [table(), numbers(0), scrollable(text({ multiLine: true }))]) {
    assert.equal(sizesOf(await exportPages(w, 'pdf')).length, 1)
  }
})

test('the window keeps its theme, and the event loop turns', async () => {
  theme!('dark')
  const seen = new Set()
  const w = numbers(500, { columns: [{ key: 'n', renderer: (n) => (n === 400 ? seen.add(theme().name) : 0) && n }] })
  open(w)
  seen.clear()
  let turned = false
  setImmediate(() => {
    turned = theme().name === 'dark'
  })
  await exportPages(w, 'pdf', { footer: () => assert.ok(turned) })
  assert.deepEqual([...seen], ['light'])
  assertNothingStale(w)
})

test('a signal or a failing footer rejects', async () => {
  const stopper = new AbortController()
  const printing = exportPages(numbers(100_000), 'pdf', { signal: stopper.signal })
  stopper.abort()
  await assert.rejects(printing, { name: 'AbortError' })
  await assert.rejects(exportPages(numbers(1), 'pdf', { footer: () => assert.fail('No footer') }), /No footer/)
})

test('mistakes are named', async () => {
  await assert.rejects(exportPages(button(), 'pdf'), /takes a table or a text, not button/)
  await assert.rejects(exportPages(table(), 'out.png'), /ends in \.pdf/)
  await assert.rejects(exportPages(table(), 'pdf', { paper: 'a44' }), /a44/)
  await assert.rejects(exportPages(table(), 'pdf', { margins: 3 }), /margin/)
  await assert.rejects(exportPages(table(), 'pdf', { margin: 280 }), /margins leave less/)
  await assert.rejects(exportPages(numbers(1_000_000), 'pdf'), /more than 5000 pages/)
})
