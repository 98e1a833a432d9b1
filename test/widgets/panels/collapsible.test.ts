import assert from 'node:assert/strict'
import { test } from 'node:test'
import { add, bounds, button, collapsible, config, select, text, toSource, value, verticalPanel } from 'teeter'
import { click, focused, press, settle } from 'teeter/testing'
import { open } from '../../support/harness'

function shown(options = {}) {
  const [field, below] = [text({ id: 'name', text: 'Ada' }), button('Below')]
  const w = collapsible({ title: 'More', content: field, ...options })
  open(verticalPanel([w, below]), { size: [240, 200] })
  return { w, field, below }
}

test('a click on its title closes it, and what is below moves up', async () => {
  const heard = []
  const { w, field, below } = shown({ listen: { change: (e) => heard.push(config(e, 'collapsed')) } })
  const before = bounds(below).y
  await click(w, [60, 12])
  assert.equal(before - bounds(below).y, bounds(field).height)
  assert.deepEqual(value(w), { name: 'Ada' })
  await click(w, [60, 12])
  assert.deepEqual([bounds(below).y, heard], [before, [true, false]])
})

test('the keyboard opens and closes it, and skips what is closed', async () => {
  const { w, field, below } = shown({ collapsed: true })
  await press('tab')
  assert.equal(focused(), below)
  await press('shift+tab', 'right', 'tab')
  assert.equal(focused(), field)
  await press('space', 'enter', 'left')
  assert.equal(config(w, 'collapsed'), false)
  await press('shift+tab', 'enter')
  assert.equal(config(w, 'collapsed'), true)
})

test('closing it takes the focus from its content to its title', async () => {
  const { w, field } = shown()
  await click(field)
  config!(w, { collapsed: true })
  await settle()
  assert.equal(focused(), w)
})

test('add! puts things in its content, and toSource gives it back', () => {
  const w = collapsible({ title: 'More' })
  add!(w, 'One', button('Two'))
  assert.equal(select(w, 'verticalPanel > *').length, 2)
  assert.match(toSource(w), /^collapsible\(\{\s+title: 'More',\s+content: verticalPanel/)
})
