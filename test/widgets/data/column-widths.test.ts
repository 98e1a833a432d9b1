import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import { config, scroll, table, updateAt, verticalPanel } from 'teeter'
import { doubleClick, drag, press, settle } from 'teeter/testing'
import { open } from '../../support/harness'
import { assertSnapshot } from '../../support/snapshot'
import { assertNothingStale } from './support'

const NAMES = ['Ada Lovelace', 'Grace Hopper', 'Margaret Hamilton']
const NOTE = 'Wrote the first notes on the engine, and a good deal more besides'

const members = (count, joined: (i: number) => unknown = (i) => new Date(2015, i % 12, 1 + (i % 28))) =>
  Array.from({ length: count }, (_, i) => ({ name: NAMES[i % 3], age: 20 + (i % 50), joined: joined(i), note: NOTE }))

const widths = (t) => config(t, 'columnWidths')
const needed = (t, text) => t.font.width(text) + 2 * t.theme.metrics.gap
const scrollsSideways = ({ state }) => state.extent[0] > state.viewport.width

describe('columns', () => {
  test('keep dates whole at any width, and scroll only where they must', () => {
    for (const model of [members(40), members(40, (i) => `2015-0${1 + (i % 9)}-04`)]) {
      for (const width of [150, 260, 330, 400, 520, 900]) {
        const t = table({ model, size: [width, 200] })
        assert.ok(widths(t)[2] >= needed(t, '2044-04-04'), `${widths(t)} at ${width}`)
        assert.equal(scrollsSideways(t), width < 300)
      }
    }
  })

  test('of prose give way before names do', () => {
    const t = table({ model: members(9), size: [400, 300] })
    assert.ok(widths(t)[0] >= needed(t, NAMES[2]))
    assert.ok(widths(t)[3] < needed(t, NOTE))
  })

  test('count wide values far down a list or a virtual model', () => {
    const rowAt = (i) => ({ n: i > 40_000 && i < 60_000 && i % 2 ? 123_456_789_012 : 1, note: NOTE })
    for (const model of [Array.from({ length: 100_000 }, (_, i) => rowAt(i)), { rowCount: 100_000, rowAt }]) {
      const t = table({ model, size: [240, 200] })
      assert.ok(widths(t)[0] >= needed(t, '123456789012'))
    }
  })

  test('hold still under live data, and widen only for a value that would be useless when cut', async () => {
    const t = table({ model: members(5000), size: [400, 200] })
    open(t)
    const before = widths(t)
    updateAt!(t, 0, { name: NOTE, age: 104, note: '' }, 3001, { age: 123_456_789_012 })
    await settle()
    assert.deepEqual(widths(t), before)
    scroll!(t, ['row', 3001])
    await settle()
    const widened = widths(t)
    assert.ok(widened[1] >= needed(t, '123456789012'))
    assertNothingStale(t)
    updateAt!(t, 3001, { age: 1 })
    await settle()
    assert.deepEqual(widths(t), widened)
  })

  test('obey minWidth when fitted, set, dragged or made to give way', async () => {
    const columns = [
      { key: 'age', minWidth: 90 },
      { key: 'note', minWidth: 200 },
    ]
    assert.deepEqual(widths(table({ model: members(2), columns, size: [200, 200] })), [90, 200])
    assert.deepEqual(widths(table({ model: members(2), columns, columnWidths: [10, 10] })), [90, 200])
    for (const autoResize of ['subsequentColumns', 'nextColumn', 'lastColumn', 'allColumns', 'off'] as const) {
      const t = table({ model: members(2), columns, autoResize, columnWidths: [120, null], size: [402, 200] })
      open(t)
      await drag(t, { x: 121, y: 14 }, { x: 20, y: 14 })
      await doubleClick(t, { x: 91, y: 14 })
      await press('alt+shift+left')
      assert.equal(widths(t)[0], 90, autoResize)
      await drag(t, { x: 91, y: 14 }, { x: 380, y: 14 })
      assert.ok(widths(t)[1] >= 200, autoResize)
    }
    assert.throws(() => table({ columns: [{ key: 'a', minWidth: -1 }] }), /minWidth/)
  })

  test('look right with ranks and placeholders, in both directions', async () => {
    const sort = ['name', { key: 'age', descending: true }]
    const items = (['ltr', 'rtl'] as const).flatMap((direction) => [
      table({ model: members(3), sort, direction, size: [400, 102] }),
      table({ model: members(3), filter: 'Turing', placeholder: 'Nobody matches', direction, size: [400, 80] }),
    ])
    const strip = verticalPanel({ gap: 4, border: 4, items })
    open(strip)
    await assertSnapshot('data/table-fitted', strip)
  })
})
