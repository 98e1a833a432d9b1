import assert from 'node:assert/strict'
import { test } from 'node:test'
import { canvas } from 'teeter'
import { open, takeProblems } from '../../support/harness'

test('a call that would take Skia down is refused with the cause', () => {
  for (const [call, message] of [
    [(g) => g.createImageData(9, 1e8), /createImageData: 9 by 100000000 pixels is too large/],
    [(g) => g.getImageData(0, 0, 3, 3, { density: 1e4 }), /getImageData: 30000 by 30000 pixels is too large/],
    [(g) => g.createTexture(0.001), /the spacing must be at least 0.5/],
    [(g) => g.canvas.dispose(), /cannot be disposed of/],
  ]) {
    open(canvas((_, g) => call(g)))
    assert.match(takeProblems()[0].message, message)
  }
})
