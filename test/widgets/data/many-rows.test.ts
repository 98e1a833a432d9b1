import assert from 'node:assert/strict'
import { after, before, describe, test } from 'node:test'
import { setImmediate as nextTurn } from 'node:timers/promises'
import fc from 'fast-check'
import {
  config,
  dispose,
  exportWidget,
  insertAt,
  listbox,
  listen,
  removeAt,
  requestFocus,
  rowCount,
  scroll,
  selection,
  selections,
  table,
  theme,
  updateAt,
  valueAt,
} from 'teeter'
import { click, press, screenshot, settle } from 'teeter/testing'
import { clipboard } from '../../../runtime/host/clipboard'
import { slice, unfinishedJobs } from '../../../runtime/journal/job'
import { parseColor } from '../../../runtime/paint/color'
import { drawFrames } from '../../../runtime/window/scheduler'
import { mergeSort } from '../../../widgets/data/records/merge-sort'
import { currentOrder } from '../../../widgets/data/records/record-state'
import { open, pixelAt, takeProblems } from '../../support/harness'
import { assertNothingStale } from './support'

const COUNT = 6000
const ids = Array.from({ length: COUNT }, (_, id) => id)
const sizeOf = (id) => (id * 7919 + 13) % 1009
const record = (id) => ({ id, size: sizeOf(id), name: `Item ${sizeOf(id)}`, day: new Date(2000, 0, sizeOf(id)) })
const records = ids.map(record)
const bySize = ids.toSorted((a, b) => sizeOf(a) - sizeOf(b))
const isOdd = ({ id }) => id % 2 === 1

/** The sort and the filter are set once it is open. */
function opened({ sort, filter = null, ...options } = {}, kind = table) {
  const w = kind({ model: records, ...options })
  open(w, { size: [400, 300] })
  requestFocus!(w)
  config!(w, { filter, ...(sort && { sort }) })
  return w
}

/** The model's indices in the order on screen. */
function onScreen(w) {
  drawFrames()
  const order = currentOrder(w.current)
  return Array.from({ length: order.count }, (_, row) => order.indexAt(row))
}

function isBusy() {
  drawFrames()
  return unfinishedJobs().length > 0
}

/** Sends a key as a desktop would, without waiting for what it begins. */
function strike(w, key, held = {}) {
  drawFrames()
  const modifiers = { ctrl: false, shift: false, alt: false, meta: false, ...held }
  w.current.surface.receive([{ type: 'keyDown', key, repeat: false, modifiers }])
}
const shortcut = process.platform === 'darwin' ? { meta: true } : { ctrl: true }

// One step in each turn of the event loop, so that no test depends on the machine's speed.
const { milliseconds } = slice
before(() => Object.assign(slice, { milliseconds: 0 }))
after(() => Object.assign(slice, { milliseconds }))

