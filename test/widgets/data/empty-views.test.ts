import assert from 'node:assert/strict'
import { test } from 'node:test'
import { config, listbox, shownRows, table, tree } from 'teeter'
import { screenshot } from 'teeter/testing'
import { open } from '../../support/harness'
import { assertNothingStale } from './support'

async function showsPlaceholder(w) {
  config!(w, { placeholder: 'Nothing here' })
  const shot = await screenshot(w)
  config!(w, { placeholder: '' })
  const shows = !shot.equals(await screenshot(w))
  config!(w, { placeholder: 'Nothing here' })
  assertNothingStale(w)
  return shows
}

test('a placeholder shows only while no row does', async () => {
  for (const kind of [table, listbox, tree]) {
    const w = kind({ model: [], size: [200, 100] })
    open(w)
    assert.equal(await showsPlaceholder(w), true)
    config!(w, { model: [{ name: 'Ada' }] })
    assertNothingStale(w)
    assert.equal(await showsPlaceholder(w), false)
    config!(w, kind === tree ? { model: [] } : { filter: 'Grace' })
    assertNothingStale(w)
    assert.equal(await showsPlaceholder(w), true)
  }
})

test('a filter finds a name however its accents are encoded', () => {
  const names = ['Chloe', 'Zoe\u0308', 'Zo\u00eb']
  for (const filter of ['zo\u00eb', 'zoe\u0308']) {
    assert.deepEqual(shownRows(table({ model: names.map((name) => ({ name })), filter })), [1, 2])
    assert.deepEqual(shownRows(listbox({ model: names, filter })), [1, 2])
  }
})
