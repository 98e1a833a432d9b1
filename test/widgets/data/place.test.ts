import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import fc from 'fast-check'
import {
  atom,
  bind,
  combobox,
  config,
  dispose,
  frame,
  insertAt,
  listbox,
  listen,
  removeAt,
  select,
  selection,
  selections,
  show,
  table,
  text,
  tree,
  updateAt,
  valueAt,
  verticalPanel,
} from 'teeter'
import { click, doubleClick, drag, focused, press, rightClick, settle, typeText } from 'teeter/testing'
import { open } from '../../support/harness'
import { promptEntry } from '../../support/probes'
import { reloadable } from '../../support/reload'
import { assertNothingStale, row, shown } from './support'

const cell = (at, column = 0) => ({ x: 100 * column + 51, y: 29 + 24 * at + 12 })
const numbered = (count) => Array.from({ length: count }, (_, id) => ({ id, name: `Row ${id}` }))
const scrolled = (w) => config(w, 'scrollPosition')[1] / 24
const topText = (w) => shown(w)[Math.floor(scrolled(w))]
const selectedText = (w) => shown(w)[w.current.invoke('marks').rows.first]

describe('a press that ends an edit goes to the record that was under the pointer', () => {
  async function editing(options = {}, typed = 'Zed') {
    const model = ['Al', 'Bo', 'Cy', 'Di'].map((name) => ({ name, note: name.toLowerCase(), done: false }))
    const view = { sort: { key: 'name' }, editable: true, columnWidths: [100, 100, 100], size: [302, 200] }
    const t = table({ model, ...view, ...options })
    open(t)
    await doubleClick(t, cell(0))
    await typeText(focused(), typed)
    return t
  }
  const names = (t) => valueAt(t, selections(t)).map(({ name }) => name)

  for (const [name, act] of Object.entries({
    click: (t) => click(t, cell(2)),
    'right click': (t) => rightClick(t, cell(2)),
    'unsteady click': (t) => drag(t, cell(2), { ...cell(2), x: 54 }),
    'click beside the row': (t) => click(t, { ...cell(2), x: 8 }),
  })) {
    test(name, async () => {
      const t = await editing({ rowHeader: true })
      await act(t)
      assert.deepEqual([shown(t), names(t)], [['Bo', 'Cy', 'Di', 'Zed'], ['Cy']])
    })
  }

  test('double click', async () => {
    const t = await editing()
    await doubleClick(t, cell(2, 1))
    await typeText(focused(), 'new')
    await press('enter')
    assert.deepEqual(valueAt(t, 2), { name: 'Cy', note: 'new', done: false })
  })

  test('a tick, also in the edited row', async () => {
    for (const at of [0, 2]) {
      const t = await editing()
      await click(t, cell(at, 2))
      assert.deepEqual([selection(t), valueAt(t, at).done], [at, true])
    }
  })

  test('a filter that drops the edited row', async () => {
    const t = await editing({ filter: ({ name }) => name !== 'Zed' })
    await click(t, cell(2))
    assert.deepEqual(names(t), ['Cy'])
  })

  test('a drag', async () => {
    const t = await editing({ dragEnabled: true })
    await drag(t, cell(2), cell(0))
    assert.deepEqual(names(t), ['Cy'])
  })

  test('a tree whose listener sorts it', async () => {
    const w = tree({ model: ['Al', 'Bo', 'Cy', 'Di'], editable: true })
    listen(w, 'nodeEdited', () => config!(w, { model: config(w, 'model').toSorted() }))
    open(w)
    await doubleClick(w, row(0))
    await typeText(focused(), 'Zed')
    await click(w, row(2))
    assert.deepEqual([shown(w), selection(w)], [['Bo', 'Cy', 'Di', 'Zed'], ['Cy']])
  })

  test('another field that changes the rows when it loses the focus', async () => {
    const [w, field] = [listbox({ model: ['Al', 'Bo', 'Cy'] }), text()]
    listen(field, 'focusLost', () => insertAt!(w, 0, 'New'))
    open(verticalPanel([field, w]))
    await click(w, row(1))
    assert.equal(selection(w), 'Bo')
  })

  test('a double click in a list that the first click reorders', async () => {
    const [w, acted] = [listbox({ model: ['Al', 'Bo', 'Cy'] }), []]
    listen(w, 'selection', () => config!(w, { model: ['Cy', 'Al', 'Bo'] }))
    listen(w, 'action', (e) => acted.push(e.item))
    open(w)
    await doubleClick(w, row(2))
    assert.deepEqual(acted, ['Cy'])
  })
})

