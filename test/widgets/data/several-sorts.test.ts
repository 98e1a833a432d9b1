import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import { config, frame, select, show, shownRows, table, toSource, updateAt } from 'teeter'
import { click, press, settle } from 'teeter/testing'
import { accessibleTable } from '../../../widgets/data/table/accessible-table'
import { open } from '../../support/harness'
import { reloadable } from '../../support/reload'

const model = [
  { team: 'B', score: 1 },
  { team: 'A', score: 2 },
  { team: 'B', score: 0 },
  { team: 'A', score: 1 },
]
const SIZED = { columnWidths: [100, 100], size: [202, 200] } as const
const heading = (column, shift = false) => ({ x: 100 * column + 51, y: 14, shift })
const up = (key) => ({ key, descending: false })
const down = (key) => ({ key, descending: true })

describe('a sort by several columns', () => {
  test('is built by Shift-clicks, and ended by a plain one', async () => {
    const t = table({ model, ...SIZED })
    open(t)
    const after = async (at) => {
      await click(t, at)
      return [config(t, 'sort'), shownRows(t)]
    }
    assert.deepEqual(await after(heading(0, true)), [up('team'), [1, 3, 0, 2]])
    assert.deepEqual(await after(heading(1, true)), [
      [up('team'), up('score')],
      [3, 1, 2, 0],
    ])
    assert.deepEqual(await after(heading(0, true)), [
      [down('team'), up('score')],
      [2, 0, 3, 1],
    ])
    assert.deepEqual(await after(heading(0, true)), [up('score'), [2, 0, 3, 1]])
    await click(t, heading(0, true))
    assert.deepEqual(await after(heading(1)), [up('score'), [2, 0, 3, 1]])
  })

  test('is built by keys, and told to screen readers', async () => {
    const t = table({ model, ...SIZED })
    open(t)
    await press('right', 'alt+down', 'left', 'alt+shift+down', 'alt+shift+down')
    const told = [0, 1].map((i) => accessibleTable(t).items.at(i)).map((item) => [item.sorted, item.description])
    assert.deepEqual(told, [
      ['descending', 'Sort key 2 of 2'],
      ['ascending', 'Sort key 1 of 2'],
    ])
  })

  test('is an option that checks its keys, and still reads as its first column', () => {
    const t = table({ model, sort: ['team', down('score')] })
    assert.deepEqual([config(t, 'sort').key, config(t, 'sort').descending], ['team', false])
    assert.match(
      toSource(t),
      /sort: \[\s*\{ key: 'team', descending: false \},\s*\{ key: 'score', descending: true \},?\s*\]/,
    )
    assert.deepEqual(config(table({ model, sort: ['team'] }), 'sort'), up('team'))
    assert.equal(config(table({ model, sort: [] }), 'sort'), null)
    assert.throws(() => config!(t, { sort: ['team', 'scor'] }), /Did you mean 'score'/)
    assert.throws(() => config!(t, { sort: ['team', down('team')] }), /'team' twice/)
  })

  test('orders many rows in slices, and places an edited one', async () => {
    const many = Array.from({ length: 12_000 }, (_, i) => ({ team: i % 7, score: (i * 7919) % 1000 }))
    const t = table({ model: many })
    open(t)
    config!(t, { sort: ['team', down('score')] })
    await settle()
    const expected = [...many.keys()].sort((a, b) => many[a].team - many[b].team || many[b].score - many[a].score)
    assert.deepEqual(shownRows(t), expected)
    updateAt!(t, 7, { score: 5000 })
    assert.equal(shownRows(t)[0], 7)
  })

  test('outlasts a reload', async () => {
    const app = () => show!(frame({ content: table({ id: 't', model, sort: 'team', ...SIZED }) }))
    const script = reloadable()
    await script.save(app)
    await click(select('#t'), heading(1, true))
    await script.save(app)
    assert.deepEqual(config(select('#t'), 'sort'), [up('team'), up('score')])
  })
})
