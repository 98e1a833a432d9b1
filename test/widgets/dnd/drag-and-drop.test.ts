import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import {
  atom,
  button,
  config,
  frame,
  gridPanel,
  label,
  listbox,
  select,
  selection,
  selections,
  show,
  table,
  text,
  tree,
  verticalPanel,
} from 'teeter'
import { click, drag, press, settle } from 'teeter/testing'
import { NO_MODIFIERS } from '../../../runtime/host/host'
import { windowOrigin } from '../../../runtime/widget/position'
import { hostWindow, open, takeProblems } from '../../support/harness'
import { record } from '../../support/probes'
import { reloadable } from '../../support/reload'
import { assertSnapshot } from '../../support/snapshot'
import { assertNothingStale, row, shown } from '../data/support'

const letters = (options = {}) => listbox({ model: [...'abcd'], dragEnabled: true, ...options })
const before = (n, more = {}) => ({ x: 90, y: 4 + 24 * n + 2, ...more })

function sideBySide(...items) {
  open(gridPanel({ rows: 1, items }), { size: [150 * items.length, 160] })
  return items
}

function send(w, type, { x, y }, more = {}) {
  const [left, top] = windowOrigin(w.current)
  hostWindow(w).send({ type, x: left + x, y: top + y, button: 'left', clickCount: 1, modifiers: NO_MODIFIERS, ...more })
}

/** A drag that is not let go. */
function hold(w, from, to) {
  send(w, 'pointerDown', from)
  send(w, 'pointerMove', to)
}

describe('dragging rows', () => {
  test('a list reorders itself, and its atom', async () => {
    const model = atom([...'abcd'])
    const [list] = sideBySide(letters({ model }))
    await drag(list, row(0), before(3))
    assert.deepEqual([model.get().join(''), selection(list)], ['bcad', 'a'])
    await click(list, row(0, { ctrl: true }))
    await drag(list, row(0), row(5))
    assert.deepEqual([model.get().join(''), selections(list)], ['cdba', ['b', 'a']])
    await click(list, row(3))
    assert.deepEqual(selections(list), ['a'])
    assertNothingStale(list)
  })

  test('rows move to another list, are copied with Ctrl, and stay out of one that is not dragEnabled', async () => {
    const [from, to, plain] = sideBySide(letters(), letters({ model: [] }), listbox([]))
    await drag(from, row(1), to)
    await drag(from, row(0), plain)
    hold(from, row(0), { x: 200, y: 6 })
    send(to, 'pointerUp', before(0), { modifiers: { ...NO_MODIFIERS, ctrl: true, alt: process.platform === 'darwin' } })
    assert.deepEqual(
      [from, to, plain].map((list) => shown(list).join('')),
      ['acd', 'ab', ''],
    )
  })

  test('a table reorders itself unless it is sorted', async () => {
    const [t] = sideBySide(table({ model: [{ n: 1 }, { n: 2 }], dragEnabled: true }))
    await drag(t, { x: 50, y: 40 }, { x: 50, y: 120 })
    assert.deepEqual(shown(t), ['2', '1'])
    config!(t, { sort: 'n' })
    await drag(t, { x: 50, y: 64 }, { x: 50, y: 120 })
    assert.deepEqual(config(t, 'model'), [{ n: 2 }, { n: 1 }])
  })

  test('Escape cancels, and so does losing the focus', async () => {
    const results = []
    const [list] = sideBySide(
      letters({ transferHandler: { export: { finish: ({ action }) => results.push(action) } } }),
    )
    hold(list, row(0), before(3))
    await press('escape')
    send(list, 'pointerUp', before(3))
    hold(list, row(0), before(3))
    hostWindow(list).send({ type: 'blur' })
    assert.deepEqual([shown(list).join(''), results, list.surface.overlays.open.size], ['abcd', ['none', 'none'], 0])
    assertNothingStale(list)
  })

  test('a list scrolls while a drag is held at its edge', (t) => {
    t.mock.timers.enable({ apis: ['setInterval'] })
    const [list] = sideBySide(letters({ model: Array.from({ length: 20 }, (_, i) => i) }))
    hold(list, row(0), { x: 50, y: 154 })
    t.mock.timers.tick(2000)
    send(list, 'pointerUp', { x: 50, y: 154 })
    assert.equal(shown(list).at(-1), '0')
  })

  test('rows can go to another window', () => {
    const [from, to] = [letters(), letters({ model: [] })]
    open(from, { location: [0, 0] })
    open(to, { location: [300, 0] })
    hold(from, row(0), { x: 350, y: 50 })
    send(from, 'pointerUp', { x: 350, y: 50 })
    assert.deepEqual([shown(from).join(''), shown(to).join('')], ['bcd', 'a'])
  })

  test('the new order outlasts a reload, and a drag that a reload cuts short does nothing', async () => {
    const script = reloadable()
    await script.save(() => show!(frame({ content: letters({ id: 'list' }) })))
    await drag(select('#list'), row(0), before(2))
    hold(select('#list'), row(0), before(4))
    await script.save()
    send(select('#list'), 'pointerUp', before(4))
    assert.equal(shown(select('#list')).join(''), 'bacd')
    assertNothingStale(select('#list'))
  })

  test('looks', async () => {
    const [list] = sideBySide(letters({ model: ['One', 'Two', 'Three', 'Four'], selectedIndices: [0, 1] }))
    hold(list, row(0), before(3, { x: 10 }))
    await assertSnapshot('data/drag', list.root)
  })
})