describe('sorting and filtering many rows', () => {
  test('the old order shows under a progress bar until the new one is known', async () => {
    const t = opened()
    const hasBar = () => String(pixelAt(t, 6, 3)) === String([...parseColor(theme().colors.accent)])
    config!(t, { sort: 'size' })
    for (let turn = 0; turn < 30; turn++) await nextTurn()
    assert.deepEqual([onScreen(t), hasBar()], [ids, true])
    assertNothingStale(t)
    await settle()
    assert.deepEqual([onScreen(t), hasBar()], [bySize, false])
    assertNothingStale(t)
  })

  test('numbers, texts and dates sort both ways, in a virtual model too', async () => {
    const down = ids.toSorted((a, b) => sizeOf(b) - sizeOf(a))
    for (const model of [records, { columns: ['size', 'name', 'day'], rowCount: COUNT, rowAt: record }]) {
      const t = opened({ model })
      for (const key of ['size', 'name', 'day']) {
        for (const descending of [false, true]) {
          config!(t, { sort: { key, descending } })
          await settle()
          assert.deepEqual(onScreen(t), descending ? down : bySize)
        }
      }
    }
  })

  test('a turn of the event loop makes only a few rows', async () => {
    let made = 0
    const rowAt = (id) => {
      made++
      return record(id)
    }
    const t = opened({ model: { columns: ['size'], rowCount: COUNT, rowAt } })
    const copy = () => ['a', 'c'].map((key) => strike(t, key, shortcut))
    for (const begin of [() => config!(t, { sort: 'size' }), copy, () => config!(t, { filter: '1' })]) {
      made = 0
      begin()
      while (isBusy()) {
        assert.ok(made < 500, `${made} rows`)
        made = 0
        await nextTurn()
      }
    }
  })

  test('a small table is sorted at once', () => {
    const t = opened({ model: records.slice(0, 5000), sort: 'size' })
    assert.deepEqual([isBusy(), onScreen(t)], [false, bySize.filter((id) => id < 5000)])
  })

  test('a new table opens sorted', () => {
    const t = table({ model: records, sort: 'size' })
    open(t)
    assert.deepEqual([isBusy(), onScreen(t)], [false, bySize])
  })

  test('reads that need no order are right and do not wait', () => {
    const t = opened()
    const heard = []
    config!(t, { selectedIndices: [2, 3] })
    listen(t, 'selection', () => heard.push(selections(t)))
    config!(t, { sort: 'size' })
    assert.deepEqual([valueAt(t, 7), rowCount(t), selections(t), isBusy()], [records[7], COUNT, [2, 3], true])
    config!(t, { filter: isOdd })
    assert.deepEqual([selections(t), heard, isBusy()], [[3], [[3]], true])
  })

  test('a large selection under a filter is right when read, and announced once', async () => {
    for (const reads of [true, false]) {
      const t = opened()
      await press('mod+a')
      let heard = 0
      listen(t, 'selection', () => heard++)
      config!(t, { filter: isOdd })
      assert.ok(isBusy())
      if (!reads) await settle()
      assert.deepEqual(
        selections(t),
        records.filter(isOdd).map(({ id }) => id),
      )
      await settle()
      assert.equal(heard, 1)
    }
  })

  test('most of the rows stay selected through a sort', async () => {
    const t = opened({ sort: 'size' })
    await settle()
    await press('down', 'down', 'shift+end')
    config!(t, { sort: 'id' })
    await settle()
    assert.deepEqual(
      [...t.current.methods.marks().rows],
      ids.filter((id) => id !== bySize[0]),
    )
  })

  test('scrolling to a row and exporting finish the work', async () => {
    const t = opened({ sort: 'size' })
    scroll!(t, 'to', ['row', bySize.at(-1)])
    const position = config(t, 'scrollPosition')
    scroll!(t, 'to', 'bottom')
    assert.deepEqual([isBusy(), position], [false, config(t, 'scrollPosition')])
    config!(t, { sort: 'id' })
    const early = await exportWidget(t, 'png')
    await settle()
    assert.ok(early.equals(await exportWidget(t, 'png')))
    config!(t, { sort: 'size' })
    assert.ok((await screenshot(t)).equals(await screenshot(t)))
  })

  test('keys and clicks act on what is on screen', async () => {
    const t = opened({ sort: 'size' })
    strike(t, 'end')
    assert.deepEqual([selection(t), isBusy()], [COUNT - 1, true])
    await settle()
    assert.equal(selection(t), COUNT - 1)
    const list = opened({ filter: isOdd }, listbox)
    await click(list, { x: 50, y: 4 + 24 + 12 })
    assert.equal(selection(list), records[1])
  })

  test('a newer sort, filter or model takes the place of the work, and disposal stops it', async () => {
    let calls = 0
    const counted = () => ++calls
    for (const end of [{ filter: null }, { filter: 'Item 5' }, { model: [] }, null]) {
      const t = opened({ filter: counted })
      assert.ok(isBusy())
      if (end) config!(t, end)
      else dispose!(t)
      calls = 0
      await settle()
      assert.equal(calls, 0)
    }
    const t = opened({ sort: 'id' })
    config!(t, { sort: 'size', model: records.toReversed() })
    await settle()
    assert.deepEqual(
      onScreen(t).map((index) => valueAt(t, index).size),
      bySize.map(sizeOf),
    )
  })

  test('a steady feed of edits does not keep it from ending, and is merged in', async () => {
    const t = opened({ sort: 'size' })
    await settle()
    config!(t, { sort: { key: 'size', descending: true } })
    for (let turn = 0; isBusy(); turn++) {
      assert.ok(turn < 5000)
      if (turn % 60 === 0) insertAt!(t, rowCount(t), record(COUNT + turn))
      if (turn === 70) updateAt!(t, COUNT - 1, { size: 2000 })
      if (turn === 80) removeAt!(t, COUNT - 5)
      if (turn % 60 === 20) assert.equal(new Set(onScreen(t)).size, rowCount(t))
      await nextTurn()
    }
    const sizes = config(t, 'model').map(({ size }) => size)
    assert.deepEqual(
      onScreen(t),
      [...sizes.keys()].sort((a, b) => sizes[b] - sizes[a]),
    )
  })

  test('a filter or a compare that throws is reported once, and all rows show', async () => {
    const fail = () => assert.fail('Broken')
    const late = ({ id }) => id < 3000 || fail()
    for (const options of [{ filter: late }, { columns: [{ key: 'size', compare: fail }], sort: 'size' }]) {
      const t = opened({ selectedIndices: [4000], ...options })
      assert.equal(selection(t), 4000)
      await settle()
      assert.deepEqual([takeProblems().map(({ message }) => message), onScreen(t)], [['Broken'], ids])
    }
  })

  test('a filter may ask the table about itself', async () => {
    const t = opened({ selectedIndices: [1] })
    config!(t, { filter: (row) => selection(t) !== undefined && isOdd(row) })
    await settle()
    assert.deepEqual([onScreen(t).length, selection(t)], [COUNT / 2, 1])
  })

  test('the merge sort agrees with the built-in one', () => {
    const agrees = (keys: number[]) => {
      const compare = (a, b) => keys[a] - keys[b]
      const steps = mergeSort(Int32Array.from(keys.keys()).reverse(), compare, 0)
      let step = steps.next()
      while (!step.done) step = steps.next()
      assert.deepEqual([...step.value], [...keys.keys()].sort(compare))
    }
    fc.assert(fc.property(fc.array(fc.nat(20), { maxLength: 300, size: 'max' }), agrees), { seed: 1 })
  })
})

describe('copying many rows', () => {
  const copyAll = (w) => ['a', 'c'].map((key) => strike(w, key, shortcut))

  test('it copies the rows as they were, and a read of the clipboard is right at once', async () => {
    const t = opened({ columns: ['id', 'name'], sort: 'name' })
    await settle()
    copyAll(t)
    config!(t, { sort: null, model: [] })
    assert.ok(isBusy())
    assert.equal(clipboard.read(), bySize.map((id) => `${id}\t${records[id].name}`).join('\n'))
  })

  test('a list copies too, even if it is disposed of meanwhile', async () => {
    const list = opened({ model: ids, renderer: (id) => `No. ${id}` }, listbox)
    copyAll(list)
    dispose!(list)
    await settle()
    assert.equal(clipboard.read(), ids.map((id) => `No. ${id}`).join('\n'))
  })

  test('a later copy wins', async () => {
    const t = opened({ columns: ['id'] })
    copyAll(t)
    strike(t, 'end')
    await press('mod+c')
    assert.equal(clipboard.read(), String(COUNT - 1))
  })
})
