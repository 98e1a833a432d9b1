import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import * as teeter from 'teeter'
import {
  add,
  button,
  checkbox,
  config,
  dispose,
  frame,
  groupById,
  horizontalPanel,
  idOf,
  label,
  parentOf,
  password,
  remove,
  select,
  selectAll,
  toRoot,
  verticalPanel,
} from 'teeter'
import { click, hover } from 'teeter/testing'
import cases from '../../fixtures/seesaw/selectors.json'
import { open } from '../../support/harness'

const ids = (widgets) => widgets.map(idOf)

function build({ kind, options, children }) {
  const make = Reflect.get(teeter, kind)
  return make(children ? { ...options, items: children.map(build) } : options)
}

test("gives Seesaw's answers to all 282 reference selectors", () => {
  let checked = 0
  for (const { tree, matches } of cases) {
    const root = build(tree)
    for (const [css, expected] of Object.entries(matches)) {
      assert.deepEqual(ids(selectAll(root, css)), expected, css)
      checked++
    }
  }
  assert.equal(checked, 282)
})

function sample() {
  return verticalPanel({
    id: 'root',
    items: [
      label({ id: 'title', text: 'Two words' }),
      horizontalPanel({
        id: 'row',
        items: [button({ id: 'ok', class: 'main wide' }), button({ id: 'no', enabled: false })],
      }),
      checkbox({ id: 'tick', selected: true }),
    ],
  })
}

describe('the rest of CSS', () => {
  for (const [css, expected] of Object.entries({
    'button, label': ['title', 'ok', 'no'],
    'button:not(.main)': ['no'],
    ':is(label, checkbox)': ['title', 'tick'],
    ':has(button)': ['root', 'row'],
    ':has(> button)': ['row'],
    ':has(+ checkbox)': ['row'],
    '#root > :nth-child(odd)': ['title', 'tick'],
    'button:last-child': ['no'],
    'label + *': ['row'],
    'label ~ *': ['row', 'tick'],
    '[text="Two words"]': ['title'],
    '[text^=two i]': ['title'],
    '[enabled=false]': ['no'],
    ':disabled': ['no'],
    'button:enabled': ['ok'],
    ':selected': ['tick'],
    '.main.wide': ['ok'],
    ':is-a(abstractButton)': ['ok', 'no', 'tick'],
  })) {
    test(css, () => assert.deepEqual(ids(select(sample(), css)), expected))
  }

  test(':focus and :hover follow real input', async () => {
    open(sample())
    await click(select('#tick'))
    await hover(select('#ok'))
    assert.deepEqual(ids(select(':focus')), ['tick'])
    assert.deepEqual(ids(select('button:hover')), ['ok'])
  })

  test('a password cannot be guessed through a selector', () => {
    assert.deepEqual(select(password({ text: 'secret' }), '[text^=s]'), [])
  })

  test('many descendant steps in a deep tree finish', () => {
    const deep = Array.from({ length: 200 }).reduce((inner) => verticalPanel([inner]), label())
    assert.deepEqual(select(deep, `button ${'* '.repeat(40)}label`), [])
  })
})

describe('a lone id', () => {
  test('gives the widget, the root included', () => {
    const root = sample()
    assert.equal(select(root, '#root'), root)
    assert.equal(idOf(select(root, '#ok')), 'ok')
  })

  test('names the nearest ids when nothing matches', () => {
    open(sample())
    assert.throws(() => select('#tock'), /Nothing in any window matches '#tock'.*nearest ids are #tick/)
  })

  test('follows renaming, removing and adding', () => {
    const root = sample()
    open(root)
    const ok = config!(select('#ok'), { id: 'yes' })
    assert.equal(select('#yes'), ok)
    assert.throws(() => select('#ok'))
    remove!(ok)
    assert.throws(() => select('#yes'))
    add!(root, ok)
    assert.equal(select('#yes'), ok)
    assert.throws(() => select(select('#row'), '#yes'))
  })

  test('of two, gives the first in tree order', () => {
    const [first, second] = [label({ id: 'twin' }), label({ id: 'twin' })]
    const root = verticalPanel([second])
    open(root)
    config!(root, { items: [first, second] })
    assert.equal(select('#twin'), first)
    assert.equal(groupById(root).twin, first)
  })
})

test('with no root it looks in all windows that are not disposed, open or not', () => {
  const [kept, gone] = [frame({ content: button({ id: 'a' }) }), frame({ content: button({ id: 'b' }) })]
  dispose!(gone)
  assert.deepEqual(ids(select('button')), ['a'])
  assert.equal(toRoot(select('#a')), kept)
  assert.equal(parentOf(kept), null)
})

test('a wrong selector says what is wrong', () => {
  assert.throws(() => select('buton'), /no kind 'buton'. Did you mean 'button'/)
  assert.throws(() => select(':enabeld'), /Did you mean 'enabled'/)
  assert.throws(() => select('[txet=a]'), /Did you mean 'text'/)
  assert.throws(() => select('button >'), /should follow/)
  assert.throws(() => select('[text'), /selector '\[text' is wrong/)
  assert.throws(() => select(''), /empty/)
  assert.throws(() => select('* '.repeat(5000)), /longer than 2000/)
  assert.throws(() => select(button()), /takes a CSS selector/)
})