const KINDS = {
  listbox: (model) => listbox({ model }),
  table: (model) => table({ model, columns: ['name'] }),
  'sorted table': (model) => table({ model, columns: ['name', 'id'], sort: { key: 'name' } }),
  tree: (model) => tree({ model }),
}

async function at94(kind) {
  const model = atom(numbered(200))
  const w = KINDS[kind](model)
  open(w)
  config!(w, { scrollPosition: [0, 24 * 90] })
  await click(w, kind.includes('table') ? cell(4) : row(4))
  return { w, model }
}

describe('the keys go on from a row that is gone', () => {
  const without94 = (rows) => rows.filter(({ id }) => id !== 94)
  const WAYS = {
    atom: (_w, model) => model.swap(without94),
    'new model': (w) => config!(w, { model: without94(numbered(200)) }),
    removeAt: (w) => removeAt!(w, 94),
    filter: (w) => config!(w, { filter: ({ id }) => id !== 94 }),
  }
  for (const kind of Object.keys(KINDS)) {
    for (const [way, remove] of Object.entries(WAYS).slice(0, kind === 'tree' ? 2 : 4)) {
      test(`${kind}, by ${way}`, async () => {
        for (const [key, wanted] of Object.entries({ down: 'Row 95', up: 'Row 93', space: 'Row 95' })) {
          const { w, model } = await at94(kind)
          remove(w, model)
          assert.deepEqual(selections(w), [])
          await press(key)
          assert.deepEqual([selectedText(w), scrolled(w)], [wanted, 90])
        }
      })
    }
  }

  test('selected by code and removed at once; the last row', async () => {
    const { w } = await at94('table')
    removeAt!(w, 0)
    selection!(w, 198)
    removeAt!(w, 198)
    await press('down')
    assert.equal(selectedText(w), 'Row 198')
  })

  test('a selection that code clears starts again from the first row', async () => {
    const { w } = await at94('listbox')
    selection!(w, null)
    await press('down')
    assert.equal(selectedText(w), 'Row 0')
  })

  test('dragged to another list', async () => {
    const from = listbox({ model: numbered(6), dragEnabled: true })
    const to = listbox({ model: [], dragEnabled: true })
    open(verticalPanel([from, to]))
    await drag(from, row(3), to)
    await typeText(from, '')
    await press('down')
    assert.equal(selectedText(from), 'Row 4')
  })

  test("an open combobox's highlight", async () => {
    for (const [model, wanted] of [
      ['abxcd', 'd'],
      ['abde', 'd'],
    ]) {
      const w = combobox({ model: [...'abcd'] })
      open(w, { size: [200, 300] })
      await press('f4', 'down', 'down')
      config!(w, { model: [...model] })
      await press('down', 'enter')
      assert.equal(selection(w), wanted)
    }
  })

  test('a lazy tree that loads its nodes anew', async () => {
    const lazy = (rows) => ({ root: 'Top', children: async () => rows, isBranch: (node) => node === 'Top' })
    const w = tree({ model: lazy(numbered(200)) })
    open(w)
    await settle()
    config!(w, { scrollPosition: [0, 24 * 91] })
    await click(w, row(4))
    config!(w, { model: lazy(without94(numbered(200)).slice(10)) })
    assert.equal(scrolled(w), 0)
    await settle()
    await press('down')
    assert.deepEqual([selectedText(w), topText(w)], ['Row 95', 'Row 90'])
  })
})

