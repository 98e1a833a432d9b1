import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import { config, frame, listbox, listen, select, show, table, tree, updateAt, valueAt } from 'teeter'
import { click, doubleClick, focused, press, typeText } from 'teeter/testing'
import { open, takeProblems } from '../../support/harness'
import { reloadable } from '../../support/reload'
import { row, shown } from './support'

const FIRST_CELL = { x: 17, y: 41 }

async function edit(w, text, at = FIRST_CELL) {
  await doubleClick(w, at)
  await (text ? typeText(focused(), text) : press('backspace'))
  await press('enter')
}

class Secretive {
  name = 'Al'
  #age = 3
  age() {
    return this.#age
  }
}

const hidden = new WeakMap()
class Weak {
  name = 'Al'
  constructor() {
    hidden.set(this, 3)
  }
  get age() {
    return hidden.get(this)
  }
}

describe('a record that a copy would break is refused whole', () => {
  const named = (object) => Object.assign(object, { name: 'Al' })
  for (const record of [
    new Secretive(),
    new (class Heir extends Secretive {})(),
    new Weak(),
    named(new Map()),
    named(new Date()),
  ]) {
    test(record.constructor.name, async () => {
      const t = table({ model: [{ name: 'Bo' }, record].reverse(), columns: ['name'], editable: true })
      assert.throws(() => updateAt!(t, 1, { name: 'Cy' }, 0, { name: 'Di' }), /Cannot change 'name'.*private state/)
      assert.throws(() => updateAt!(listbox([record]), 0, { name: 'Di' }), /private state/)
      const w = tree({ model: [record], editable: true })
      for (const [view, event, at] of [
        [t, 'cellEdited', FIRST_CELL],
        [w, 'nodeEdited', row(0)],
      ]) {
        listen(view, event, () => assert.fail('Nothing was edited.'))
        open(view)
        await edit(view, 'Di', at)
        assert.equal(takeProblems().length, 1)
        assert.equal(config(view, 'model')[0], record)
      }
      assert.deepEqual(shown(t), ['Al', 'Bo'])
    })
  }

  test('but another instance can take its place', () => {
    const other = new Secretive()
    assert.equal(valueAt(updateAt!(table([new Secretive()]), 0, other), 0), other)
  })
})

test('getters, setters and frozen records work, and the original stays as it was', () => {
  class Person {
    data = { name: 'Al' }
    get name() {
      return this.data.name
    }
    set name(name) {
      this.data.name = name
    }
    get loud() {
      return this.name.toUpperCase()
    }
  }
  const literal = {
    name: 'Al',
    get loud() {
      return this.name.toUpperCase()
    },
  }
  for (const record of [Object.freeze(new Person()), Object.freeze(literal)]) {
    for (const w of [table([record]), listbox([record])]) {
      updateAt!(w, 0, { name: 'Bo' })
      assert.deepEqual([valueAt(w, 0).loud, record.loud], ['BO', 'AL'])
    }
  }
  assert.throws(() => updateAt!(table([new Person()]), 0, { loud: 'X' }), /no setter/)
})

describe('an emptied column keeps its type', () => {
  test('a number', async () => {
    const t = table({ model: [{ n: 1 }], editable: true })
    open(t)
    await edit(t, '')
    assert.equal(valueAt(t, 0).n, null)
    await edit(t, '5')
    assert.equal(valueAt(t, 0).n, 5)
    config!(t, { model: [{ n: null }] })
    await edit(t, '6')
    assert.equal(valueAt(t, 0).n, 6)
  })

  test('a number far down', async () => {
    const t = table({ model: Array.from({ length: 100 }, (_, i) => ({ n: i === 70 ? 1 : null })), editable: true })
    open(t)
    await edit(t, '5')
    assert.equal(valueAt(t, 0).n, 5)
  })

  test('a boolean', async () => {
    const t = table({ model: [{ done: true }], editable: true })
    open(updateAt!(t, 0, { done: null }))
    await click(t, FIRST_CELL)
    assert.equal(valueAt(t, 0).done, true)
  })

  test('after a reload', async () => {
    const script = reloadable()
    let window = null
    await script.save(() => {
      window = show!(frame({ content: table({ id: 't', model: [{ n: 1 }], editable: true }) }))
    })
    await edit(select(window, '#t'), '')
    await script.save()
    await script.save()
    await edit(select(window, '#t'), '5')
    assert.equal(valueAt(select(window, '#t'), 0).n, 5)
  })
})
