import assert from 'node:assert/strict'
import { test } from 'node:test'
import { readListing, without, writeListing } from '../../tools/api-listing'

const PROMISES = ['kind a', 'kind b', 'option a id', 'option b id', 'option a text', 'flag run --watch']

test('a kind has one line of options, which is read back as promises', () => {
  const listing = writeListing(PROMISES)
  assert.match(listing, /^option a id text\noption b id$/m)
  assert.deepEqual(readListing(listing).sort(), PROMISES.toSorted())
})

test('a removal shows, even from one kind, and an addition does not', () => {
  const listed = readListing(writeListing(PROMISES))
  assert.deepEqual(without(listed, [...PROMISES, 'kind c']), [])
  assert.deepEqual(without(listed, without(PROMISES, ['option b id'])), ['option b id'])
})