describe('the view', () => {
  test('stays at the very top, and does not follow a row that an edit sorts away', async () => {
    const { w } = await at94('sorted table')
    updateAt!(w, 90, { name: 'Row 999' })
    assert.equal(topText(w), 'Row 91')
    config!(w, { sort: { key: 'name', descending: true } })
    assert.equal(scrolled(w), 90)
    config!(w, { scrollPosition: [0, 0] })
    await settle()
    insertAt!(w, 0, { id: 1000, name: 'Row 1000' })
    assert.equal(topText(w), 'Row 1000')
  })

  test('comes back after a filter, and obeys a position that comes with a model', async () => {
    const { w } = await at94('listbox')
    for (const filter of ['1', '19', 'nothing', null]) {
      config!(w, { filter })
      await settle()
    }
    assert.equal(topText(w), 'Row 90')
    config!(w, { model: numbered(200).slice(5), scrollPosition: [0, 240] })
    assert.equal(scrolled(w), 10)
  })

  test('tells bindings where it went, and is there after a reload', async () => {
    const [script, seen] = [reloadable(), atom(null)]
    let window = null
    await script.save(() => {
      const list = listbox({ id: 'list', model: numbered(200) })
      bind(bind.property(list, 'scrollPosition'), seen)
      window = show!(frame({ content: list }))
    })
    promptEntry(() => config!(select(window, '#list'), { scrollPosition: [0, 24 * 90] }))
    await settle()
    const removal = promptEntry(() => removeAt!(select(window, '#list'), 0, 1))
    await settle()
    assert.deepEqual(seen.get(), [0, 24 * 88])
    await script.save()
    assert.deepEqual([scrolled(select(window, '#list')), topText(select(window, '#list'))], [88, 'Row 90'])
    removal.undo()
    assert.equal(topText(select(window, '#list')), 'Row 90')
  })

  test('follows equal items, and a branch that opens above it', async () => {
    const list = listbox({ model: Array.from({ length: 200 }, (_, i) => `Item ${i % 3}`), scrollPosition: [0, 2400] })
    const w = tree({ model: [{ text: 'Branch', children: ['a', 'b'] }, ...numbered(200)], scrollPosition: [0, 2400] })
    for (const view of [list, w]) open(view)
    await settle()
    insertAt!(list, 0, 'New')
    config!(w, { expandedPaths: [['Branch']] })
    assert.deepEqual([scrolled(list), scrolled(w)], [101, 102])
  })
})

test('after any edits of the model, the top row stays and Down goes on from the same place', async () => {
  const edit = fc.record({
    inserts: fc.boolean(),
    place: fc.integer({ min: 75, max: 110 }),
    count: fc.integer({ min: 1, max: 4 }),
    drawn: fc.boolean(),
  })
  const property = fc.asyncProperty(
    fc.constantFrom('listbox', 'table', 'tree'),
    fc.array(edit, { maxLength: 8 }),
    async (kind, edits) => {
      const { w, model } = await at94(kind)
      let [serial, rows] = [200, numbered(200)]
      const fresh = () => ({ id: serial, name: `Row ${serial++}` })
      for (const { inserts, place, count, drawn } of edits) {
        const kept = rows.slice(place, place + count).filter(({ id }) => inserts || id === 90)
        rows = rows.toSpliced(place, count, ...Array.from({ length: inserts ? count : 0 }, fresh), ...kept)
        model.swap(() => rows)
        if (drawn) await settle()
      }
      assert.equal(topText(w), 'Row 90')
      assertNothingStale(w)
      await press('down')
      const now = shown(w).indexOf(selectedText(w))
      const [before, after] = [
        rows.findLastIndex(({ id }) => id <= 94),
        rows.findIndex(({ id }) => id > 94 && id < 200),
      ]
      assert.ok(rows[before].id === 94 ? now === before + 1 : now > before && now <= after, `Row ${now} is selected.`)
      dispose!(w.current.root)
    },
  )
  await fc.assert(property, { seed: 5, numRuns: 40 })
})