describe('dragging text', () => {
  test('a row is copied into a text, and text is moved between fields', async () => {
    const [list, first, second] = sideBySide(letters(), text({ dragEnabled: true }), text('>'))
    await drag(list, row(2), first)
    assert.deepEqual([text(first), shown(list).length], ['c', 4])
    await drag(first, { x: 12, y: 80 }, second)
    assert.deepEqual([text(first), text(second)], ['', '>c'])
  })

  test('a button with dragEnabled is dragged without being pressed, and can still be clicked', async () => {
    const [source, field] = sideBySide(button({ text: 'Go', dragEnabled: true }), text())
    const pressed = record(source, 'action', () => 'pressed')
    await drag(source, field)
    assert.deepEqual([text(field), pressed], ['Go', []])
    await click(source)
    assert.deepEqual(pressed, ['pressed'])
  })
})

describe('transferHandler', () => {
  test('carries any data to the nearest container that imports it', async () => {
    const log = []
    const card = label({
      text: 'Card',
      transferHandler: {
        export: {
          actions: 'move',
          start: () => ({ id: 7 }),
          finish: ({ action, target }) => log.push([action, target]),
        },
      },
    })
    const bin = verticalPanel({
      items: ['Bin'],
      transferHandler: { import: { data: ({ data, source }) => log.push([data, source]) } },
    })
    sideBySide(card, bin)
    await drag(card, select(bin, 'label')[0])
    assert.deepEqual(log, [
      [{ id: 7 }, card],
      ['move', bin],
    ])
  })

  test('rows stay where a drop is refused or fails', async () => {
    const [list, target] = sideBySide(letters({ transferHandler: { export: { actions: 'move' } } }), label())
    const fail = () => assert.fail('Broken')
    for (const transferHandler of [
      { import: () => false },
      { import: () => {}, canImport: () => false },
      { import: fail },
    ]) {
      config!(target, { transferHandler })
      await drag(list, row(0), target)
    }
    assert.deepEqual([shown(list).length, takeProblems().length], [4, 1])
    assert.throws(() => config!(target, { transferHandler: { import: { file() {} } } }), /Did you mean 'files'/)
  })

  test('is given a copy unless the source allows a move, and leaves a list its reordering', async () => {
    const got = []
    const transferHandler = { import: { text: ({ data, action }) => got.push([data, action]) } }
    const [list, target] = sideBySide(letters({ transferHandler }), label({ transferHandler }))
    await drag(list, row(0), target)
    await drag(list, row(0), before(2))
    assert.deepEqual([got, shown(list).join('')], [[['a', 'copy']], 'bacd'])
  })

  test('dropMode says where in a list or a tree it landed', async () => {
    const places = []
    const transferHandler = { import: ({ index, path, insert }) => places.push([path?.length, index, insert]) }
    const model = { text: 'Root', children: ['x', 'y'] }
    const [source] = sideBySide(
      label({ text: 's', dragEnabled: true }),
      letters({ transferHandler, dropMode: 'onOrInsert' }),
      tree({ model, transferHandler }),
    )
    for (const to of [row(1, { x: 200 }), before(2, { x: 200 }), row(1, { x: 350 })]) await drag(source, to)
    config!(select('tree'), { dropMode: 'insert' })
    await drag(source, before(2, { x: 350 }))
    assert.deepEqual(places, [
      [undefined, 1, false],
      [undefined, 2, true],
      [2, undefined, false],
      [1, 1, true],
    ])
  })

  test('takes files and text from the desktop', async () => {
    const got = []
    const take =
      (kind) =>
      ({ data, source }) =>
        got.push([kind, data, source])
    const [zone, field] = sideBySide(
      label({ transferHandler: { import: { files: take('files'), text: take('text') } } }),
      text(),
    )
    const drop = (w, files, text) => send(w, 'drop', { x: 20, y: 20 }, { files, text })
    drop(zone, ['/a.txt', '/b.txt'], null)
    drop(zone, [], 'words')
    drop(field, [], 'typed')
    config!(zone, { enabled: false })
    drop(zone, [], 'ignored')
    await settle()
    assert.deepEqual(
      [got, text(field)],
      [
        [
          ['files', ['/a.txt', '/b.txt'], null],
          ['text', 'words', null],
        ],
        'typed',
      ],
    )
  })
})
