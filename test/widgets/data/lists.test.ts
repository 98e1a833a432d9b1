import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import {
  atom,
  button,
  clear,
  combobox,
  config,
  frame,
  horizontalPanel,
  insertAt,
  label,
  listbox,
  listen,
  removeAt,
  rowCount,
  scroll,
  scrollable,
  select,
  selection,
  selections,
  show,
  text,
  toRoot,
  updateAt,
  value,
  valueAt,
  verticalPanel,
} from 'teeter'
import { click, doubleClick, drag, focused, hover, press, rightClick, settle, typeText, wheel } from 'teeter/testing'
import { assertPixel, desktop, open, takeProblems } from '../../support/harness'
import { promptEntry, record } from '../../support/probes'
import { reloadable } from '../../support/reload'
import { assertSnapshot } from '../../support/snapshot'
import { assertNothingStale, FRUIT, row, shown } from './support'

function openList(options = {}) {
  const list = listbox({ model: FRUIT, ...options })
  open(list)
  return list
}

describe('listbox', () => {
  test('has no selection at first, and gives items', async () => {
    const list = openList()
    const heard = record(list, 'selection', selection)
    assert.deepEqual([selection(list), selections(list), value(list)], [null, [], null])
    await click(list, row(2))
    await click(list, row(2))
    selection!(list, 'Cherry')
    selection!(list, null)
    assert.deepEqual(heard, ['Banana', 'Cherry', null])
  })

  test('extends with Shift, toggles with Ctrl and sweeps with a drag', async () => {
    const list = openList()
    await click(list, row(1))
    await click(list, row(3, { shift: true }))
    await click(list, row(2, { ctrl: true }))
    assert.deepEqual(selections(list), ['Avocado', 'Blood orange'])
    await rightClick(list, row(3))
    assert.equal(selections(list).length, 2)
    await drag(list, row(5), row(4))
    assert.deepEqual(selections(list), ['Blueberry', 'Cherry'])
    assertNothingStale(list)
  })

  test('keeps to its selection mode', async () => {
    const list = openList({ selectionMode: 'singleInterval' })
    await click(list, row(0))
    await click(list, row(1, { ctrl: true }))
    assert.deepEqual(selections(list), ['Apple', 'Avocado'])
    config!(list, { selectionMode: 'single' })
    assert.deepEqual(selections(list), ['Apple'])
    await click(list, row(3, { shift: true }))
    await press('mod+a')
    assert.deepEqual(selections(list), ['Blood orange'])
    assert.throws(() => selections!(list, FRUIT), /cannot select 6 rows/)
  })

  test('works by keyboard alone', async () => {
    const list = openList({ visibleRowCount: 3 })
    const activated = record(list, 'action', ({ index, item }) => [index, item])
    await press('down', 'shift+down', 'mod+down', 'mod+down', 'ctrl+space', 'mod+c')
    assert.equal(desktop.readClipboard(), 'Apple\nAvocado\nBlood orange')
    await press('end', 'enter')
    assert.deepEqual(config(list, 'scrollPosition'), [0, 72])
    await press('pageUp')
    assert.equal(selection(list), 'Banana')
    await doubleClick(list, row(0))
    assert.deepEqual(activated, [
      [5, 'Cherry'],
      [0, 'Apple'],
    ])
  })

  test('finds rows by their first letters', async () => {
    const list = openList()
    await typeText(list, 'blood o')
    assert.equal(selection(list), 'Blood orange')
    await press('home')
    await typeText(list, 'bbb')
    assert.equal(selection(list), 'Blueberry')
  })

  test('refuses an item that it lacks, and a model that is none', () => {
    const list = openList({ selectedIndices: [1] })
    assert.throws(() => selection!(list, 'Chery'), /has no item 'Chery'. Did you mean 'Cherry'/)
    assert.throws(() => config!(list, { selectedIndices: [9] }), /no row 9: its rows are 0 to 5/)
    assert.throws(() => config!(list, { model: { rowCount: 3 } }), /needs both/)
    assert.equal(selection(list), 'Avocado')
  })

  test('follows its item into a new model: itself, its key, its content, or its place', () => {
    const [a, b, c] = [{ name: 'a' }, { name: 'b' }, { name: 'c' }]
    const list = openList({ model: [a, b, c], selectedIndices: [1] })
    const heard = record(list, 'selection', selection)
    config!(list, { model: [b, c, a] })
    assert.deepEqual(heard, [])
    config!(list, { model: [a, c, { name: 'b' }] })
    assert.deepEqual(config(list, 'selectedIndices'), [2])
    config!(list, { model: [a, c, { name: 'b', id: 7 }] })
    config!(list, { model: [{ name: 'renamed', id: 7 }, a] })
    assert.equal(selection(list).name, 'renamed')
    config!(list, { model: [a] })
    assert.equal(heard.at(-1), null)
  })

  test('hides the selection with its row while a filter is on', () => {
    const list = openList({ selectedIndices: [0, 4] })
    config!(list, { filter: 'BL' })
    assert.deepEqual([shown(list), selections(list)], [['Blood orange', 'Blueberry'], ['Blueberry']])
    config!(list, { filter: null })
    assert.deepEqual(selections(list), ['Apple', 'Blueberry'])
  })

  test('takes the row verbs, and writes back to an atom', () => {
    const items = atom(Object.freeze(['a', 'b', 'b']))
    const list = openList({ model: items, selectedIndices: [2] })
    updateAt!(list, 2, 'c')
    insertAt!(list, 0, 'z')
    removeAt!(list, 1)
    assert.deepEqual([items.get(), selection(list), valueAt(list, 0)], [['z', 'b', 'c'], 'c', 'z'])
    items.swap((all) => [...all, 'd'])
    assert.equal(rowCount(list), 4)
    const cleared = promptEntry(() => clear!(list))
    assert.deepEqual([items.get(), selection(list)], [[], null])
    cleared.undo()
    assert.deepEqual([items.get(), selection(list)], [['z', 'b', 'c', 'd'], 'c'])
  })

  test('shows what a renderer gives: looks, or a widget', async () => {
    const list = openList({
      renderer: (item, { index, selected }) =>
        index === 0 ? label({ text: '', background: selected ? 'red' : 'blue' }) : { text: item, background: 'gold' },
    })
    assertPixel(list, 'blue', 100, 16)
    assertPixel(list, 'gold', 110, 40)
    await click(list, row(0))
    assertPixel(list, 'red', 100, 16)
  })

  test('reports a renderer that fails, and shows the item plainly', () => {
    const list = openList({ model: ['a'], renderer: () => ({ colour: 'red' }) })
    assert.deepEqual(shown(list), ['a'])
    const [{ message, where }] = takeProblems()
    assert.match(message, /no field 'colour'/)
    assert.match(where, /renderer function of listbox/)
    config!(list, { renderer: null })
  })

  test('wraps, and arrows move through the grid', async () => {
    const list = openList({ model: [...'abcdefghi'], layoutOrientation: 'horizontalWrap', size: [90, 90] })
    await press('right', 'right', 'down')
    assert.equal(selection(list), 'e')
    config!(list, { layoutOrientation: 'verticalWrap' })
    await press('right', 'up')
    assert.equal(selection(list), 'g')
  })

  test('inside a scrollable it still makes only the rows that show', async () => {
    const asked = new Set()
    const list = listbox({ model: { rowCount: 1_000_000, rowAt: (i) => asked.add(i) && `Item ${i}` } })
    open(scrollable(list))
    await wheel(list, 3)
    scroll!(list, ['row', 500_000])
    await click(list, row(7))
    assert.equal(selection(list), 'Item 500000')
    assert.ok(asked.size < 60, `${asked.size} rows were made`)
  })

  test('keeps its selection and scroll through a reload, also when the items move', async () => {
    const script = reloadable()
    const app = (model) => () => show!(frame({ content: listbox({ id: 'list', model, visibleRowCount: 3 }) }))
    await script.save(app(FRUIT))
    await press('end', 'up')
    await script.save(app(['Acorn', ...FRUIT]))
    const list = select('#list')
    assert.deepEqual([selection(list), shown(list)[0], config(list, 'scrollPosition')], ['Blueberry', 'Acorn', [0, 72]])
  })

  test('looks', async () => {
    const lists = [{}, {}, { enabled: false }].map((more) =>
      listbox({ model: FRUIT, visibleRowCount: 4, selectedIndices: [1], ...more }),
    )
    const strip = horizontalPanel({ gap: 4, border: 4, items: lists })
    open(strip)
    await press('tab', 'shift+down')
    await hover(lists[0], row(3))
    await assertSnapshot('data/listbox', strip)
  })
})

