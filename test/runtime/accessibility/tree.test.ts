import assert from 'node:assert/strict'
import { afterEach, beforeEach, test } from 'node:test'
import fc from 'fast-check'
import {
  accessibility,
  add,
  atom,
  button,
  checkbox,
  config,
  defineWidget,
  form,
  frame,
  label,
  listbox,
  model,
  option,
  select,
  selection,
  show,
  spinner,
  optionTypes as t,
  tabbedPanel,
  table,
  text,
  titledBorder,
  value,
  verticalPanel,
} from 'teeter'
import { press, settle, typeText } from 'teeter/testing'
import { perform } from '../../../runtime/accessibility/act'
import { focusedNode } from '../../../runtime/accessibility/focus'
import { nodeOf } from '../../../runtime/accessibility/nodes'
import { statesOf } from '../../../runtime/accessibility/states'
import { CodePoints, changeBetween, unitAt } from '../../../runtime/accessibility/text-units'
import { AccessibilityTree } from '../../../runtime/accessibility/tree'
import { currentScope, userScope } from '../../../runtime/journal/scope'
import { until } from '../../e2e/until'
import { pickList } from '../../fixtures/kit/pick-list'
import { open, takeProblems } from '../../support/harness'
import { reloadable } from '../../support/reload'

let tree: AccessibilityTree
let events = []

beforeEach(() => {
  events = []
  tree = new AccessibilityTree((event) => events.push({ ...event, name: event.node.description.name }))
})
afterEach(() => tree.close())

/** The names of the nodes that have had this event since the last call. */
async function heard(type) {
  await settle()
  tree.flush()
  return events.splice(0).flatMap((event) => (event.type === type ? event.name : []))
}

const stateOption = (type, initial, more = {}) =>
  option(type, { default: initial, doc: 'It.', examples: [initial], userState: true, ...more })
const kindWith = (declaration) => defineWidget({ name: 'own', doc: 'It.', measure: () => [40, 20], ...declaration })

test('a kind with only a role is clicked, checked, set and edited', async () => {
  const lamp = kindWith({
    role: 'switch',
    options: { on: stateOption(t.boolean, false) },
    value: 'on',
    on: { mouseClicked: (w) => w.set('on', true) },
  })()
  const dial = kindWith({ role: 'slider', options: { at: stateOption(t.number(), 3) }, value: 'at' })()
  const note = kindWith({ role: 'textbox', options: { words: stateOption(t.string, 'ab') }, value: 'words' })()
  open(verticalPanel([lamp, dial, note]))
  perform(nodeOf(lamp), ({ actions }) => actions.click)
  perform(
    nodeOf(dial),
    ({ value }) =>
      () =>
        value.set(value.now + 1),
  )
  perform(
    nodeOf(note),
    ({ text }) =>
      () =>
        text.replace(1, 1, '-'),
  )
  await settle()
  assert.deepEqual([statesOf(nodeOf(lamp)).has('checked'), value(dial), value(note)], [true, 4, 'a-b'])
})

test('a list with only a role announces what it selects', async () => {
  const list = pickList({ model: ['Ann', 'Bo'], accessibleName: 'People' })
  open(list)
  assert.deepEqual(await heard('focus'), ['People'])
  for (const name of ['Ann', 'Bo']) {
    selection!(list, name)
    assert.deepEqual(await heard('focus'), [name])
  }
})

test("a user's secret option is masked, whatever the hook says", () => {
  const options = { pin: stateOption(t.string, '1234', { secret: true }) }
  const accessible = (w) => ({ text: { content: w.get('pin') }, value: { now: Number(w.get('pin')) } })
  const pin = kindWith({ role: 'textbox', options, value: 'pin', accessible })()
  const { text, value } = nodeOf(pin).description
  assert.deepEqual([text.content, value], ['••••', undefined])
})

test('a hook that gives an unknown field is reported once, with the likely one', async () => {
  const w = kindWith({ role: 'button', defaults: { focusable: true }, accessible: () => ({ cheked: true }) })({
    text: 'Go',
  })
  open(w)
  assert.deepEqual(await heard('focus'), ['Go'])
  assert.equal(accessibility(w).name, 'Go')
  assert.match(
    takeProblems()
      .map(({ message }) => message)
      .join('|'),
    /^[^|]*'cheked'. Did you mean 'checked'[^|]*$/,
  )
})

test('an action runs as the user, and not once its widget is disabled', async () => {
  const scopes = []
  const box = checkbox('Go')
  const own = kindWith({ accessible: () => ({ actions: { click: () => scopes.push(currentScope()) } }) })()
  open(verticalPanel([box, own]))
  for (const w of [box, own]) assert.ok(perform(nodeOf(w), ({ actions }) => actions.click))
  config!(box, { enabled: false })
  await settle()
  assert.deepEqual([value(box), scopes.length, scopes[0] === userScope], [false, 1, true])
})

