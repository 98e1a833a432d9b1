import assert from 'node:assert/strict'
import { test } from 'node:test'
import { Monkey } from './monkey'

test('the gallery stays sound under random input, edits, undos and reloads', async (t) => {
  t.mock.method(console, 'log', () => {})
  let taken = 0
  await new Monkey(1).run(1500, (step) => {
    taken = step
  })
  assert.equal(taken, 1500)
})
