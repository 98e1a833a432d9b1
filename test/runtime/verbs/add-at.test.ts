import assert from 'node:assert/strict'
import { writeFileSync } from 'node:fs'
import { test } from 'node:test'
import { add, borderPanel, config, label, menu, select, selectAll, tabbedPanel, text, verticalPanel } from 'teeter'
import '../../support/harness'
import { inEmptyFolder, openSession } from '../../repl/prompt/session'

const textsIn = (w) => config(w, 'items').map((entry) => text([entry].flat()[0]))

test('add! inserts at an index, and reorders a child that is there already', () => {
  const [a, b] = [label('a'), label('b')]
  const panel = verticalPanel([a, b])
  add!(panel, 'x', false, 'y', { at: 1 })
  assert.deepEqual(textsIn(panel), ['a', 'x', 'y', 'b'])
  add!(panel, [a, 'right'], { at: 2 })
  assert.deepEqual(textsIn(panel), ['x', 'y', 'a', 'b'])
  assert.deepEqual(config(panel, 'items')[2], [a, 'right'])
  add!(panel, b, { at: 0 })
  add!(panel, 'z', { at: 4 })
  assert.deepEqual(textsIn(panel), ['b', 'x', 'y', 'a', 'z'])
})

test('any number of children fit between two others', () => {
  const panel = verticalPanel(['first', 'last'])
  const names = Array.from({ length: 80 }, (_, i) => String(i))
  for (const name of names) add!(panel, name, { at: 1 })
  assert.deepEqual(textsIn(panel), ['first', ...names.toReversed(), 'last'])
})

test('the index counts tabs and menu items, and not parts', () => {
  const tabs = tabbedPanel([{ title: label('Title'), content: 'One' }])
  add!(tabs, ['Zero', 'New'], { at: 0 })
  assert.deepEqual(
    config(tabs, 'tabs').map(({ content }) => text(content)),
    ['Zero', 'One'],
  )
  assert.deepEqual(textsIn(add!(menu({ items: ['Open', 'Quit'] }), 'Save', { at: 1 })), ['Open', 'Save', 'Quit'])
})

test('a bad index is refused, and changes nothing', () => {
  const panel = verticalPanel(['a'])
  assert.throws(() => add!(panel, 'b', { at: 2 }), /'at' is from 0 up to 1 for verticalPanel, not 2/)
  assert.throws(() => add!(panel, 'b', { at: -1 }), /'at' cannot be -1/)
  assert.throws(() => add!(borderPanel(), 'b', { at: 0, in: 'north' }), /There is no field 'in'/)
  assert.deepEqual(textsIn(panel), ['a'])
})

test("a new order of a script's widgets outlasts a save, and can then be undone", async (t) => {
  inEmptyFolder(t)
  const { enter } = openSession(t)
  writeFileSync('app.ts', "add!(stage, verticalPanel({ id: 'p', items: [label('a'), label('b'), label('c')] }))")
  await enter('.load app.ts', "add!(select('#p'), select('label')[0], { at: 1 })", '.reload')
  assert.deepEqual(textsIn(select('#p')), ['b', 'a', 'c'])
  await enter('.undo')
  assert.deepEqual(
    selectAll('label').map((w) => text(w)),
    ['a', 'b', 'c'],
  )
})
