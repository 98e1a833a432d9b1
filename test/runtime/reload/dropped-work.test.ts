import assert from 'node:assert/strict'
import { test } from 'node:test'
import { add, bind, checkbox, frame, select, selectAll, show, stage, state, text, value, verticalPanel } from 'teeter'
import { click, typeText } from 'teeter/testing'
import '../../support/harness'
import { reloadable } from '../../support/reload'

const window = (...items) => show!(frame({ content: verticalPanel(items) }))
const withName = () => window('Title', text({ id: 'name' }))
const without = () => window('Title')

/** A script whose field was typed in, and then left out of a save. */
async function dropped(code = withName) {
  const script = reloadable()
  await script.save(code)
  await typeText(select('#name'), 'Ada')
  assert.match(await script.save(without), /dropped text#name/)
  return script
}

test('a field that is left out of some saves comes back with its text', async () => {
  const script = await dropped()
  await script.save()
  assert.equal(await script.save(withName), 'kept text#name')
  assert.equal(text(select('#name')), 'Ada')
})

test('so does a whole form without ids, in a frame or on the stage, after a save that shows nothing', async () => {
  for (const place of [window, (...items) => add!(stage, ...items)]) {
    const script = reloadable()
    const form = () => place('First', text(), 'Last', text(), checkbox('Member'))
    await script.save(form)
    await typeText(select('text')[1], 'Lovelace')
    await click(select('checkbox')[0])
    await script.save(() => {})
    await script.save(form)
    assert.deepEqual(
      selectAll('text, checkbox').map((w) => value(w)),
      ['', 'Lovelace', true],
    )
    await script.save(() => {})
  }
})

test('it comes back once, and never over newer work', async () => {
  const script = await dropped()
  await script.save(withName)
  await typeText(select('#name'), 'm')
  await script.save()
  assert.equal(text(select('#name')), 'Adam')
})

test('a failed save does not use it up', async () => {
  const script = await dropped()
  await assert.rejects(script.save(() => assert.fail(String(withName()))))
  await script.save(withName)
  assert.equal(text(select('#name')), 'Ada')
})

test('another id, a new value from the script, and a reset all leave it behind', async () => {
  const script = await dropped()
  await script.save(() => window('Title', text({ id: 'other' })))
  assert.equal(text(select('#other')), '')
  await script.save(() => window('Title', text({ id: 'name', text: 'Grace' })))
  assert.equal(text(select('#name')), 'Grace')
  await script.save(() => {})

  const again = await dropped()
  await again.save(without, { forget: true })
  await again.save(withName)
  assert.equal(text(select('#name')), '')
})

test('a state that changed meanwhile wins over the old text', async () => {
  for (const field of [
    (held) => text({ id: 'name', text: held }),
    (held, w = text({ id: 'name' })) => bind.both(held, w) && w,
  ]) {
    const bound = () => window('Title', field(state('name', '')))
    const script = await dropped(bound)
    await script.save(() => state('name', '').set('Grace'))
    await script.save(bound)
    assert.equal(text(select('#name')), 'Grace')
    await script.save(() => {})
  }
})

test('only the last five losses are kept', async () => {
  const script = reloadable()
  const ids = ['a', 'b', 'c', 'd', 'e', 'f']
  for (const id of ids) {
    await script.save(() => window(text({ id })))
    await typeText(select(`#${id}`), id)
  }
  await script.save(without)
  await script.save(() => window(...ids.map((id) => text({ id }))))
  assert.deepEqual(
    select('text').map((w) => text(w)),
    ['', 'b', 'c', 'd', 'e', 'f'],
  )
})
