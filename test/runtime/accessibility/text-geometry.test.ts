import assert from 'node:assert/strict'
import { test } from 'node:test'
import { borderPanel, password, spinner, text } from 'teeter'
import { nodeOf } from '../../../runtime/accessibility/nodes'
import { areaOfSpan, unitAt } from '../../../runtime/accessibility/text-units'
import { fromLeft, ownArea } from '../../../runtime/widget/position'
import { open } from '../../support/harness'

async function readerOf(w, direction: 'ltr' | 'rtl' = 'ltr') {
  await open(borderPanel({ center: w, direction, preferredSize: [160, 200] }))
  const { text } = nodeOf(w.current).description
  const onScreen = (start, end) => fromLeft(w.current, areaOfSpan(text, [start, end], ownArea(w.current)))
  return { ...text, onScreen }
}

for (const direction of ['ltr', 'rtl'] as const) {
  test(`a reader finds each character of mixed text where it shows, in an ${direction} window`, async () => {
    const { geometry, onScreen } = await readerOf(text('ab אבג cd'), direction)
    const leftToRight = [0, 1, 2, 3, 4, 5, 6, 7, 8].sort((a, b) => onScreen(a, a + 1).x - onScreen(b, b + 1).x)
    assert.deepEqual(leftToRight, [0, 1, 2, 5, 4, 3, 6, 7, 8])
    for (const index of leftToRight) {
      const { x, y, width } = geometry.characterArea(index)
      assert.equal(geometry.characterUnder(x + width / 2, y + 1), index)
    }
    const [span, rightmost] = [onScreen(1, 6), onScreen(3, 4)]
    assert.equal(span.x + span.width, rightmost.x + rightmost.width)
  })

  test(`a reader finds the digits of a spinner, in an ${direction} window`, async () => {
    const { geometry, onScreen } = await readerOf(spinner({ value: 12 }), direction)
    const { x, y, width } = geometry.characterArea(1)
    assert.ok(onScreen(0, 1).x < onScreen(1, 2).x)
    assert.equal(geometry.characterUnder(x + width / 2, y + 1), 1)
    assert.equal(geometry.characterUnder(x, y - 50), undefined)
  })
}

test('a reader reads wrapped text by its rows', async () => {
  const content = 'extraordinary circumstances\r\n\nend'
  const reader = await readerOf(text({ text: content, multiLine: true, wrapLines: true }))
  assert.deepEqual(
    [0, 13, 14, 27, 28, 29, content.length].map((at) => content.slice(...unitAt(reader, at, 'line'))),
    [...Array(2).fill('extraordinary '), ...Array(3).fill('circumstances\r\n'), '\n', 'end'],
  )
})

test('a reader is not told where the characters of a password are', async () => {
  assert.equal((await readerOf(password({ text: 'secret' }))).geometry, undefined)
})