test('the focused cell is not announced again when rows move, but its replacement is', async () => {
  const rows = atom([{ name: 'Bo' }, { name: 'Cy' }])
  const people = table({ model: rows, selectedIndices: [0] })
  open(people)
  assert.deepEqual(await heard('focus'), ['Bo'])
  rows.swap((all) => [{ name: 'Al' }, ...all])
  assert.deepEqual(await heard('focus'), [])
  config!(people, { sort: { key: 'name', descending: true } })
  assert.deepEqual(await heard('focus'), [])
  await press('down')
  assert.deepEqual(await heard('focus'), ['Al'])
})

for (const [name, make] of Object.entries({
  tabs: () => tabbedPanel({ id: 'it', tabs: [{ title: 'One', content: '1' }] }),
  spinner: () => spinner({ id: 'it' }),
  table: () => table({ id: 'it', model: [{ a: 1 }], selectedIndices: [0] }),
})) {
  test(`the focus in ${name} is the same node after a reload`, async () => {
    const script = reloadable()
    await script.save(() => show!(frame({ content: make() })))
    assert.equal((await heard('focus')).length, 1)
    const id = tree.idOf(focusedNode())
    await script.save()
    assert.deepEqual([await heard('focus'), tree.idOf(focusedNode())], [[], id])
    assert.ok(select('#it').contains(focusedNode().widget))
  })
}

test('changes away from the focus are reported for the nodes that a reader holds, and no others', async () => {
  const [held, other] = [label('a'), label('b')]
  const panel = verticalPanel([button('Go'), held, other])
  open(panel)
  await heard('name')
  for (const w of [held, panel]) tree.idOf(nodeOf(w))
  for (const w of [other, held]) text!(w, `${text(w)}!`)
  add!(panel, label('c'))
  await until('the new child', () => events.some(({ type, index }) => type === 'childAdded' && index === 3))
  assert.deepEqual(await heard('name'), ['a!'])
})

test('a reader that goes through a long list leaves a bounded number of items behind', async () => {
  const list = listbox({ model: { rowCount: 1e6, rowAt: String } })
  open(list)
  for (let row = 0; row < 4100; row++) tree.idOf(nodeOf(list).childAt(row))
  assert.deepEqual([nodeOf(list).itemNodes.size, (await heard('gone')).length], [4000, 100])
})

test("a form's message becomes the description of its field", async () => {
  open(form(model({ age: 3 })))
  await heard('focus')
  await typeText(select('#age'), 'x')
  assert.deepEqual(await heard('description'), ['Age'])
  assert.ok(statesOf(focusedNode()).has('invalid'))
})

test('a titled border names its panel', () => {
  const borders = ['Size', [4, titledBorder('Size', { color: 'red' })]]
  assert.deepEqual(
    borders.map((border) => accessibility(verticalPanel({ border })).name),
    ['Size', 'Size'],
  )
})

test('a reported edit turns the old text into the new one, and splits no character', () => {
  const texts = fc.array(fc.constantFrom('a', 'b', '😀', '😁', '🈀')).map((parts) => parts.join(''))
  const holds = (before, after, caret) => {
    const { at, removed, inserted } = changeBetween(before, after, Math.min(caret, after.length))
    assert.equal(before.slice(0, at) + inserted + before.slice(at + removed.length), after)
    assert.ok(removed.isWellFormed() && inserted.isWellFormed())
    const points = CodePoints.of(after)
    assert.deepEqual([points.offsetOf(at), points.indexOf(points.offsetOf(at))], [[...after.slice(0, at)].length, at])
  }
  fc.assert(fc.property(texts, texts, fc.nat(20), holds), { seed: 1, numRuns: 500 })
  assert.deepEqual(changeBetween('helo', 'hello', 3), { at: 2, removed: '', inserted: 'l' })
})

test('a text is read by characters, words, sentences and lines', () => {
  const content = 'One é😀, two. Three\nfour'
  const unit = (at, name) => content.slice(...unitAt({ content }, at, name))
  assert.deepEqual(
    [
      unit(5, 'character'),
      unit(1, 'word'),
      unit(10, 'word'),
      unit(1, 'sentence'),
      unit(1, 'line'),
      unit(content.length, 'line'),
      unit(content.length, 'character'),
    ],
    ['😀', 'One ', 'two. ', 'One é😀, two. ', 'One é😀, two. Three\n', 'four', ''],
  )
})
