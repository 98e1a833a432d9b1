import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import {
  button,
  cellAt,
  config,
  gridPanel,
  label,
  listbox,
  listen,
  pathAt,
  rowAt,
  scroll,
  scrollable,
  selection,
  selections,
  table,
  tree,
  updateAt,
} from 'teeter'
import { click, drag, hover, press, rightClick, settle } from 'teeter/testing'
import { hostWindow, open } from '../../support/harness'
import { pointAt, record } from '../../support/probes'
import { FRUIT, row } from './support'

const cell = (n, x) => ({ x, y: 1 + 28 + 24 * n + 12 })
const numbers = (count, options = {}) =>
  table({
    model: Array.from({ length: count }, (_, n) => ({ n, twice: 2 * n })),
    columnWidths: [100, 100],
    autoResize: 'off',
    ...options,
  })

describe('what is under the pointer', () => {
  test('a filtered list gives indexes in its model, and null below its rows', async () => {
    const w = listbox({ model: FRUIT, filter: 'B' })
    open(w)
    const heard = record(w, 'mouseClicked', rowAt)
    for (const n of [0, 2, 3]) await click(w, row(n))
    assert.deepEqual([heard, rowAt(w, [90, 40]), rowAt(w, [-5, 40])], [[2, 4, null], 3, null])
  })

  for (const direction of ['ltr', 'rtl']) {
    test(`a sorted, scrolled table, ${direction}`, async () => {
      const w = numbers(50, { direction, sort: { key: 'n', descending: true }, columnOrder: ['twice', 'n'] })
      open(w, { size: [300, 200] })
      scroll!(w, 'by', 48)
      const heard = record(w, 'mouseMoved', (e) => [rowAt(e), cellAt(e)])
      const across = (x) => (direction === 'rtl' ? 300 - x : x)
      for (const [n, x] of [
        [0, 50],
        [1, 150],
        [1, 250],
        [-1, 50],
      ])
        await hover(w, cell(n, across(x)))
      assert.deepEqual(heard, [
        [47, { index: 47, column: 'twice', value: 94 }],
        [46, { index: 46, column: 'n', value: 46 }],
        [46, null],
        [null, null],
      ])
      assert.equal(rowAt(w, cell(1, across(295))), null)
    })
  }

  test('a popup function gets the row that was pressed, or from a key the current one', async () => {
    const asked = []
    const w = numbers(5, { sort: 'n' })
    const popup = (e) => void asked.push(cellAt(e)?.index)
    open(scrollable(w, { popup, border: 20 }))
    const stop = listen(w, 'selection', () => updateAt!(w, 1, { n: 99 }))
    await rightClick(w, cell(1, 50))
    stop()
    selection!(w, 3)
    await press('shift+f10')
    await rightClick(w, cell(-1, 50))
    assert.deepEqual(asked, [1, 3, undefined])
  })

  test('a drop on a tree', async () => {
    const dropped = []
    const transferHandler = { import: (drop) => dropped.push([pathAt(drop), rowAt(drop)]) }
    const model = { text: 'Fruit', children: FRUIT }
    const [source, w] = [label({ text: 'Pip', dragEnabled: true }), tree({ model, transferHandler })]
    open(gridPanel({ rows: 1, items: [source, w] }), { size: [400, 250] })
    await drag(source, { ...row(2), x: 290 })
    assert.deepEqual(dropped, [[[model, 'Avocado'], 2]])
    assert.equal(pathAt(w, row(8)), null)
  })

  test('mistakes are named', () => {
    assert.throws(() => rowAt(button(), [1, 1]), /takes a listbox or a table or a tree, not button/)
    assert.throws(() => pathAt(listbox(), [1, 1]), /takes a tree/)
    assert.throws(() => cellAt(table()), /takes a mouse event/)
  })
})

describe('adjusting a selection', () => {
  const VIEWS = {
    listbox: [() => listbox({ model: FRUIT }), row],
    table: [() => numbers(6), (n) => cell(n, 50)],
    tree: [() => tree({ model: FRUIT }), row],
  }
  for (const [name, [make, at]] of Object.entries(VIEWS)) {
    test(`a ${name} tells of a drag and of its end`, async () => {
      const w = make()
      open(w)
      const heard = record(w, 'selection', (e) => e.adjusting)
      listen(w, 'adjustment', () => heard.push(`finished with ${selections(w).length}`))
      pointAt(w, 'pointerDown', at(0))
      for (const n of [1, 2]) pointAt(w, 'pointerMove', at(n))
      assert.equal(config(w, 'adjusting'), true)
      pointAt(w, 'pointerUp', at(2))
      assert.deepEqual([heard.splice(0), config(w, 'adjusting')], [[false, true, true, 'finished with 3'], false])
      await click(w, at(4))
      await press('shift+down')
      selection!(w, null)
      assert.deepEqual(heard, [false, false, false])
      assert.throws(() => config!(w, { adjusting: true }), /can only be read/)
    })
  }

  test('it also ends when the window loses the pointer, or the list is hidden', async () => {
    const w = listbox({ model: FRUIT })
    open(gridPanel([w]))
    const heard = record(w, 'adjustmentFinished')
    for (const interrupt of [() => hostWindow(w).send({ type: 'blur' }), () => config!(w, { visible: false })]) {
      pointAt(w, 'pointerDown', row(0))
      pointAt(w, 'pointerMove', row(2))
      interrupt()
      await settle()
      assert.deepEqual([heard.splice(0).length, config(w, 'adjusting')], [1, false])
    }
  })
})
