import assert from 'node:assert/strict'
import { test } from 'node:test'
import { rect } from '../../../runtime/geometry'
import { inBands } from '../../../runtime/host/sdl/x11/bands'

test('rows of one colour become fills, and the rest is cut to fit in a request', () => {
  const frame = { width: 300, height: 8, data: Buffer.alloc(300 * 8 * 4, Buffer.from([3, 2, 1, 255])) }
  const spoil = (x, y) => frame.data.writeUInt8(9, 4 * (y * 300 + x))
  spoil(9, 0)
  spoil(10, 2)
  spoil(259, 3)
  spoil(100, 4)
  spoil(260, 5)
  frame.data.fill(0, 4 * 300 * 7)
  assert.deepEqual(
    inBands(frame, rect(10, 0, 250, 8), 500).map(({ y, height, colour }) => [y, height, colour]),
    [
      [0, 2, 0x010203],
      [2, 2, undefined],
      [4, 1, undefined],
      [5, 2, 0x010203],
      [7, 1, 0],
    ],
  )
})
