import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import fc from 'fast-check'
import {
  add,
  atom,
  bind,
  borderPanel,
  button,
  checkbox,
  computed,
  config,
  each,
  flowPanel,
  frame,
  horizontalPanel,
  label,
  leftRightSplit,
  menu,
  onDispose,
  select,
  selection,
  show,
  state,
  tabbedPanel,
  text,
  verticalPanel,
} from 'teeter'
import { click, focused, typeText } from 'teeter/testing'
import { liveBindingCount } from '../../../runtime/binding/binding'
import { open, takeProblems } from '../../support/harness'
import { promptEntry } from '../../support/probes'
import { reloadable } from '../../support/reload'

const byId = ({ id }) => id
const records = (...ids) => ids.map((id) => ({ id, title: `t${id}` }))
const titled = (record) => label(computed(() => record.get().title))
const textsIn = (panel) => config(panel, 'items').map((w) => text(w))

function field(record) {
  const w = text()
  bind.both(record, w, { to: ({ title }) => title, from: (title) => ({ ...record.get(), title }) })
  return w
}

describe('each', () => {
  test('through any changes, it shows the list, with one widget for a key and nothing left behind', () => {
    const lists = fc.array(fc.uniqueArray(fc.record({ id: fc.nat(9), title: fc.string() }), { selector: byId }))
    const property = fc.property(lists, (versions) => {
      const idle = liveBindingCount()
      const list = atom([])
      const panel = verticalPanel(each(list, byId, titled))
      let before = new Map()
      for (const version of versions) {
        list.set(version)
        const now = new Map(version.map(({ id }, i) => [id, config(panel, 'items')[i]]))
        assert.deepEqual(
          textsIn(panel),
          version.map(({ title }) => title),
        )
        assert.ok([...now].every(([id, w]) => (before.get(id) ?? w) === w))
        assert.equal(liveBindingCount(), idle + 1 + version.length)
        before = now
      }
    })
    fc.assert(property, { seed: 1 })
  })

  test('a hundred rows can be put into one gap', () => {
    const list = atom(records(0, 1))
    const panel = verticalPanel(each(list, byId, titled))
    for (let id = 2; id < 102; id++) list.swap((all) => all.toSpliced(1, 0, ...records(id)))
    assert.deepEqual(
      textsIn(panel),
      list.get().map(({ title }) => title),
    )
  })

  test('typing writes to the list, and the field keeps the focus even as it is sorted away', async () => {
    const list = atom(records(1, 2))
    list.subscribe((all) => all[0].title < all[1].title || list.set(all.toReversed()))
    open(verticalPanel(each(list, byId, field)))
    const [first] = select('text')
    text!(first, '')
    await typeText(first, 'zebra')
    assert.deepEqual(
      [list.get().map(({ title }) => title), focused(), select('text')[1]],
      [['t2', 'zebra'], first, first],
    )
  })

  test('what a row set up ends with it, in rows within rows too', () => {
    const gone = []
    const [outer, inner] = [atom(records(1)), atom(records(2))]
    const leaf = (record) => onDispose(() => gone.push(record.get().id)) ?? titled(record)
    const entry = promptEntry(() => verticalPanel(each(outer, byId, () => flowPanel(each(inner, byId, leaf)))))
    inner.set(records(2, 3))
    outer.set([])
    assert.deepEqual([gone.sort(), inner.subscribers.length], [[2, 3], 0])
    entry.end()
  })

  test('undo and redo reach both a change to the list and the rows themselves', () => {
    const list = atom(records(1))
    const panel = verticalPanel()
    const making = promptEntry(() => config!(panel, { items: each(list, byId, titled) }))
    promptEntry(() => list.set(records(2, 1))).undo()
    assert.deepEqual(textsIn(panel), ['t1'])
    making.undo()
    list.set(records(3, 1))
    assert.deepEqual(textsIn(panel), [])
    making.redo()
    assert.deepEqual(textsIn(panel), ['t3', 't1'])
  })

  test('keys say which row is which after a save, also for rows made since the last', async () => {
    const script = reloadable()
    const version = (order) => () => {
      const list = state('list', records(1))
      const row = () => horizontalPanel([checkbox({ id: 'tick' }), text()])
      show!(
        frame({
          content: verticalPanel(
            each(
              computed(() => order(list.get())),
              byId,
              row,
            ),
          ),
        }),
      )
    }
    const rows = () =>
      select('horizontalPanel').map((row) => config(row, 'items').map((w, i) => (i ? text(w) : selection(w))))
    await script.save(version((all) => all))
    state('list', []).set(records(1, 2, 3))
    await click(select('checkbox')[2])
    await typeText(select('text')[2], 'x')
    await script.save(version((all) => all.toReversed()))
    assert.deepEqual(
      [rows(), focused()],
      [
        [
          [true, 'x'],
          [false, ''],
          [false, ''],
        ],
        select('text')[0],
      ],
    )
    await script.save(version((all) => all.slice(2)))
    assert.match(await script.save(version((all) => all.slice(0, 1))), /dropped checkbox#tick/)
    assert.deepEqual(rows(), [[false, '']])
  })

  test('render may give text, a constraint or nothing, and the list may be null', () => {
    const list = atom(null)
    const panel = borderPanel({
      items: each(
        list,
        (side) => side,
        (side) => side.get() !== 'east' && [side.get(), side.get()],
      ),
    })
    list.set(['north', 'east'])
    assert.deepEqual([text(config(panel, 'north')), config(panel, 'east')], ['north', null])
  })

  test('mistakes are named, and a row that fails spoils no other', () => {
    assert.throws(() => each([1], byId, titled), /an atom that holds a list.*use map/)
    assert.throws(() => each(atom(records(1, 1)), byId, titled), /two records have the key 1/)
    assert.throws(() => each(atom([{}]), byId, titled), /a key is a string or a number/)
    assert.throws(
      () =>
        each(
          computed(() => records(1)),
          byId,
          (record) => record.set({}),
        ),
      /computed list/,
    )
    assert.throws(() => verticalPanel(['Title', each(atom([]), byId, titled)]), /all of items/)
    const list = atom([])
    const panel = verticalPanel(
      each(list, byId, (record) => (record.get().id === 2 ? assert.fail('two') : titled(record))),
    )
    list.set(records(1, 2, 3))
    assert.deepEqual([textsIn(panel), takeProblems().map(({ message }) => message)], [['t1', 't3'], ['two']])
  })
})

test('false, null and undefined are skipped wherever children are listed', () => {
  const skipped = [false, null, undefined]
  assert.deepEqual(textsIn(add!(verticalPanel([...skipped, 0, [false, 'fill'], '']), ...skipped, 'a')), ['0', '', 'a'])
  assert.deepEqual(textsIn(menu({ items: [...skipped, 'Open'] })), ['Open'])
  assert.equal(config(tabbedPanel({ tabs: [...skipped, { content: 'a' }] }), 'tabs').length, 1)
  assert.equal(config(borderPanel({ north: false, items: [[null, 'south']] }), 'items').length, 0)
  assert.equal(config(leftRightSplit({ items: ['a', false, 'b'] }), 'items').length, 2)
  assert.deepEqual(config(button({ popup: ['Cut', false] }), 'popup'), ['Cut'])
  assert.throws(() => verticalPanel([true]), /true/)
})
