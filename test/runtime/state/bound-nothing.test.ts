import assert from 'node:assert/strict'
import { test } from 'node:test'
import {
  atom,
  bind,
  button,
  checkbox,
  combobox,
  config,
  frame,
  label,
  listbox,
  progressBar,
  selection,
  slider,
  spinner,
  table,
  text,
  value,
  verticalPanel,
} from 'teeter'
import { takeProblems } from '../../support/harness'

const SOURCES = {
  'an item': [() => listbox({ model: ['a'] }), 'a'],
  'the item 0': [() => listbox({ model: [0] }), 0],
  'an empty item': [() => listbox({ model: [''] }), ''],
  'row 0 of a table': [() => table({ model: [{ name: 'Ada' }] }), 0],
  "a combobox's item": [() => combobox({ model: ['a'], selectedItem: null }), 'a'],
}

for (const [what, [make, item]] of Object.entries(SOURCES)) {
  test(`a button is enabled while ${what} is chosen`, () => {
    const w = make()
    const buttons = [bind.selection(w), bind.selections(w), w].map((source) => {
      const b = button()
      bind(source, bind.property(b, 'enabled'))
      return b
    })
    const enabled = () => buttons.map((b) => config(b, 'enabled'))
    assert.deepEqual(enabled(), [false, false, false])
    selection!(w, item)
    assert.deepEqual(enabled(), [true, true, true])
    selection!(w, null)
    assert.deepEqual(enabled(), [false, false, false])
  })
}

test('a number that is no selection is still no boolean', () => {
  bind(atom(0), bind.property(button(), 'enabled'))
  assert.match(takeProblems()[0].message, /'enabled' cannot be 0/)
})

for (const nothing of [null, undefined]) {
  test(`${nothing} can be bound to any option`, () => {
    const cases = [
      [label, 'text', 'a', ''],
      [frame, 'title', 'a', ''],
      [label, 'tip', 'a', null],
      [label, 'visible', true, false],
      [checkbox, 'selected', true, false],
      [progressBar, 'value', 30, 0],
      [slider, 'value', 30, 30],
      [spinner, 'value', 3, 3],
      [listbox, 'model', ['a'], []],
    ]
    for (const [kind, option, something, shown] of cases) {
      const source = atom(nothing)
      const w = kind({ [option]: source })
      source.set(something)
      assert.deepEqual(config(w, option), something)
      source.set(nothing)
      assert.deepEqual([config(w, option), source.get()], [shown, nothing], `${kind.name}.${option}`)
    }
  })
}

test('a panel that is bound to a selection is blank without one', () => {
  const ada = { name: 'Ada', paid: true }
  const [list, fields] = [listbox({ model: [ada] }), verticalPanel([text({ id: 'name' }), checkbox({ id: 'paid' })])]
  bind(bind.selection(list), fields)
  selection!(list, ada)
  assert.deepEqual(value(fields), ada)
  selection!(list, null)
  assert.deepEqual(value(fields), { name: '', paid: false })
})
