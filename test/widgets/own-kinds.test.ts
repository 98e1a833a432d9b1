import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import { inspect } from 'node:util'
import * as teeter from 'teeter'
import {
  button,
  config,
  defineWidget,
  dispose,
  label,
  option,
  optionsOf,
  optionTypes,
  select,
  selectAll,
  stylesheet,
  text,
  verticalPanel,
} from 'teeter'
import { showOverlay } from 'teeter/kit'
import { click, settle } from 'teeter/testing'
import { isKind } from '../../runtime/kinds/define'
import { allKinds } from '../../runtime/widget/registry'
import { FORMER_NAMES } from '../../widgets/former-names'
import { open } from '../support/harness'
import { promptEntry } from '../support/probes'

const kinds = Object.entries(teeter).filter(([, kind]) => isKind(kind) && !kind.definition.abstract)
const doc = 'For a test.'

describe('values are read as config! reads them', () => {
  test('in defaults and themed', () => {
    const look = { border: 8, font: { size: 30 }, background: 'gold' }
    const themed = Object.fromEntries(Object.entries(look).map(([name, value]) => [name, () => value]))
    const expected = label({ text: 'Hi', ...look })
    for (const given of [{ defaults: look }, { themed }]) {
      const card = defineWidget({ name: 'card', doc, extends: label, ...given })('Hi')
      open(card)
      assert.deepEqual([card.preferredSize, card.font.size], [expected.preferredSize, 30])
    }
  })

  test('a wrong default is named when the kind is defined', () => {
    assert.throws(() => defineWidget({ name: 'card', doc, defaults: { visible: 'yes' } }), /card: .*'visible'/)
  })

  test('by w.set in a kind that extends text', () => {
    const field = defineWidget({ name: 'field', doc, extends: text, methods: { clear: (w) => w.set('text', '') } })(
      'Hi',
    )
    open(field)
    field.methods.clear()
    assert.equal(text(field), '')
    assert.throws(() => field.set('editable', 'no'), /field: .*'editable'/)
  })

  for (const [name, kind] of kinds) {
    test(`by w.set in ${name}, which also takes what w.get gives`, async (t) => {
      t.mock.method(console, 'log', () => {})
      const examplesOf = (wanted) => optionsOf(kind).find((other) => other.name === wanted).examples
      const printed = (w, wanted) => inspect(config(w, wanted), { depth: 4 })
      for (const { name: key, examples } of optionsOf(kind)) {
        for (const index of examples.keys()) {
          const [w, expected] = [kind(), kind()]
          config!(expected, { [key]: examplesOf(key)[index] })
          w.set(key, examplesOf(key)[index])
          assert.equal(printed(w, key), printed(expected, key), key)
          if (!kind.definition.write.has(key)) w.set(key, w.get(key))
          assert.equal(printed(w, key), printed(expected, key), `${key}, written back`)
          dispose!([w, expected])
        }
      }
      await settle()
    })
  }
})

test('setAll is one write to the check of a kind', () => {
  const end = (initial) => option(optionTypes.integer(), { default: initial, doc, examples: [1] })
  const span = defineWidget({
    name: 'span',
    doc,
    options: { from: end(0), to: end(1) },
    check(w) {
      if (w.get('from') > w.get('to')) throw new Error('Backwards')
    },
  })()
  span.setAll({ from: 5, to: 6 })
  assert.throws(() => span.setAll({ from: 9, to: 7 }), /Backwards/)
  assert.deepEqual([span.get('from'), span.get('to')], [5, 6])
})

test('a wrong name gets the nearest one', () => {
  assert.throws(() => text().invoke('apend', 'x'), /text has no method 'apend'\. Did you mean 'append'\?/)
  assert.throws(
    () => defineWidget({ name: 'big', doc, extends: button, overrides: { activat() {} } }),
    /big has no method to override called 'activat'\. Did you mean 'activate'\?/,
  )
  assert.throws(() => defineWidget({ name: 'big', doc, mesure: () => [1, 1] }), /Did you mean 'measure'\?/)
})

test('an override can call its base, and invoke reaches it by name', async () => {
  const heard = []
  const loud = defineWidget({
    name: 'loud',
    doc,
    extends: button,
    overrides: {
      activate(w) {
        heard.push('before')
        button.methods.activate(w)
      },
    },
  })({ text: 'Go', action: () => heard.push('action') })
  open(loud)
  await click(loud)
  loud.invoke('activate')
  assert.deepEqual(heard, ['before', 'action', 'before', 'action'])
})

test('assigning to any option of any kind is refused with advice, and harms nothing', () => {
  for (const [name, kind] of kinds) {
    const w = kind()
    for (const { name: key } of optionsOf(kind)) {
      const before = w[key]
      assert.throws(() => Reflect.set(w, key, 'left'), /config!\(w, \{/, `${name}.${key}`)
      assert.deepEqual(w[key], before, `${name}.${key}`)
    }
    dispose!(w)
  }
})

test("an option may share its name with any of a widget's fields", async () => {
  const names = Object.keys(label()).filter((name) => !label.definition.optionsByName.has(name))
  const options = Object.fromEntries(
    names.map((name) => [name, option(optionTypes.integer(), { default: 0, doc, examples: [1] })]),
  )
  const w = defineWidget({ name: 'clash', doc, extends: label, options })('Hi')
  const window = open(verticalPanel([label('Above'), w]))
  for (const name of names) config!(w, { [name]: 7 })
  await click(w)
  assert.deepEqual([select(window, 'clash'), names.map((name) => config(w, name))], [[w], names.map(() => 7)])
})

test("a kind with a built-in kind's name leaves that kind unharmed", () => {
  const own = defineWidget({ name: 'button', doc })()
  const real = button('Go')
  const window = open(verticalPanel([own, real]))
  const entry = promptEntry(() => stylesheet({ 'button[text="Go"]': { margin: 9 } }))
  assert.deepEqual(selectAll(window, 'button[text="Go"]'), [real])
  assert.deepEqual([real.get('margin').top, real.isA('button'), own.isA('abstractButton')], [9, true, false])
  entry.undo()
})

test('the names of families that were folded into others still resolve', () => {
  const window = open(verticalPanel([teeter.table(), teeter.listbox(), text()]))
  const [table, list, field] = config(config(window, 'content'), 'items')
  assert.deepEqual(
    ['tableBase', 'listBase', 'rowBase', 'textHolder'].map((name) => selectAll(window, `:is-a(${name})`)),
    [[table], [list], [table, list], [field]],
  )
  assert.ok(table.isA('tableBase'))
  const present = allKinds().map(({ name }) => name)
  for (const [former, now] of Object.entries(FORMER_NAMES))
    assert.deepEqual([present.includes(former), present.includes(now)], [false, true], former)
})

test('only a floating part can be an overlay', () => {
  assert.throws(() => showOverlay(label('Hi'), { place: () => ({}) }), /not floating\. Make it with w\.addPart/)
})

test('a second object of options is refused, and map may still pass its index', () => {
  assert.throws(() => button({ text: 'Go' }, { enabled: false }), /button takes one object of options/)
  assert.equal(text([{ text: 'Go' }].map(button)[0]), 'Go')
})