describe('combobox', () => {
  function openCombo(options = {}) {
    const combo = combobox({ model: FRUIT, ...options })
    const window = open(verticalPanel([combo, button('Next')]), { size: [200, 220] })
    const listRow = (n) => ({ x: 50, y: combo.height + 2 + row(n).y })
    return { combo, window, listRow, heard: record(combo, ['selection', 'action'], selection) }
  }

  test('starts with its first item, and tells code from the user', async () => {
    const { combo, listRow } = openCombo()
    const [selected, acted] = ['selection', 'action'].map((name) => record(combo, name, selection))
    assert.deepEqual(
      [selection(combo), value(combo), text(combo), config(combo, 'selectedIndex')],
      ['Apple', 'Apple', 'Apple', 0],
    )
    selection!(combo, 'Cherry')
    await click(combo)
    await click(combo, listRow(2))
    selection!(combo, null)
    assert.deepEqual([selected, acted], [['Cherry', 'Banana', null], ['Banana']])
    assert.equal(selection(combobox()), null)
  })

  test('one press can open it, slide and choose', async () => {
    const { combo, listRow } = openCombo()
    await drag(combo, listRow(1))
    assert.equal(selection(combo), 'Avocado')
  })

  test('works by keyboard, and Escape chooses nothing', async () => {
    const { combo } = openCombo()
    await press('down', 'space', 'down', 'down', 'escape')
    assert.equal(selection(combo), 'Avocado')
    await press('alt+down', 'end', 'up', 'enter')
    assert.equal(selection(combo), 'Blueberry')
    await typeText(combo, 'ba')
    assert.equal(selection(combo), 'Banana')
    await press('f4', 'down', 'tab')
    assert.deepEqual([selection(combo), text(focused())], ['Blood orange', 'Next'])
  })

  test('keeps its item in a new model, or else takes the first', () => {
    const { combo, heard } = openCombo({ selectedIndex: 2 })
    config!(combo, { model: ['Fig', 'Banana'] })
    assert.deepEqual([heard, config(combo, 'selectedIndex')], [[], 1])
    config!(combo, { model: ['Leek', 'Kale'] })
    assert.deepEqual(heard, ['Leek'])
    assert.throws(() => selection!(combo, 'Fig'), /has no item 'Fig'/)
    assert.throws(() => config!(combo, { selectedIndex: 2 }), /no item at 2/)
  })

  test('binds its item and its index both ways', async () => {
    const [item, index] = [atom('Banana'), atom(2)]
    const { combo } = openCombo({ selectedItem: item, selectedIndex: index })
    await press('down')
    assert.deepEqual([item.get(), index.get()], ['Blood orange', 3])
    index.set(0)
    assert.deepEqual([selection(combo), item.get()], ['Apple', 'Apple'])
  })

  test('takes any text when it is editable', async () => {
    const { combo } = openCombo({ model: [10, 20], editable: true })
    const acted = record(combo, 'action', selection)
    await typeText(combo, '5')
    assert.deepEqual([selection(combo), config(combo, 'selectedIndex')], ['105', -1])
    await press('mod+a')
    await typeText(combo, '20\n')
    await press('up')
    assert.deepEqual(acted, [20, 10])
    await typeText(combo, '7')
    assert.equal(text(combo), '7')
  })

  test('its list scrolls in a small window', async () => {
    const combo = combobox({ model: Array.from({ length: 100 }, (_, i) => i), selectedItem: 50 })
    open(combo, { size: [120, 60] })
    await click(combo)
    assert.equal(selection(combo), 50)
    await click(combo, { x: 20, y: 16 })
    assert.equal(selection(combo), 49)
  })

  test('dependent boxes come through a reload with no action', async () => {
    const cities = { France: ['Paris', 'Lyon'], Peru: ['Lima', 'Cusco'] }
    const acted = []
    const script = reloadable()
    await script.save(() => {
      const country = combobox({ id: 'country', model: Object.keys(cities) })
      const city = combobox({ id: 'city', model: cities.France, listen: { action: () => acted.push('city') } })
      listen(country, 'selection', () => config!(city, { model: cities[selection(country) as string] }))
      show!(frame({ content: verticalPanel([country, city, combobox({ id: 'free', editable: true })]) }))
    })
    await press('down', 'tab', 'down')
    await typeText(select('#free'), 'half typed')
    await script.save()
    await settle()
    assert.deepEqual(value(toRoot(select('#city'))), { country: 'Peru', city: 'Cusco', free: 'half typed' })
    assert.deepEqual(acted, ['city'])
  })

  test('looks', async () => {
    const boxes = [{}, { editable: true }, { enabled: false }].map((more) =>
      combobox({ model: FRUIT.slice(0, 3), ...more }),
    )
    const window = open(verticalPanel([horizontalPanel({ gap: 4, border: 4, items: boxes })]), { size: [380, 130] })
    await click(boxes[0])
    await press('down')
    await assertSnapshot('data/combobox', window)
  })
})
